import { hash } from 'node:crypto';
import { remembered } from '#basics';
import type { Hash } from './hash.js';

/** The hashes of events, by position from 1. */
export interface Leaves {
  /** The hashes at positions `first` to `last`. */
  hashes(first: number, last: number): Hash[];
  /** The root of the `BLOCK` leaves that start at position `first`, if that root is cached. */
  blockRoot?(first: number): Hash | undefined;
}

/** The cache keeps the root of each block of this many leaves, so the root of a long log needs few hashes. */
export const BLOCK = 256;

export function nodeHash(left: Hash, right: Hash): Hash {
  return hash('sha256', Buffer.from(`01${left}${right}`, 'hex'));
}

/** The largest power of two below `size`: where RFC 6962 splits a tree. */
export function splitOf(size: number): number {
  let split = 1;
  while (split * 2 < size) split *= 2;
  return split;
}

export function rootOf(hashes: readonly Hash[]): Hash {
  if (hashes.length <= 1) return hashes[0] ?? hash('sha256', '');
  const split = splitOf(hashes.length);
  return nodeHash(rootOf(hashes.slice(0, split)), rootOf(hashes.slice(split)));
}

/** The RFC 6962 tree over a log, at any of its past sizes. */
export class MerkleTree {
  private readonly known = new Map<string, Hash>();

  constructor(private readonly leaves: Leaves) {}

  root(size: number): Hash {
    return this.subtree(0, size);
  }

  /** MTH(D[start : start + size]) in the RFC's terms. */
  subtree(start: number, size: number): Hash {
    const compute = (): Hash => {
      const kept = size === BLOCK && start % BLOCK === 0 ? this.leaves.blockRoot?.(start + 1) : undefined;
      if (size <= BLOCK) return kept ?? rootOf(this.hashes(start, size));
      const split = splitOf(size);
      return nodeHash(this.subtree(start, split), this.subtree(start + split, size - split));
    };
    const complete = size >= BLOCK && splitOf(size) * 2 === size;
    return complete ? remembered(this.known, `${start}+${size}`, compute) : compute();
  }

  private hashes(start: number, size: number): Hash[] {
    const hashes = this.leaves.hashes(start + 1, start + size);
    if (hashes.length !== size) throw new RangeError(`The log lacks events from ${start + 1} to ${start + size}`);
    return hashes;
  }
}
