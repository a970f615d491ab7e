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
