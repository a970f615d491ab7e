import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { WriteConflict, type SealedEvent, type Store, type StoredEvent, type WriteReservation } from '../../store.js';
import type { Address } from '../address.js';
import { stillBusy, WRITE_WAIT_SECONDS } from '../failures.js';
import { Lease } from '../lease.js';
import { batchesOf } from '../whole-write.js';
import { NO_REVISION } from './client.js';
import type { HeadMarker } from './records.js';
import { LedgerStream, type Tail } from './stream.js';

const POLL_MS = 40;

/** The state of one attempt to write. */
interface Attempt {
  readonly leaseMs: number;
  /** The last marker that this attempt has read or appended. */
  tail: Tail;
  /** Set while `tail` is a marker by which this attempt claims the right to write next. */
  claim?: { readonly since: number; readonly renewedAt: number };
}

/**
 * A log in EventStoreDB. Correctness rests only on the expected revision of each append. On top of that, a writer may
 * claim the right to write next, so that quick writes do not keep overtaking a long one. Each process times a lease on
 * its own clock, so clocks need not agree.
 */
export class EsdbStore implements Store {
  readonly location: string;
  private readonly stream: LedgerStream;
  private readonly lease: Lease;
  private reservationEndedAt = -Infinity;

  private constructor(address: Address) {
    this.location = address.location;
    this.stream = new LedgerStream(address);
    this.lease = new Lease(address.leaseMs);
  }

  static async open(address: Address, create: boolean): Promise<EsdbStore> {
    const store = new EsdbStore(address);
    try {
      await store.stream.open(create);
      return store;
    } catch (error) {
      await store.close();
      throw error;
    }
  }

  async head(): Promise<number> {
    return (await this.stream.tail()).head;
  }

  read(after: number): AsyncIterable<StoredEvent> {
    return this.stream.read(after);
  }

  async append(after: number, events: Iterable<SealedEvent>): Promise<void> {
    const attempt = await this.begin(0, after);
    await this.write(attempt, after, events).finally(() => this.release(attempt));
  }

  async reserve(expectedMs: number): Promise<WriteReservation> {
    const attempt = await this.begin(expectedMs);
    while (!(await this.tryToAdd(attempt, [], { head: attempt.tail.head, leaseMs: attempt.leaseMs }))) {
      attempt.tail = await this.whenFree();
    }
    return {
      append: async (after, events) => {
        if (!attempt.claim) throw new Error('This turn is over');
        await this.write(attempt, after, events).finally(() => this.release(attempt));
      },
      release: () => this.release(attempt),
    };
  }

  close(): Promise<void> {
    return this.stream.close();
  }

  private async begin(expectedMs: number, after?: number): Promise<Attempt> {
    // If this store's own reservation has just ended, pause, so that other writers that are polling can go next.
    const pause = this.reservationEndedAt + 2 * POLL_MS - performance.now();
    if (pause > 0) await sleep(pause);
    const [tail] = await Promise.all([this.whenFree(after), this.stream.checkStart()]);
    return { tail, leaseMs: this.lease.length(expectedMs) };
  }

  /**
   * Waits until no writer claims the right to write next, or until the one that does has added no marker for the length
   * of its lease. If `after` is given, it throws `WriteConflict` as soon as the head is not `after`.
   */
  private async whenFree(after?: number): Promise<Tail> {
    const started = performance.now();
    for (let seen = { revision: NO_REVISION, at: started }; ; await sleep(POLL_MS)) {
      const tail = await this.stream.tail();
      const now = performance.now();
      if (after !== undefined && tail.head !== after) throw new WriteConflict();
      if (tail.leaseMs === undefined) return tail;
      if (tail.revision === seen.revision) {
        if (now - seen.at >= tail.leaseMs) return tail;
      } else {
        if (now - started > WRITE_WAIT_SECONDS * 1000) throw stillBusy(this.location);
        seen = { revision: tail.revision, at: now };
      }
    }
  }

  private async write(attempt: Attempt, after: number, write: Iterable<SealedEvent>): Promise<void> {
    if (attempt.tail.head !== after) throw new WriteConflict();
    const { leaseMs } = attempt;
    const id = randomUUID();
    let staged = 0;
    for (const { events, last } of batchesOf(after, write, leaseMs)) {
      if (last && staged === 0) {
        if (events.length > 0) await this.add(attempt, events, { head: after + events.length });
        return;
      }
      const due = !attempt.claim || performance.now() - attempt.claim.renewedAt > leaseMs / 4;
      if (due) await this.add(attempt, [], { head: after, leaseMs });
      await this.stream.stage(id, staged, events);
      staged += events.length;
    }
    await this.add(attempt, [], { head: after + staged, part: { id, after } });
  }

  /**
   * Appends the events and the marker. If another writer has appended only a claim in the meantime, it waits and tries
   * again. It throws `WriteConflict` if the head has moved, or if this attempt held a claim and has lost it.
   */
  private async add(attempt: Attempt, events: readonly SealedEvent[], marker: HeadMarker): Promise<void> {
    while (!(await this.tryToAdd(attempt, events, marker))) {
      if (attempt.claim) {
        attempt.claim = undefined;
        this.lease.lost(attempt.leaseMs);
        throw new WriteConflict();
      }
      attempt.tail = await this.whenFree(attempt.tail.head);
    }
  }

  private async tryToAdd(attempt: Attempt, events: readonly SealedEvent[], marker: HeadMarker): Promise<boolean> {
    const tail = await this.stream.add(attempt.tail.revision, events, marker);
    if (!tail) return false;
    const now = performance.now();
    const { claim } = attempt;
    attempt.tail = tail;
    attempt.claim = marker.leaseMs === undefined ? undefined : { since: claim?.since ?? now, renewedAt: now };
    if (claim && !attempt.claim) {
      this.lease.served(now - claim.since);
      this.reservationEndedAt = now;
    }
    return true;
  }

  private async release(attempt: Attempt): Promise<void> {
    if (!attempt.claim) return;
    attempt.claim = undefined;
    await this.stream.vacate(attempt.tail);
  }
}
