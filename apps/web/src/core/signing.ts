/** WebCrypto takes a private key as PKCS #8, which for Ed25519 is this prefix and the seed (RFC 8410). */
const PKCS8_PREFIX = [0x30, 0x2e, 2, 1, 0, 0x30, 5, 6, 3, 0x2b, 0x65, 0x70, 4, 0x22, 4, 0x20];
const KEY_TEXT = /^(PRIVATE\+KEY\+)?([^+\s]+)\+[0-9a-f]{8}\+(A[Q-Za-f][A-Za-z0-9+/]{42})$/;

export class KeyFault extends Error {
  constructor(readonly fault: 'not-a-key' | 'public' | 'not-yours' | 'unsupported' | 'other-ballot') {
    super(fault);
  }
}

/** Decodes a key from base64, without its first byte, which names the algorithm. */
const rawOf = (base64: string = ''): number[] => [...atob(base64)].slice(1).map((letter) => letter.charCodeAt(0));

export interface Vote {
  readonly decision: string;
  readonly impact: string;
  readonly vote: 'approve' | 'reject';
}

export type Signer = (ballot: string, vote: Vote) => Promise<string>;

/**
 * Reads a committee member's key file into a key that cannot be exported, and checks it against `seat`, the public key
 * that the committee lists for that member.
 */
export async function signerOf(keyFile: string, seat: string): Promise<Signer> {
  const [, secret, , encoded] = KEY_TEXT.exec(keyFile.trim()) ?? [];
  if (encoded === undefined) throw new KeyFault('not-a-key');
  if (secret === undefined) throw new KeyFault('public');
  let key: CryptoKey;
  let verifier: CryptoKey;
  try {
    const pkcs8 = Uint8Array.from([...PKCS8_PREFIX, ...rawOf(encoded)]);
    key = await crypto.subtle.importKey('pkcs8', pkcs8, 'Ed25519', false, ['sign']);
    const raw = Uint8Array.from(rawOf(KEY_TEXT.exec(seat)?.[3]));
    verifier = await crypto.subtle.importKey('raw', raw, 'Ed25519', false, ['verify']);
  } catch {
    throw new KeyFault('unsupported');
  }
  const probe = new TextEncoder().encode('index-ledger key check');
  const proof = await crypto.subtle.sign('Ed25519', key, probe);
  if (!(await crypto.subtle.verify('Ed25519', verifier, proof, probe))) throw new KeyFault('not-yours');
  return async (ballot, { decision, impact, vote }) => {
    // The ballot's text comes from the service, which could lie. It is signed only if it says what the member chose.
    const lines = ballot.split('\n');
    if (![decision, impact, vote].every((line) => lines.includes(line))) throw new KeyFault('other-ballot');
    const signature = await crypto.subtle.sign('Ed25519', key, new TextEncoder().encode(ballot));
    return btoa(String.fromCharCode(...new Uint8Array(signature)));
  };
}
