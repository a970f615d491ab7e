/** The value under `key`, made and kept on first use. */
export function remembered<K, V>(map: Map<K, V>, key: K, make: (key: K) => V): V {
  const known = map.get(key);
  if (known !== undefined || map.has(key)) return known as V;
  const made = make(key);
  map.set(key, made);
  return made;
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) remembered(groups, keyOf(item), () => []).push(item);
  return groups;
}

/** How many leading items pass `test`, in a list where all that pass come before all that fail. */
export function partitionPoint<T>(items: ArrayLike<T>, test: (item: T) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(items[middle] as T)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A map that forgets its least recently used entries once their weights pass a limit. */
export class RecentlyUsed<K, V> {
  private readonly entries = new Map<K, { value: V | undefined; readonly weight: number }>();
  private weight = 0;

  constructor(private readonly limit: number) {}

  get(key: K): V | undefined {
    const entry = this.entries.get(key);
    if (entry === undefined) return undefined;
    this.entries.delete(key);
    this.entries.set(key, entry);
    return entry.value;
  }

  set(key: K, value: V, weight: number = 1): V {
    this.weight -= this.entries.get(key)?.weight ?? 0;
    // A Map keeps a rewritten key in its old place, where it would be the first to go.
    this.entries.delete(key);
    if (weight > this.limit) return value;
    this.weight += weight;
    this.entries.set(key, { value, weight });
    for (const [oldest, entry] of this.entries) {
      if (this.weight <= this.limit) break;
      this.entries.delete(oldest);
      this.weight -= entry.weight;
      // The map's discarded tables still hold the entry, and would keep its value alive until a full collection.
      entry.value = undefined;
    }
    return value;
  }
}
