import { z } from 'zod';
import { hashSchema, LedgerError, message, positionSchema, type Phrase } from '#basics';
import {
  consistencyProof,
  inclusionProof,
  leafHash,
  parseEnvelope,
  provesConsistency,
  provesInclusion,
  type Checkpoint,
  type Envelope,
} from '#log';
import { ledgerIdOf, type KnownAt, type Ledger } from '#ledger';
import { checkPosition } from '../trail/trail.js';
import { DISTRUST, outcomeOf, VerificationFailure, type Outcome } from '../verify/outcome.js';
import {
  checkExtends,
  enclosed,
  originOf,
  pinned,
  readCheckpoint,
  signed,
  signingKeyOf,
  treeOf,
  type Anchors,
  type CheckedCheckpoint,
  type NamedText,
} from './checkpoints.js';

const common = { checkpoint: z.string(), public_key: z.string(), hashes: z.array(hashSchema) };

export const proofSchema = z.discriminatedUnion('proof', [
  z.strictObject({ proof: z.literal('inclusion'), position: positionSchema, event: z.string(), ...common }),
  z.strictObject({ proof: z.literal('consistency'), earlier: z.string(), ...common }),
]);

/** An RFC 6962 proof: the event or earlier checkpoint, the signed checkpoint, and the hashes that connect the two. */
export type Proof = z.infer<typeof proofSchema>;

/** Proves that the event at a position is in the log as it stands. */
export function proveInclusion(ledger: Ledger, position: number, knownAt?: KnownAt): Promise<Proof> {
  return ledger.read((view, history) => {
    checkPosition(view, position);
    const [id, tree] = [ledgerIdOf(view), treeOf(history)];
    const { note, public_key } = signed(signingKeyOf(ledger, id), id, tree, view.position);
    const event = history.stored(position).bytes.toString();
    return {
      proof: 'inclusion',
      position,
      event,
      checkpoint: note,
      public_key,
      hashes: inclusionProof(tree, position, view.position),
    };
  }, knownAt);
}

/** Proves that the log as it stands has only added to the one that an earlier checkpoint covers. */
export function proveConsistency(ledger: Ledger, earlier: NamedText, knownAt?: KnownAt): Promise<Proof> {
  return ledger.read((view, history) => {
    const [id, tree] = [ledgerIdOf(view), treeOf(history)];
    const kept = readCheckpoint(earlier, { source: 'none' }, originOf(id));
    checkExtends(earlier.name, kept, history.head, (size) => tree.root(size));
    const hashes = consistencyProof(tree, kept.size, view.position);
    const { note, public_key } = signed(signingKeyOf(ledger, id), id, tree, view.position);
    return { proof: 'consistency', earlier: earlier.text, checkpoint: note, public_key, hashes };
  }, knownAt);
}

export interface ProofVerified {
  readonly proof: Proof['proof'];
  readonly checkpoint: CheckedCheckpoint;
  readonly event?: Envelope;
  readonly earlier?: CheckedCheckpoint;
}

function parseProof({ name, text }: NamedText): Proof {
  try {
    return proofSchema.parse(JSON.parse(text.replace(/^\uFEFF/, '')));
  } catch {
    throw new VerificationFailure(message('proof.malformed', { name }), DISTRUST);
  }
}

function checkAnchored(kept: Checkpoint, name: Phrase, ends: readonly Checkpoint[]): void {
  const same = ends.find(({ size }) => size === kept.size);
  if (same) return checkExtends(name, kept, same.size, () => same.root);
  throw new LedgerError(
    'refused',
    message('proof.other-size', { name, size: kept.size, sizes: ends.map(({ size }) => size) }),
  );
}

function checkProof(file: NamedText, anchors: Anchors): ProofVerified {
  const given = pinned(anchors);
  const proof = parseProof(file);
  const trust = given ?? enclosed(proof.public_key, file.name);
  const read = (text: string, origin?: string): CheckedCheckpoint =>
    readCheckpoint({ name: message('proof.enclosed-checkpoint', { file: file.name }), text }, trust, origin);
  const checkpoint = read(proof.checkpoint);
  const earlier = proof.proof === 'consistency' ? read(proof.earlier, checkpoint.origin) : undefined;
  if (anchors.checkpoint) {
    const kept = readCheckpoint(anchors.checkpoint, trust, checkpoint.origin);
    checkAnchored(kept, anchors.checkpoint.name, earlier ? [earlier, checkpoint] : [checkpoint]);
  }
  if (proof.proof === 'consistency') {
    if (earlier && provesConsistency(proof.hashes, earlier, checkpoint))
      return { proof: proof.proof, checkpoint, earlier };
    throw new VerificationFailure(message('proof.not-consistent', { file: file.name }), DISTRUST);
  }
  const { position, hashes } = proof;
  const bytes = Buffer.from(proof.event);
  if (provesInclusion(hashes, leafHash(bytes), position, checkpoint))
    return { proof: proof.proof, checkpoint, event: parseEnvelope({ position, bytes }) };
  throw new VerificationFailure(message('proof.not-included', { file: file.name, position }), DISTRUST, {
    position,
  });
}

/** Checks an inclusion or consistency proof. It needs no ledger. */
export function verifyProof(file: NamedText, anchors: Anchors = {}): Promise<Outcome<ProofVerified>> {
  return outcomeOf(() => checkProof(file, anchors));
}
