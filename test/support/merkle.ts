import { createHash } from 'node:crypto';

// RFC 6962, section 2.1, with none of the product's code.

const sha256 = (prefix: number, ...parts: Buffer[]) =>
  createHash('sha256')
    .update(Buffer.concat([Buffer.of(prefix), ...parts]))
    .digest();

export const leafOf = (event: string) => sha256(0, Buffer.from(event));

function treeHash(leaves: Buffer[]): Buffer {
  if (leaves.length === 1) return leaves[0]!;
  const split = 2 ** (31 - Math.clz32(leaves.length - 1));
  return sha256(1, treeHash(leaves.slice(0, split)), treeHash(leaves.slice(split)));
}

export const rootOf = (leaves: Buffer[]) => treeHash(leaves).toString('hex');
