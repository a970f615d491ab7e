import { english, LedgerError, message, type Message, type Phrase } from '#basics';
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
const TEXT_FAULTS: readonly (readonly [RegExp, Message])[] = [
  [/^$/, message('signed-note.empty')],
  [/\0/, message('signed-note.binary')],
  [/^\uFEFF/, message('signed-note.byte-order-mark')],
  [/\r/, message('signed-note.crlf')],
  [/[\uFFFD\p{Cs}]/u, message('signed-note.not-utf8')],
  [/[\x01-\x09\x0b-\x1f]/, message('signed-note.control-character')],
  [/[^\n]$/, message('signed-note.no-final-newline')],
];
/* eslint-enable no-control-regex */

const textFault = (text: string): Message | undefined => TEXT_FAULTS.find(([pattern]) => pattern.test(text))?.[1];

export const malformed = (what: Phrase, fault: Message): LedgerError =>
  new LedgerError('invalid', message('signed-note.malformed', { what, fault }));

export function signNote(text: string, key: SigningKey): string {
  const fault = textFault(text);
  if (fault) throw new TypeError(`This text cannot be signed: ${english(fault)}`);
  const signature = Buffer.concat([Buffer.from(key.id, 'hex'), key.sign(Buffer.from(text))]);
  return `${text}\n— ${key.name} ${signature.toString('base64')}\n`;
}

/** Splits a note into its text and signatures, without verifying them. `what` names the note in errors. */
export function parseNote(note: string, what: Phrase): Note {
  const fault = note.length > MAX_NOTE_LENGTH ? message('signed-note.too-long') : textFault(note);
  if (fault) throw malformed(what, fault);
  const blank = note.lastIndexOf('\n\n');
  if (blank < 0 || blank + 2 === note.length) {
    throw malformed(what, message('signed-note.no-signatures'));
  }
  const text = note.slice(0, blank + 1);
  const lines = note.slice(blank + 2, -1).split('\n');
  const signatures = lines.map((line, at) => {
    const [, name = '', encoded = ''] = /^— ([^ ]+) ([^ ]+)$/.exec(line) ?? [];
    const bytes = strictBase64(encoded);
    if (!isKeyName(name) || !bytes || bytes.length <= ID_BYTES) {
      throw malformed(what, message('signed-note.bad-signature-line', { line: text.split('\n').length + 1 + at }));
    }
    return { name, id: bytes.toString('hex', 0, ID_BYTES), signature: bytes.subarray(ID_BYTES) };
  });
  return { text, signatures };
}

/** The trusted key that signed the note. Signatures by other keys, such as a witness's, are ignored. */
export function signerOf({ text, signatures }: Note, trusted: readonly VerifierKey[], what: Phrase): VerifierKey {
  const label = ({ name, id }: NoteSignature | VerifierKey): string => `${name}+${id}`;
  let signer: VerifierKey | undefined;
  for (const line of signatures) {
    const key = trusted.find((candidate) => label(candidate) === label(line));
    if (key && !key.verifies(Buffer.from(text), line.signature)) {
      throw new LedgerError('corrupt', message('signed-note.forged', { what, key: label(key) }));
    }
    signer ??= key;
  }
  if (signer) return signer;
  throw new LedgerError(
    'corrupt',
    message('signed-note.untrusted', { what, trusted: trusted.map(label), signers: signatures.map(label) }),
  );
}
