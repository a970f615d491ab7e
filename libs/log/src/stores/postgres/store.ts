import { setTimeout as sleep } from 'node:timers/promises';
import { BrokenLog } from '../../envelope.js';
import {
  UnknownOutcome,
  WriteConflict,
  type SealedEvent,
  type Store,
  type StoredEvent,
  type WriteReservation,
} from '../../store.js';
import type { Address } from '../address.js';
import { WRITE_WAIT_SECONDS } from '../failures.js';
import { Lease } from '../lease.js';
import { batchesOf } from '../whole-write.js';
import { Connections, endedLease, isOutage, type Session } from './connections.js';
import { beginWrite, createTable, insertRows, lockTable, selectHead, selectPage, tableOf } from './schema.js';

const WAIT_MS = WRITE_WAIT_SECONDS * 1000;
const READ_BACK_PAUSE_MS = 100;

/** A transaction that holds the table's write lock. */
interface Held {
  readonly session: Session;
  readonly leaseMs: number;
  readonly since: number;
  /** When the last statement that succeeded was sent. */
  heardAt: number;
  open: boolean;
}

/** A log in one PostgreSQL table. A write is one transaction. */
export class PostgresStore implements Store {
  readonly location: string;
  private readonly table: string;
  private readonly lease: Lease;
  /** Apart, so that writers who wait for their turn never leave a reader without a connection. */
  private readonly readers: Connections;
  private readonly writers: Connections;

  private constructor(private readonly address: Address) {
    this.location = address.location;
    this.table = tableOf(address.ledger);
    this.lease = new Lease(address.leaseMs);
    this.readers = new Connections(address);
    this.writers = new Connections(address);
  }

  static async open(address: Address, create: boolean): Promise<PostgresStore> {
    const store = new PostgresStore(address);
    try {
      if (create) await store.writers.query(createTable(store.table));
      await store.readers.query(selectPage(store.table), [0, 0]);
      return store;
    } catch (error) {
      await store.close();
      throw error;
    }
  }

  async head(): Promise<number> {
    const [row] = await this.readers.query<{ head: string }>(selectHead(this.table));
    return Number(row?.head);
  }

  async *read(after: number): AsyncGenerator<StoredEvent> {
    const through = await this.head();
    for (let last = after; last < through;) {
      type Row = Omit<StoredEvent, 'position'> & { position: string };
      const rows = await this.readers.query<Row>(selectPage(this.table), [last, through]);
      // The head has gone back, after a failover or a restore. To stop quietly could be to stop inside a write.
      if (rows.length === 0) throw new BrokenLog(last + 1, 'events have gone from the store while they were read');
      for (const { position, hash, bytes } of rows) {
        last = Number(position);
        yield { position: last, hash, bytes };
      }
    }
  }

  async append(after: number, events: Iterable<SealedEvent>): Promise<void> {
    const reservation = await this.reserve(0);
    await reservation.append(after, events);
  }

  async reserve(expectedMs: number): Promise<WriteReservation> {
    const held = await this.lock(this.lease.length(expectedMs));
    return {
      append: (after, events) => this.write(held, after, events).finally(() => this.unlock(held)),
      release: () => this.unlock(held),
    };
  }

  async close(): Promise<void> {
    await Promise.all([this.readers.close(), this.writers.close()]);
  }

  private async lock(leaseMs: number): Promise<Held> {
    const [session] = await this.writers.start((lent) => lent.query(beginWrite(WAIT_MS, leaseMs)));
    try {
      await session.query(lockTable(this.table), [], WAIT_MS);
    } catch (error) {
      session.release();
      throw error;
    }
    return { session, leaseMs, since: performance.now(), heardAt: performance.now(), open: true };
  }

  private async unlock(held: Held): Promise<void> {
    if (!held.open) return;
    held.open = false;
    await held.session.rollBack();
    held.session.release();
  }

  private async write(held: Held, after: number, write: Iterable<SealedEvent>): Promise<void> {
    if (!held.open) throw new Error('This turn is over');
    const [row] = await this.send<{ head: string }>(held, selectHead(this.table));
    if (Number(row?.head) !== after) throw new WriteConflict();
    let last: SealedEvent | undefined;
    for (const { events } of batchesOf(after, write, held.leaseMs)) {
      last = events.at(-1);
      if (!last) return;
      const values = events.flatMap(({ position, hash, bytes }) => [position, hash, bytes]);
      await this.send(held, insertRows(this.table, events.length), values);
    }
    held.open = false;
    try {
      await this.send(held, 'COMMIT').finally(() => held.session.release());
    } catch (error) {
      if (!last || !(await this.hasLanded(last, error))) throw error;
    }
    this.lease.served(performance.now() - held.since);
  }

  private async send<Row extends object>(held: Held, text: string, values?: unknown[]): Promise<Row[]> {
    const sentAt = performance.now();
    try {
      const rows = await held.session.query<Row>(text, values);
      held.heardAt = sentAt;
      return rows;
    } catch (error) {
      // The server's notice that the lease ran out can be lost with the connection, so the clock counts too.
      const overdue = performance.now() - held.heardAt >= held.leaseMs;
      if (!endedLease(error) && !(overdue && isOutage(error))) throw error;
      this.lease.lost(held.leaseMs);
      throw new WriteConflict();
    }
  }

  /** Once the lock is ours again the doubtful transaction has ended, so what the table says is final. */
  private async hasLanded({ position, hash }: SealedEvent, cause: unknown): Promise<boolean> {
    const find = `SELECT FROM ${this.table} WHERE position = $1 AND hash = $2`;
    for (const deadline = performance.now() + this.address.timeoutMs; ; await sleep(READ_BACK_PAUSE_MS)) {
      try {
        const held = await this.lock(this.address.leaseMs);
        return (await held.session.query(find, [position, hash]).finally(() => this.unlock(held))).length > 0;
      } catch {
        if (performance.now() > deadline) throw new UnknownOutcome(cause);
      }
    }
  }
}
