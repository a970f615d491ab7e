import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { leafHash } from './hash.js';
import { BLOCK, MerkleTree } from './merkle.js';
import { consistencyProof, inclusionProof, provesConsistency, provesInclusion } from './proofs.js';

// RFC 6962 section 2.1, word for word, on the entries themselves.
const sha = (...parts: Buffer[]) => createHash('sha256').update(Buffer.concat(parts)).digest();
const half = (n: number) => 2 ** ((n - 1).toString(2).length - 1);

function MTH(D: Buffer[]): Buffer {
  if (D.length <= 1) return D[0] ? sha(Buffer.of(0), D[0]) : sha();
  const k = half(D.length);
  return sha(Buffer.of(1), MTH(D.slice(0, k)), MTH(D.slice(k)));
}

function PATH(m: number, D: Buffer[]): Buffer[] {
  if (D.length === 1) return [];
  const k = half(D.length);
  return m < k ? [...PATH(m, D.slice(0, k)), MTH(D.slice(k))] : [...PATH(m - k, D.slice(k)), MTH(D.slice(0, k))];
}

function SUBPROOF(m: number, D: Buffer[], b: boolean): Buffer[] {
  if (m === D.length) return b ? [] : [MTH(D)];
  const k = half(D.length);
  if (m <= k) return [...SUBPROOF(m, D.slice(0, k), b), MTH(D.slice(k))];
  return [...SUBPROOF(m - k, D.slice(k), false), MTH(D.slice(0, k))];
}

const hex = (hash: Buffer) => hash.toString('hex');
const entries = Array.from({ length: 1030 }, (_, at) => Buffer.from(`entry ${at}`));
const leaves = entries.map(leafHash);
const hashes = (first: number, last: number) => leaves.slice(first - 1, last);
const tree = new MerkleTree({ hashes });
const head = (size: number) => ({ size, root: hex(MTH(entries.slice(0, size))) });
const pairsTo = (limit: number) =>
  Array.from({ length: limit }, (_, n) => Array.from({ length: n + 1 }, (_, m) => [m + 1, n + 1] as const)).flat();
const OTHER = leafHash(Buffer.from('other'));

const spoilt = (proof: string[]) => [
  [...proof, OTHER],
  [OTHER, ...proof],
  ...proof.flatMap((hash, at) => [proof.with(at, OTHER), proof.toSpliced(at, 1), proof.with(at, `${hash}zz`)]),
];

describe('the Merkle tree', () => {
  it('has the roots and proofs of RFC 6962', () => {
    const large = [1, 255, 256, 257, 512].flatMap((m) => [512, 513, 1030].map((n) => [m, n] as const));
    for (const [m, n] of [...pairsTo(20), ...large]) {
      const D = entries.slice(0, n);
      const [earlier, later] = [head(m), head(n)];
      const path = PATH(m - 1, D).map(hex);
      const proof = SUBPROOF(m, D, true).map(hex);
      expect(tree.root(n)).toBe(later.root);
      expect(inclusionProof(tree, m, n)).toEqual(path);
      expect(consistencyProof(tree, m, n)).toEqual(proof);
      expect(provesInclusion(path, leaves[m - 1]!, m, later)).toBe(true);
      expect(provesConsistency(proof, earlier, later)).toBe(true);
    }
  });

  it('reads only the last leaves when block roots are kept', () => {
    const asked: number[] = [];
    const quick = new MerkleTree({
      hashes: (first, last) => (asked.push(first), hashes(first, last)),
      blockRoot: (first) => hex(MTH(entries.slice(first - 1, first - 1 + BLOCK))),
    });
    expect(quick.root(1030)).toBe(head(1030).root);
    expect(asked).toEqual([1025]);
  });

  it('rejects every spoilt proof', () => {
    for (const [m, n] of pairsTo(12)) {
      const [leaf, earlier, later] = [leaves[m - 1]!, head(m), head(n)];
      const [path, proof] = [inclusionProof(tree, m, n), consistencyProof(tree, m, n)];
      const verdicts = [
        ...spoilt(path).map((bad) => provesInclusion(bad, leaf, m, later)),
        ...[m - 1, m + 1, m + 0.5, NaN].map((position) => provesInclusion(path, leaf, position, later)),
        provesInclusion(path, OTHER, m, later),
        provesInclusion(path, leaf, m, { ...later, root: OTHER }),
        ...spoilt(proof).map((bad) => provesConsistency(bad, earlier, later)),
        provesConsistency(proof, { ...earlier, root: OTHER }, later),
        provesConsistency(proof, earlier, { ...later, root: OTHER }),
        provesConsistency(proof, head(m + 1), later),
        provesConsistency(proof, earlier, { ...later, size: Infinity }),
      ];
      expect(verdicts).not.toContain(true);
    }
  });

  it('lets any log follow the empty one', () => {
    expect(tree.root(0)).toBe(head(0).root);
    expect(provesConsistency(consistencyProof(tree, 0, 5), head(0), head(5))).toBe(true);
    expect(provesConsistency([], { size: 0, root: OTHER }, head(5))).toBe(false);
    expect(provesConsistency([], head(0), { size: 0, root: OTHER })).toBe(false);
  });

  it('refuses positions and sizes outside the log', () => {
    expect(() => inclusionProof(tree, 0, 5)).toThrow('no position 0');
    expect(() => inclusionProof(tree, 6, 5)).toThrow('no position 6');
    expect(() => consistencyProof(tree, 6, 5)).toThrow('cannot grow');
    expect(() => tree.root(1031)).toThrow('lacks events');
  });
});
