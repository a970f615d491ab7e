import { LedgerError, message, remembered, required } from '#basics';
import { inclusionProof, MerkleTree, nodeHash, splitOf, type Hash } from '#log';
import { ledgerIdOf, type KnownAt, type Ledger, type Progress, type View } from '#ledger';
import { IndexRecord, levelsTopic } from '#indices';
import { decisionClosed } from '#governance';
import { signed, signingKeyOf } from '../proofs/checkpoints.js';
import type { CheckContext } from '../verify/check.js';
import { requireVerified } from '../verify/outcome.js';
import { verify } from '../verify/verify.js';
import { examine } from './examine.js';
import { MOST_EVIDENCE_BYTES, writeEvidence } from './file.js';
import { RecordingHistory } from './histories.js';
import { contentsOf, DECLARATION, EVIDENCE_FORMAT, type Period } from './statement.js';
import { verifyEvidenceFile, type EvidenceVerified } from './verify-evidence.js';

export interface EvidenceRequest extends Period {
  readonly knownAt?: KnownAt;
}

export interface Evidence {
  /** The file's bytes, as chunks to be written in order. */
  readonly pieces: readonly Buffer[];
  /** The result of verifying the new file with `verifyEvidenceFile`. */
  readonly verified: EvidenceVerified;
}

/**
 * A Merkle tree that caches its inner nodes, since the proofs in one evidence file have most of their nodes in common.
 */
class WholeTree extends MerkleTree {
  private readonly nodes = new Map<string, Hash>();

  constructor(private readonly all: readonly Hash[]) {
    super({ hashes: (first, last) => all.slice(first - 1, last) });
  }

  override subtree(start: number, size: number): Hash {
    if (size === 1) return required(this.all[start], 'a leaf');
    const split = splitOf(size);
    const compute = (): Hash => nodeHash(this.subtree(start, split), this.subtree(start + split, size - split));
    return size < 8 ? compute() : remembered(this.nodes, `${start}+${size}`, compute);
  }
}

/** Narrows a period to run from its first published day to its last. Throws if it has none. */
function publishedPart(view: View, { index, from, to }: Period): Period {
  if (from > to) throw new LedgerError('usage', message('audit.period-backwards', { from, to }));
  const { start, closedThrough } = new IndexRecord(view, index);
  const entries = view.entries(levelsTopic(index), from, to);
  const [first, last] = [entries[0]?.key, entries.at(-1)?.key];
  if (first && last) return { index, from: first, to: last };

  throw new LedgerError('not-found', message('evidence.no-publications', { index, from, to, start, closedThrough }));
}

function gather(ledger: Ledger, request: Period, { view, history, progress }: CheckContext): Buffer[] {
  const period = publishedPart(view, request);
  const recording = new RecordingHistory(history, view.position);
  for (const { position } of view.all(decisionClosed)) recording.event(history.writeAround(position).last);
  examine(recording, period, progress);
  const hashes = Array.from({ length: view.position }, (_, at) => history.tree.subtree(at, 1));
  const [id, tree] = [ledgerIdOf(view), new WholeTree(hashes)];
  const key = signingKeyOf(ledger, id);
  const { note, public_key } = signed(key, id, tree, view.position);
  // In the file a hash takes 44 bytes as base64, and 67 as an item of a proof.
  let size = hashes.length * 44;
  const events = [...recording.positions]
    .sort((a, b) => a - b)
    .map((position) => {
      const [{ bytes }, proof] = [history.stored(position), inclusionProof(tree, position, view.position)];
      size += bytes.length + (proof.length + 2) * 67;
      if (size > MOST_EVIDENCE_BYTES) throw new LedgerError('refused', message('evidence.period-too-large'));
      return { position, proof, bytes };
    });
  const statement = {
    format: EVIDENCE_FORMAT,
    ...period,
    checkpoint: note,
    public_key,
    declaration: DECLARATION,
    ...contentsOf(view, period),
  } as const;
  return writeEvidence({ statement, events, hashes }, key);
}

/**
 * Makes one signed file from which a period can be replayed. The signer vouches that it is complete, so it is built
 * from the log's bytes, never a cache, and only if the index verifies. Otherwise this throws `BrokenLog`.
 */
export async function makeEvidence(ledger: Ledger, request: EvidenceRequest, progress?: Progress): Promise<Evidence> {
  let pieces: Buffer[] = [];
  const run = (context: CheckContext): Record<string, number> => {
    pieces = gather(ledger, request, context);
    return {};
  };
  requireVerified(
    await verify(ledger, { indices: [request.index], knownAt: request.knownAt, checks: [{ run }] }, progress),
  );
  return {
    pieces,
    verified: requireVerified(
      await verifyEvidenceFile(ledger.types, { name: message('evidence.the-evidence'), chunks: pieces }, {}, progress),
    ),
  };
}
