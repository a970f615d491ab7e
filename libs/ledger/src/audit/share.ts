/** Divides a list between two threads as they go: one takes from the front and one from the back, until they meet. */
export class Share {
  private readonly counter: Int32Array;

  constructor(
    private readonly end: 'front' | 'back' = 'front',
    readonly memory: SharedArrayBuffer = new SharedArrayBuffer(4),
  ) {
    this.counter = new Int32Array(memory);
  }

  /** By both threads together. */
  get taken(): number {
    return Atomics.load(this.counter, 0);
  }

  /** Both threads must pass the same list. */
  *take<T>(items: readonly T[]): Generator<T> {
    for (let mine = 0; Atomics.add(this.counter, 0, 1) < items.length; mine++) {
      yield items[this.end === 'front' ? mine : items.length - 1 - mine] as T;
    }
  }
}
