import { createHash } from 'node:crypto';
import { canonicalJson } from './canonical.js';

/** SHA-256 in lower-case hexadecimal. */
export type Hash = string;

export const isHash = (text: string): boolean => /^[0-9a-f]{64}$/.test(text);

const LEAF = Uint8Array.of(0);

/** An event's hash: SHA-256(0x00 ‖ bytes). It is both the link in the chain and the RFC 6962 leaf. */
export function leafHash(bytes: Uint8Array): Hash {
  return createHash('sha256').update(LEAF).update(bytes).digest('hex');
}

/** SHA-256 of a value's canonical JSON. */
export function digestOf(value: unknown): Hash {
  return createHash('sha256').update(canonicalJson(value)).digest('hex');
}
