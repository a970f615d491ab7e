import { createHash, hash } from 'node:crypto';
import { canonicalJson } from './canonical.js';

/** SHA-256 in lower-case hexadecimal. */
export type Hash = string;

export const isHash = (text: string): boolean => /^[0-9a-f]{64}$/.test(text);

const LEAF = Uint8Array.of(0);
/**
 * A reused buffer whose first byte is the leaf prefix 0x00. Copying a short event into it and hashing it in one call is
 * quicker than creating a hasher.
 */
const SHORT_LEAF = Buffer.alloc(1 << 14);

/** An event's hash: SHA-256(0x00 ‖ bytes). It is both the link in the chain and the RFC 6962 leaf. */
export function leafHash(bytes: Uint8Array): Hash {
  if (bytes.length >= SHORT_LEAF.length) return createHash('sha256').update(LEAF).update(bytes).digest('hex');
  SHORT_LEAF.set(bytes, 1);
  return hash('sha256', SHORT_LEAF.subarray(0, bytes.length + 1));
}

/** SHA-256 of a value's canonical JSON. */
export function digestOf(value: unknown): Hash {
  return hash('sha256', canonicalJson(value));
}
