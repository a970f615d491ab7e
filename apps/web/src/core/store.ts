/** A value that React can follow with `useSyncExternalStore`. */
export class Store<T> {
  private readonly listeners = new Set<() => void>();

  constructor(private value: T) {}

  readonly get = (): T => this.value;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  set(value: T): void {
    this.value = value;
    for (const listener of this.listeners) listener();
  }
}

type Storage = 'localStorage' | 'sessionStorage';

/** A browser that forbids storage throws on any use of it. That is ignored: the value is just lost on a reload. */
export function readStored(storage: Storage, name: string): string | undefined {
  try {
    return window[storage].getItem(`index-ledger.${name}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function writeStored(storage: Storage, name: string, value: string | undefined): void {
  try {
    if (value === undefined) window[storage].removeItem(`index-ledger.${name}`);
    else window[storage].setItem(`index-ledger.${name}`, value);
  } catch {
    // See `readStored`.
  }
}
