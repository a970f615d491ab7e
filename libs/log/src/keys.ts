import { createHash, createPrivateKey, createPublicKey, randomBytes, sign, verify, type KeyObject } from 'node:crypto';
import { LedgerError } from '#basics';

/** The signature type that signed notes assign to Ed25519. */
const ED25519 = Buffer.of(1);
const KEY_BYTES = 32;
/** Node takes keys in DER, which for Ed25519 is a fixed prefix and the raw key (RFC 8410). */
const SPKI_PREFIX = Buffer.from('302a300506032b6570032100', 'hex');
const PKCS8_PREFIX = Buffer.from('302e020100300506032b657004220420', 'hex');
const PRIVATE = 'PRIVATE+KEY+';

export const isKeyName = (name: string): boolean => /^[^\p{White_Space}\p{Cc}\p{Cs}+]+$/u.test(name);

/** Node's decoder skips what it does not understand, so only text that it would write itself is taken. */
export function strictBase64(text: string): Buffer | undefined {
  const bytes = Buffer.from(text, 'base64');
  return bytes.toString('base64') === text ? bytes : undefined;
}

const encodeKey = (name: string, id: string, raw: Buffer): string =>
  `${name}+${id}+${Buffer.concat([ED25519, raw]).toString('base64')}`;

/** Errors never quote the text, which may be a secret. */
function decodeKey<K extends { readonly id: string }>(
  text: string,
  what: string,
  make: (name: string, raw: Buffer) => K,
): K {
  const fault = (cause: string): LedgerError =>
    new LedgerError('invalid', `${what} cannot be used: ${cause}. Copy it again, whole, from where it was issued.`);
  const [, name = '', id, encoded = ''] = /^([^+]+)\+([0-9a-f]{8})\+(.+)$/.exec(text) ?? [];
  if (!isKeyName(name)) throw fault('it is not one line of the form NAME+ID+KEY');
  const bytes = strictBase64(encoded);
  if (bytes?.length !== 1 + KEY_BYTES || bytes[0] !== ED25519[0]) throw fault('its last part is not an Ed25519 key');
  const key = make(name, bytes.subarray(1));
  if (key.id !== id) throw fault('its name, id and key do not belong together');
  return key;
}

/** The public half of an Ed25519 key. Its text, `NAME+ID+KEY`, is what an auditor pins. */
export class VerifierKey {
  /** Eight hexadecimal digits that tell apart keys of one name. They prove nothing. */
  readonly id: string;
  private readonly key: KeyObject;

  constructor(
    readonly name: string,
    private readonly raw: Buffer,
  ) {
    this.id = createHash('sha256').update(`${name}\n`).update(ED25519).update(raw).digest('hex').slice(0, 8);
    this.key = createPublicKey({ key: Buffer.concat([SPKI_PREFIX, raw]), format: 'der', type: 'spki' });
  }

  static parse(text: string, what: string = 'The verifier key'): VerifierKey {
    if (text.trim().startsWith(PRIVATE)) {
      throw new LedgerError('invalid', `${what} is a private key. Keep it secret, and give its public half instead.`);
    }
    return decodeKey(text.trim(), what, (name, raw) => new VerifierKey(name, raw));
  }

  verifies(message: Uint8Array, signature: Uint8Array): boolean {
    return verify(null, message, this.key, signature);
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
      throw new LedgerError('usage', `${JSON.stringify(name)} cannot name a key. Use a name with no space and no +.`);
    }
    return new SigningKey(name, randomBytes(KEY_BYTES));
  }

  static parse(text: string, what: string = 'The private key'): SigningKey {
    if (!text.trim().startsWith(PRIVATE)) {
      throw new LedgerError('invalid', `${what} is not a private key: one starts with ${PRIVATE}.`);
    }
    return decodeKey(text.trim().slice(PRIVATE.length), what, (name, seed) => new SigningKey(name, seed));
  }

  sign(message: Uint8Array): Buffer {
    return sign(null, message, this.#key);
  }

  /** The secret, as `parse` reads it. */
  reveal(): string {
    return PRIVATE + encodeKey(this.name, this.id, this.#seed);
  }
}
