import type { SealedEvent } from '../store.js';

/** Yields the events of a write, and throws if their positions have a gap or the last does not end the write. */
export function* wholeWrite(after: number, events: Iterable<SealedEvent>): Generator<SealedEvent> {
  let position = after;
  let ended = true;
  for (const event of events) {
    position += 1;
    if (event.position !== position) throw new RangeError(`Expected position ${position}, found ${event.position}`);
    ended = event.end;
    yield event;
  }
  if (!ended) throw new RangeError(`The write stops at position ${position}, which is not its end`);
}

export interface Batch {
  readonly events: readonly SealedEvent[];
  readonly last: boolean;
}

/** Under EventStoreDB's limit of 1 MiB for an append, with room for the marker record that ends each one. */
const BATCH_BYTES = 1_000_000;
/** More than either store adds to an event. It also keeps a batch within PostgreSQL's 65,535 parameters. */
const FRAMING_BYTES = 400;

/**
 * Splits a write into batches that can each be sent at once. There is always a last batch, even if it is empty. A batch
 * also ends after a quarter of the lease, so that a slow writer contacts the store before its lease runs out.
 */
export function* batchesOf(after: number, write: Iterable<SealedEvent>, leaseMs: number): Generator<Batch> {
  let events: SealedEvent[] = [];
  let size = 0;
  let started = performance.now();
  for (const event of wholeWrite(after, write)) {
    const cost = event.bytes.length + FRAMING_BYTES;
    if (events.length > 0 && (size + cost > BATCH_BYTES || performance.now() - started > leaseMs / 4)) {
      yield { events, last: false };
      [events, size, started] = [[], 0, performance.now()];
    }
    events.push(event);
    size += cost;
  }
  yield { events, last: true };
}
