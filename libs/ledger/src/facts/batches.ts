/** The target size of one event's rows: a little under half of the limit on an event. */
export const BATCH_BYTES = 400 * 1024;

export const jsonBytes = (value: unknown): number => Buffer.byteLength(JSON.stringify(value));

/** Splits a list into runs that each fit in one event. */
export function* batches<T>(items: Iterable<T>, bytesOf: (item: T) => number = jsonBytes): Generator<T[]> {
  let batch: T[] = [];
  let size = 0;
  for (const item of items) {
    const bytes = bytesOf(item) + 1;
    if (size + bytes > BATCH_BYTES && batch.length > 0) {
      yield batch;
      batch = [];
      size = 0;
    }
    batch.push(item);
    size += bytes;
  }
  if (batch.length > 0) yield batch;
}
