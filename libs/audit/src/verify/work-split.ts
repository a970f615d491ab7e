const [TAKEN, DONE] = [0, 1];
/** Each run that is taken costs a fresh start, and the last decides how long one thread waits for the other. */
const [SHARE_OF_REST, SHORTEST_RUN] = [0.25, 8];

/** Divides a list between two threads as they go: one takes runs from the front and one from the back, until they meet. */
export class WorkSplit {
  private readonly counters: Int32Array;

  constructor(
    private readonly end: 'front' | 'back' = 'front',
    readonly memory: SharedArrayBuffer = new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT),
  ) {
    this.counters = new Int32Array(memory);
  }

  /** By both threads together. */
  get done(): number {
    return Atomics.load(this.counters, DONE);
  }

  /** Each run comes in the list's order. Both threads must pass the same list. */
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
