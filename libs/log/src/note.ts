import { LedgerError } from '#basics';
import { isKeyName, strictBase64, type SigningKey, type VerifierKey } from './keys.js';

/** The format asks for room for 16 signatures of up to 5 kB each. */
const MAX_NOTE_LENGTH = 256 * 1024;
const ID_BYTES = 4;

interface NoteSignature {
  readonly name: string;
  readonly id: string;
  readonly signature: Buffer;
}

/** A C2SP signed note (c2sp.org/signed-note), taken apart. */
interface Note {
  /** What is signed, with its final newline. */
  readonly text: string;
  readonly signatures: readonly NoteSignature[];
}

/* eslint-disable no-control-regex -- the format forbids these characters */
const TEXT_FAULTS: readonly (readonly [RegExp, string])[] = [
  [/^$/, 'it is empty'],
  [/\0/, 'it is binary, or was saved as UTF-16 and not as UTF-8'],
  [/^\uFEFF/, 'it was saved with a byte order mark'],
  [/\r/, 'it was saved with Windows line endings (CRLF)'],
  [/[\uFFFD\p{Cs}]/u, 'it was not saved as UTF-8'],
  [/[\x01-\x09\x0b-\x1f]/, 'it holds a tab or another control character'],
  [/[^\n]$/, 'its last line does not end with a newline'],
];
/* eslint-enable no-control-regex */

const textFault = (text: string): string | undefined => TEXT_FAULTS.find(([pattern]) => pattern.test(text))?.[1];

export const malformed = (what: string, fault: string): LedgerError =>
  new LedgerError('invalid', `${what} cannot be read: ${fault}. Use the file exactly as it was issued.`);

export function signNote(text: string, key: SigningKey): string {
  const fault = textFault(text);
  if (fault) throw new TypeError(`This text cannot be signed: ${fault}`);
  const signature = Buffer.concat([Buffer.from(key.id, 'hex'), key.sign(Buffer.from(text))]);
  return `${text}\n— ${key.name} ${signature.toString('base64')}\n`;
}

/** Checks the form, and no signature. `what` names the note in errors. */
export function parseNote(note: string, what: string): Note {
  const fault = note.length > MAX_NOTE_LENGTH ? 'it is far too long' : textFault(note);
  if (fault) throw malformed(what, fault);
  const blank = note.lastIndexOf('\n\n');
  if (blank < 0 || blank + 2 === note.length) {
    throw malformed(what, 'it does not end with an empty line and then its signatures');
  }
  const text = note.slice(0, blank + 1);
  const lines = note.slice(blank + 2, -1).split('\n');
  const signatures = lines.map((line, at) => {
    const [, name = '', encoded = ''] = /^— ([^ ]+) ([^ ]+)$/.exec(line) ?? [];
    const bytes = strictBase64(encoded);
    if (!isKeyName(name) || !bytes || bytes.length <= ID_BYTES) {
      throw malformed(what, `line ${text.split('\n').length + 1 + at} is not of the form "— NAME SIGNATURE"`);
    }
    return { name, id: bytes.toString('hex', 0, ID_BYTES), signature: bytes.subarray(ID_BYTES) };
  });
  return { text, signatures };
}

/** The trusted key that signed the note. Signatures by other keys, such as a witness's, are ignored. */
export function signerOf({ text, signatures }: Note, trusted: readonly VerifierKey[], what: string): VerifierKey {
  const label = ({ name, id }: NoteSignature | VerifierKey): string => `${name}+${id}`;
  let signer: VerifierKey | undefined;
  for (const line of signatures) {
    const key = trusted.find((candidate) => label(candidate) === label(line));
    if (key && !key.verifies(Buffer.from(text), line.signature)) {
      throw new LedgerError(
        'corrupt',
        `${what} has been altered or forged: the signature of ${label(key)} does not match its text. Do not rely on it.`,
      );
    }
    signer ??= key;
  }
  if (signer) return signer;
  throw new LedgerError(
    'corrupt',
    `${what} is not signed by a trusted key.\n  expected ${trusted.map(label).join(' or ') || 'a pinned key'}\n` +
      `  found    ${signatures.map(label).join(', ')}\nCheck that the key is the one that this ledger published.`,
  );
}
