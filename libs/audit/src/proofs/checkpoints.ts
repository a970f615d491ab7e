import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { LedgerError, message, textOfError, type Phrase } from '#basics';
import {
  ensureKeyFile,
  MerkleTree,
  parseCheckpoint,
  readKeyFile,
  signCheckpoint,
  VerifierKey,
  verifyCheckpoint,
  type Checkpoint,
  type Hash,
  type SigningKey,
} from '#log';
import { ledgerIdOf, type KnownAt, type Ledger, type LoggedHistory } from '#ledger';
import type { Check } from '../verify/check.js';
import { VerificationFailure } from '../verify/outcome.js';

/** A small file that a user supplies, with the name to use for it in messages. */
export interface NamedText {
  readonly name: string;
  readonly text: string;
}

/** What an auditor has kept independently, to check a log or a file against. */
export interface Anchors {
  readonly checkpoint?: NamedText;
  /** `NAME+ID+KEY`. It must come from the administrator separately from the files that it is used to check. */
  readonly publicKey?: string;
}

/**
 * Where the key that a signature was checked with came from. Only `pinned` proves who signed.
 *
 * - `pinned`: the caller gave it
 * - `local`: the ledger's keys folder
 * - `enclosed`: the signed file itself
 * - `none`: there was no key, and the signature was not checked
 */
export type KeySource = 'pinned' | 'local' | 'enclosed' | 'none';

export interface Trust {
  readonly key?: VerifierKey;
  readonly source: KeySource;
}

export interface CheckedCheckpoint extends Checkpoint {
  readonly public_key?: string;
  readonly key_source: KeySource;
}

export interface SignedCheckpoint extends Checkpoint {
  /** The C2SP signed note. */
  readonly note: string;
  readonly public_key: string;
}

export const originOf = (ledgerId: string): string => `index-ledger/${ledgerId}`;

/** The file's name includes the ledger's id, since several ledgers may share a keys folder. */
const keyFileOf = (keysFolder: string, ledgerId: string): string => join(keysFolder, `checkpoint-${ledgerId}.key`);

export const signingKeyOf = ({ keysFolder }: Ledger, ledgerId: string): SigningKey =>
  ensureKeyFile(keyFileOf(keysFolder, ledgerId), originOf(ledgerId));

/** A Merkle tree built from the log's own hashes. Cached roots are not trusted for anything that is signed. */
export const treeOf = ({ log }: LoggedHistory): MerkleTree =>
  new MerkleTree({ hashes: (first, last) => log.hashes(first, last) });

export function signed(key: SigningKey, ledgerId: string, tree: MerkleTree, size: number): SignedCheckpoint {
  const head = { origin: originOf(ledgerId), size, root: tree.root(size) };
  return { ...head, note: signCheckpoint(head, key), public_key: key.verifier.toString() };
}

/** Signs the size and root of the log. The key is made on first use. */
export function checkpoint(ledger: Ledger, knownAt?: KnownAt): Promise<SignedCheckpoint> {
  return ledger.read((view, history) => {
    const id = ledgerIdOf(view);
    return signed(signingKeyOf(ledger, id), id, treeOf(history), view.position);
  }, knownAt);
}

export async function publicKeyOf(ledger: Ledger): Promise<string> {
  return signingKeyOf(ledger, await ledger.read(ledgerIdOf)).verifier.toString();
}

export function pinned({ publicKey }: Anchors): Required<Trust> | undefined {
  return publicKey === undefined
    ? undefined
    : { key: VerifierKey.parse(publicKey, message('checkpoint.the-public-key')), source: 'pinned' };
}

/** The key that a signed file names as its own. */
export function enclosed(publicKey: string, file: Phrase): Required<Trust> {
  return {
    key: asVerificationFailure(() => VerifierKey.parse(publicKey, message('checkpoint.enclosed-key', { file }))),
    source: 'enclosed',
  };
}

/** The ledger's own key, if this user can read it. An auditor's account normally cannot, which is not an error. */
function localTrust(keysFolder: string | undefined, ledgerId: string): Trust {
  const file = keysFolder && keyFileOf(keysFolder, ledgerId);
  try {
    return file && existsSync(file) ? { key: readKeyFile(file).verifier, source: 'local' } : { source: 'none' };
  } catch (error) {
    if (error instanceof LedgerError && error.kind === 'unavailable') return { source: 'none' };
    throw error;
  }
}

/** Runs `read`, and reports any error in a signed text as a failed verification rather than as a refusal. */
function asVerificationFailure<T>(read: () => T, advice: Phrase = ''): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof LedgerError) || error instanceof VerificationFailure) throw error;
    const cause = textOfError(error);
    throw new VerificationFailure(
      message('verify.cause', { error: cause }),
      message('verify.cause-advice', { error: cause, advice }),
    );
  }
}

/**
 * Undoes the line endings and byte order mark that mail programs and editors add, which are not part of what was
 * signed.
 */
const asIssued = (text: string): string =>
  `${text
    .replace(/^\uFEFF/, '')
    .replaceAll('\r\n', '\n')
    .trimEnd()}\n`;

export function readCheckpoint(
  { name, text }: { readonly name: Phrase; readonly text: string },
  { key, source }: Trust,
  origin?: string,
): CheckedCheckpoint {
  const note = asIssued(text);
  const claimed = asVerificationFailure(() => parseCheckpoint(note, name));
  if (origin !== undefined && claimed.origin !== origin) {
    const advice = message('checkpoint.wrong-file-or-ledger');
    throw new VerificationFailure(message('checkpoint.other-ledger', { name }), advice, {
      position: 1,
      expected: claimed.origin,
      found: origin,
    });
  }
  const advice = source === 'local' ? message('checkpoint.maybe-earlier-key') : '';
  if (key) asVerificationFailure(() => verifyCheckpoint(note, [key], name), advice);
  return { ...claimed, public_key: key?.toString(), key_source: source };
}

/** Throws unless a log of `size` events begins with the very events that a checkpoint covers. */
export function checkExtends(name: Phrase, kept: Checkpoint, size: number, rootAt: (size: number) => Hash): void {
  const advice = message('checkpoint.find-backup');
  if (size < kept.size) {
    const sizes = {
      position: size + 1,
      expected: message('checkpoint.at-least-events', { count: kept.size }),
      found: message('checkpoint.events', { count: size }),
    };
    throw new VerificationFailure(message('checkpoint.log-cut-off', { name }), advice, sizes);
  }
  const found = rootAt(kept.size);
  if (found === kept.root) return;
  const fault = message('checkpoint.log-rewritten', { size: kept.size, name });
  throw new VerificationFailure(fault, advice, { position: kept.size, expected: kept.root, found });
}

/** A check that the log extends a checkpoint. It passes the verified checkpoint to `done`. */
export function checkpointCheck(
  kept: NamedText,
  anchors: Anchors,
  keysFolder: string | undefined,
  done: (checked: CheckedCheckpoint) => void,
): Check {
  const given = pinned(anchors);
  return {
    run({ view, history }) {
      const id = ledgerIdOf(view);
      const checked = readCheckpoint(kept, given ?? localTrust(keysFolder, id), originOf(id));
      checkExtends(kept.name, checked, history.head, (size) => history.tree.root(size));
      done(checked);
      return { checkpoints: 1 };
    },
  };
}
