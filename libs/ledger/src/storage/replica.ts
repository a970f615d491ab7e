import { message } from '#basics';
import { BrokenLog, WriteConflict, type SealedEvent, type SqliteStore, type Store } from '#log';
import { BadCache } from '../history/event-index.js';

const BATCH_BYTES = 8 << 20;

/** A local copy of a remote log, so that the engine can read any event without waiting. It is only a cache. */
export class Replica {
  private compared = false;

  constructor(
    private readonly store: Store,
    readonly log: SqliteStore,
  ) {}

  /** Copies the store's new events, and returns the position at which the store's last whole write ends. */
  async catchUp(): Promise<number> {
    for (;;) {
      const have = this.log.headNow();
      const head = await this.store.head();
      if (have > head) throw new BadCache('The local copy is ahead of the store');
      if (have === head && this.compared) return head;
      try {
        return await this.copy(have);
      } catch (error) {
        // Another process on this machine is copying the same events.
        if (!(error instanceof WriteConflict)) throw error;
      }
    }
  }

  /**
   * Copies the events after position `have`. It also fetches the event at `have` and compares its hash with the copy's,
   * to check that the copy was made from this log.
   */
  private async copy(have: number): Promise<number> {
    let batch: SealedEvent[] = [];
    let size = 0;
    let last = Math.max(0, have - 1);
    const flush = async (): Promise<void> => {
      if (batch.length > 0) await this.log.append(last - batch.length, batch);
      batch = [];
      size = 0;
    };
    for await (const event of this.store.read(last)) {
      if (event.position !== ++last) {
        throw new BrokenLog(last, message('chain.out-of-order'), String(last), String(event.position));
      }
      if (last === have) {
        if (event.hash !== this.log.hashes(have, have)[0]) throw new BadCache('The local copy is of another log');
        continue;
      }
      // Readers of the copy stop at a head given by the store, so the copy need not record where each write ends.
      batch.push({ ...event, type: '', end: true });
      if ((size += event.bytes.length) >= BATCH_BYTES) await flush();
    }
    await flush();
    this.compared = true;
    return last;
  }
}
