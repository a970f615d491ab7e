const [TAKEN, DONE] = [0, 1];
/**
 * A thread takes a run of consecutive items at a time: a quarter of those that are left. Each run must rebuild the
 * indices' state, so runs should be few, but the last should be short so that neither thread waits long for the other.
 */
const [SHARE_OF_REST, SHORTEST_RUN] = [0.25, 8];

/**
 * Divides a list between two threads as they go: one takes runs of items from the front and one from the back, until
 * they meet.
 */
export class WorkSplit {
  private readonly counters: Int32Array;

  constructor(
    private readonly end: 'front' | 'back' = 'front',
    readonly memory: SharedArrayBuffer = new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT),
  ) {
    this.counters = new Int32Array(memory);
  }

  /** How many items the two threads have finished between them. */
  get done(): number {
    return Atomics.load(this.counters, DONE);
  }

  /** Yields this thread's items, each run in the list's order. Both threads must pass the same list. */
  *take<T>(items: readonly T[]): Generator<T> {
    for (let mine = 0; ;) {
      const rest = items.length - Atomics.load(this.counters, TAKEN);
      const wanted = Math.max(SHORTEST_RUN, Math.floor(rest * SHARE_OF_REST));
      const length = Math.min(wanted, items.length - Atomics.add(this.counters, TAKEN, wanted));
      if (length <= 0) return;
      const first = this.end === 'front' ? mine : items.length - mine - length;
      for (const item of items.slice(first, first + length)) {
        yield item;
        Atomics.add(this.counters, DONE, 1);
      }
      mine += length;
    }
  }
}
