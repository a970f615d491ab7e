import { LedgerError, message } from '#basics';
import { isHash, type Hash } from './hash.js';
import { nodeHash, rootOf, splitOf, type MerkleTree } from './merkle.js';

/** A log as it stood with `size` events. */
export interface TreeHead {
  readonly size: number;
  readonly root: Hash;
}

interface Sibling {
  readonly start: number;
  readonly size: number;
  readonly onLeft: boolean;
}

const within = (value: number, low: number, high: number): boolean =>
  Number.isSafeInteger(value) && Number.isSafeInteger(high) && value >= low && value <= high;

/**
 * Walks from the root of a tree of `total` leaves towards the leaf at `position`. It stops at that leaf or, if
 * `highest` is set, at the largest subtree whose last leaf it is. It returns the subtree at which it stopped, and the
 * siblings of the nodes on the way, lowest first.
 */
function descend(position: number, total: number, highest: boolean): { start: number; size: number; path: Sibling[] } {
  const path: Sibling[] = [];
  let start = 0;
  let size = total;
  while (size > 1 && !(highest && start + size === position)) {
    const split = splitOf(size);
    if (position <= start + split) {
      path.unshift({ start: start + split, size: size - split, onLeft: false });
      size = split;
    } else {
      path.unshift({ start, size: split, onLeft: true });
      start += split;
      size -= split;
    }
  }
  return { start, size, path };
}

function climb(from: Hash, path: readonly Sibling[], hashes: readonly Hash[]): Hash {
  return hashes.reduce((node, other, at) => (path[at]?.onLeft ? nodeHash(other, node) : nodeHash(node, other)), from);
}

/** RFC 6962's audit path for the event at `position` (from 1) in the tree of the first `size` events. */
export function inclusionProof(tree: MerkleTree, position: number, size: number): Hash[] {
  if (!within(position, 1, size)) {
    throw new LedgerError('usage', message('log.no-such-position', { size, position }));
  }
  return descend(position, size, false).path.map((sibling) => tree.subtree(sibling.start, sibling.size));
}

/** Whether `proof` shows that the event with hash `leaf` is at `position` in the log that `head` stands for. */
export function provesInclusion(proof: readonly Hash[], leaf: Hash, position: number, head: TreeHead): boolean {
  if (!within(position, 1, head.size) || ![leaf, ...proof].every(isHash)) return false;
  const { path } = descend(position, head.size, false);
  return proof.length === path.length && climb(leaf, path, proof) === head.root;
}

/** RFC 6962's proof that the tree of `later` events only adds to the tree of `earlier` events. */
export function consistencyProof(tree: MerkleTree, earlier: number, later: number): Hash[] {
  if (!within(earlier, 0, later)) {
    throw new LedgerError('usage', message('log.sizes-backwards', { earlier, later }));
  }
  if (earlier === 0) return [];
  const shared = descend(earlier, later, true);
  // If the shared subtree starts at the first event it is the whole earlier tree. The verifier has that root already.
  const subtrees = shared.start === 0 ? shared.path : [shared, ...shared.path];
  return subtrees.map(({ start, size }) => tree.subtree(start, size));
}

/** Whether `proof` shows that `later` is `earlier` with events added, and none changed or removed. */
export function provesConsistency(proof: readonly Hash[], earlier: TreeHead, later: TreeHead): boolean {
  if (!within(earlier.size, 0, later.size) || ![earlier.root, later.root, ...proof].every(isHash)) return false;
  if (earlier.size === 0) {
    return proof.length === 0 && earlier.root === rootOf([]) && (later.size > 0 || later.root === earlier.root);
  }
  const { start, path } = descend(earlier.size, later.size, true);
  const [shared, ...hashes] = start === 0 ? [earlier.root, ...proof] : proof;
  if (shared === undefined || hashes.length !== path.length) return false;
  const before = hashes.reduce((node, other, at) => (path[at]?.onLeft ? nodeHash(other, node) : node), shared);
  return before === earlier.root && climb(shared, path, hashes) === later.root;
}
