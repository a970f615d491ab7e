import { createHash, createPrivateKey, createPublicKey, randomBytes, sign, verify, type KeyObject } from 'node:crypto';
import { LedgerError, message, type Message, type Phrase } from '#basics';

/** The signature type that signed notes assign to Ed25519. */
const ED25519 = Buffer.of(1);
const KEY_BYTES = 32;
/** Node takes keys in DER, which for Ed25519 is a fixed prefix and the raw key (RFC 8410). */
const SPKI_PREFIX = Buffer.from('302a300506032b6570032100', 'hex');
const PKCS8_PREFIX = Buffer.from('302e020100300506032b657004220420', 'hex');
const PRIVATE = 'PRIVATE+KEY+';

export const isKeyName = (name: string): boolean => /^[^\p{White_Space}\p{Cc}\p{Cs}+]+$/u.test(name);

/**
 * Node's decoder silently skips invalid characters, so the text is accepted only if encoding the bytes gives it back.
 */
export function strictBase64(text: string): Buffer | undefined {
  const bytes = Buffer.from(text, 'base64');
  return bytes.toString('base64') === text ? bytes : undefined;
}

const encodeKey = (name: string, id: string, raw: Buffer): string =>
  `${name}+${id}+${Buffer.concat([ED25519, raw]).toString('base64')}`;

/** Parses a key's `NAME+ID+KEY` text. Errors never quote the text, which may be a secret. */
function decodeKey<K extends { readonly id: string }>(
  text: string,
  what: Phrase,
  make: (name: string, raw: Buffer) => K,
): K {
  const unusable = (fault: Message): LedgerError =>
    new LedgerError('invalid', message('key.unusable', { what, fault }));
  const [, name = '', id, encoded = ''] = /^([^+]+)\+([0-9a-f]{8})\+(.+)$/.exec(text) ?? [];
  if (!isKeyName(name)) throw unusable(message('key.wrong-form'));
  const bytes = strictBase64(encoded);
  if (bytes?.length !== 1 + KEY_BYTES || bytes[0] !== ED25519[0]) throw unusable(message('key.not-ed25519'));
  const key = make(name, bytes.subarray(1));
  if (key.id !== id) throw unusable(message('key.parts-mismatch'));
  return key;
}

/** The public half of an Ed25519 key. An auditor keeps its text, `NAME+ID+KEY`, to check signatures against. */
export class VerifierKey {
  /** Eight hexadecimal digits that tell apart keys with the same name. They are too short to authenticate a key. */
  readonly id: string;
  private readonly key: KeyObject;

  constructor(
    readonly name: string,
    private readonly raw: Buffer,
  ) {
    this.id = createHash('sha256').update(`${name}\n`).update(ED25519).update(raw).digest('hex').slice(0, 8);
    this.key = createPublicKey({ key: Buffer.concat([SPKI_PREFIX, raw]), format: 'der', type: 'spki' });
  }

  static parse(text: string, what: Phrase = message('key.public-key')): VerifierKey {
    if (text.trim().startsWith(PRIVATE)) {
      throw new LedgerError('invalid', message('key.is-private', { what }));
    }
    return decodeKey(text.trim(), what, (name, raw) => new VerifierKey(name, raw));
  }

  verifies(signed: Uint8Array, signature: Uint8Array): boolean {
    return verify(null, signed, this.key, signature);
  }

  toString(): string {
    return encodeKey(this.name, this.id, this.raw);
  }
}

/** An Ed25519 private key. Logging or serialising one shows only its public half. */
export class SigningKey {
  readonly verifier: VerifierKey;
  readonly id: string;
  readonly #seed: Buffer;
  readonly #key: KeyObject;

  private constructor(
    readonly name: string,
    seed: Buffer,
  ) {
    this.#seed = seed;
    this.#key = createPrivateKey({ key: Buffer.concat([PKCS8_PREFIX, seed]), format: 'der', type: 'pkcs8' });
    const spki = createPublicKey(this.#key).export({ format: 'der', type: 'spki' });
    this.verifier = new VerifierKey(name, spki.subarray(SPKI_PREFIX.length));
    this.id = this.verifier.id;
  }

  static generate(name: string): SigningKey {
    if (!isKeyName(name)) {
      throw new LedgerError('usage', message('key.bad-name', { name }));
    }
    return new SigningKey(name, randomBytes(KEY_BYTES));
  }

  static parse(text: string, what: Phrase = message('key.private-key')): SigningKey {
    if (!text.trim().startsWith(PRIVATE)) {
      throw new LedgerError('invalid', message('key.not-private', { what, prefix: PRIVATE }));
    }
    return decodeKey(text.trim().slice(PRIVATE.length), what, (name, seed) => new SigningKey(name, seed));
  }

  sign(bytes: Uint8Array): Buffer {
    return sign(null, bytes, this.#key);
  }

  /** The private key as text, in the form that `parse` reads. */
  reveal(): string {
    return PRIVATE + encodeKey(this.name, this.id, this.#seed);
  }
}
