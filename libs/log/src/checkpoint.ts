import { message, type Phrase } from '#basics';
import { isHash } from './hash.js';
import { strictBase64, type SigningKey, type VerifierKey } from './keys.js';
import { malformed, parseNote, signerOf, signNote } from './note.js';
import type { TreeHead } from './proofs.js';

/** What a C2SP tlog-checkpoint (c2sp.org/tlog-checkpoint) states. */
export interface Checkpoint extends TreeHead {
  /** Names the log. By convention it is also the name of the key. */
  readonly origin: string;
}

export function signCheckpoint({ origin, size, root }: Checkpoint, key: SigningKey): string {
  if (!/^.+$/.test(origin) || !Number.isSafeInteger(size) || size < 0 || !isHash(root)) {
    throw new TypeError('A checkpoint needs an origin of one line, a whole size and a root');
  }
  return signNote(`${origin}\n${size}\n${Buffer.from(root, 'hex').toString('base64')}\n`, key);
}

function parseBody(text: string, what: Phrase): Checkpoint {
  const lines = text.slice(0, -1).split('\n');
  const [origin = '', size = '', encoded = ''] = lines;
  if (lines.length < 3 || lines.includes('')) {
    throw malformed(what, message('signed-note.not-a-checkpoint'));
  }
  if (!/^(0|[1-9]\d*)$/.test(size) || !Number.isSafeInteger(Number(size))) {
    throw malformed(what, message('signed-note.bad-size'));
  }
  const root = strictBase64(encoded)?.toString('hex') ?? '';
  if (!isHash(root)) throw malformed(what, message('signed-note.bad-root'));
  return { origin, size: Number(size), root };
}

/** Reads a checkpoint without checking its signature. `what` names it in errors: a file, for instance. */
export function parseCheckpoint(note: string, what: Phrase = message('signed-note.the-checkpoint')): Checkpoint {
  return parseBody(parseNote(note, what).text, what);
}

/**
 * Reads a checkpoint, and checks that a trusted key signed it. A malformed one is `invalid`; a wrong or missing
 * signature is `corrupt`. The caller still has to compare the origin, size and root with its log.
 */
export function verifyCheckpoint(
  note: string,
  trusted: readonly VerifierKey[],
  what: Phrase = message('signed-note.the-checkpoint'),
): Checkpoint & { readonly signer: VerifierKey } {
  const parsed = parseNote(note, what);
  const signer = signerOf(parsed, trusted, what);
  return { ...parseBody(parsed.text, what), signer };
}
