import { Chain, nodeHash, rootOf, type Hash } from '#log';
import type { Ledger, Progress } from '#ledger';

export interface Exported {
  readonly position: number;
  readonly root: Hash;
  readonly bytes: number;
}

const PIECE_BYTES = 1 << 18;
const NEWLINE = Buffer.from('\n');

/** The RFC 6962 root of leaves that come one at a time, keeping one hash for each complete subtree. */
class RunningRoot {
  private readonly peaks: Hash[] = [];
  private size = 0;

  add(leaf: Hash): void {
    let hash = leaf;
    for (let size = this.size++; size % 2 === 1; size = (size - 1) / 2) hash = nodeHash(this.peaks.pop() as Hash, hash);
    this.peaks.push(hash);
  }

  get root(): Hash {
    return this.size === 0 ? rootOf([]) : this.peaks.reduceRight((right, left) => nodeHash(left, right));
  }
}

/**
 * Passes the log to `write` as JSON Lines, one stored event on each. It reads the store, never a cache, and checks the
 * hash chain as it goes: the stream throws if the log is damaged.
 */
export async function exportLog(
  { store }: Ledger,
  write: (pieces: AsyncIterable<Buffer>) => Promise<void>,
  progress?: Progress,
): Promise<Exported> {
  const [chain, tree, head] = [new Chain(), new RunningRoot(), await store.head()];
  let bytes = 0;
  async function* pieces(): AsyncGenerator<Buffer> {
    let [lines, sent]: [Buffer[], number] = [[], 0];
    for await (const event of store.read(0)) {
      chain.add(event);
      tree.add(event.hash);
      lines.push(event.bytes, NEWLINE);
      bytes += event.bytes.length + 1;
      if (bytes - sent < PIECE_BYTES) continue;
      progress?.('Exporting', event.position, head);
      yield Buffer.concat(lines);
      [lines, sent] = [[], bytes];
    }
    chain.finish();
    yield Buffer.concat(lines);
  }
  await write(pieces());
  return { position: chain.logHead.position, root: tree.root, bytes };
}
