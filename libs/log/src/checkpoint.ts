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

function parseBody(text: string, what: string): Checkpoint {
  const lines = text.slice(0, -1).split('\n');
  const [origin = '', size = '', encoded = ''] = lines;
  if (lines.length < 3 || lines.includes('')) {
    throw malformed(what, 'it does not start with an origin, a size and a root, each on its own line');
  }
  if (!/^(0|[1-9]\d*)$/.test(size) || !Number.isSafeInteger(Number(size))) {
    throw malformed(what, 'line 2 is not a number of events');
  }
  const root = strictBase64(encoded)?.toString('hex') ?? '';
  if (!isHash(root)) throw malformed(what, 'line 3 is not a SHA-256 hash in base64');
  return { origin, size: Number(size), root };
}

/** What a checkpoint claims, whoever signed it. `what` names it in errors: a file, for instance. */
export function parseCheckpoint(note: string, what: string = 'The checkpoint'): Checkpoint {
  return parseBody(parseNote(note, what).text, what);
}

/**
 * What a trusted key has signed. A malformed checkpoint is `invalid`; a wrong or missing signature is `corrupt`.
 * The caller still has to compare the origin, size and root with its log.
 */
export function verifyCheckpoint(
  note: string,
  trusted: readonly VerifierKey[],
  what: string = 'The checkpoint',
): Checkpoint & { readonly signer: VerifierKey } {
  const parsed = parseNote(note, what);
  const signer = signerOf(parsed, trusted, what);
  return { ...parseBody(parsed.text, what), signer };
}
