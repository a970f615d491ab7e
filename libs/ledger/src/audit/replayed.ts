import { BrokenLog, EMPTY_TIP, type Hash, type StoredEvent } from '#log';
import type { Recorded } from '../history/event-type.js';
import { LoggedHistory } from '../history/logged.js';

/** A history built from the log's bytes alone, each link of the chain checked on the way. It uses no cache. */
export class ReplayedHistory extends LoggedHistory {
  private readonly hashes: Hash[] = [];

  /** `visit` sees each event once, in order. */
  replay(through: number, visit: (event: Recorded) => void): void {
    for (const { event, hash, tags } of this.follow(EMPTY_TIP, through)) {
      const { position } = event;
      for (const [topic, key] of tags) this.topic(topic).add({ key, position });
      this.hashes.push(hash);
      this.head = position;
      visit(event);
    }
  }

  /** An event that is read a second time must be the one that the chain was checked on. */
  override stored(position: number): StoredEvent {
    const stored = super.stored(position);
    const checked = this.hashes[position - 1];
    if (stored.hash === checked) return stored;
    throw new BrokenLog(position, 'the event changed while the log was being verified', checked, stored.hash);
  }
}
