import type { SealedEvent } from '../store.js';

/** Passes a write on to an adapter, and stops one that would leave a gap or an open end in the log. */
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

/** Under EventStoreDB's 1 MiB for an append, with room for a mark. */
const BATCH_BYTES = 1_000_000;
/** More than either store adds to an event. It also keeps a batch within PostgreSQL's 65,535 parameters. */
const FRAMING_BYTES = 400;

/**
 * Cuts a write into what can be sent at once; there is always a last batch. A slow write is cut several times in
 * `leaseMs`, so that the store sees that it is alive.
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
