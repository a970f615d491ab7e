import { setTimeout as sleep } from 'node:timers/promises';
import { message } from '#basics';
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
interface WriteTransaction {
  readonly session: Session;
  readonly leaseMs: number;
  readonly since: number;
  /** When the last statement that succeeded was sent. */
  lastContactAt: number;
  open: boolean;
}

/** A log in one PostgreSQL table. A write is one transaction. */
export class PostgresStore implements Store {
  readonly location: string;
  private readonly table: string;
  private readonly lease: Lease;
  /** Two pools, so that writers waiting for the lock never use up the connections that readers need. */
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
      // The log has shrunk, after a failover or a restore. Stopping silently could leave the reader with half a write.
      if (rows.length === 0) throw new BrokenLog(last + 1, message('chain.events-vanished'));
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
    const transaction = await this.lock(this.lease.length(expectedMs));
    return {
      append: (after, events) => this.write(transaction, after, events).finally(() => this.unlock(transaction)),
      release: () => this.unlock(transaction),
    };
  }

  async close(): Promise<void> {
    await Promise.all([this.readers.close(), this.writers.close()]);
  }

  private async lock(leaseMs: number): Promise<WriteTransaction> {
    const [session] = await this.writers.start((lent) => lent.query(beginWrite(WAIT_MS, leaseMs)));
    try {
      await session.query(lockTable(this.table), [], WAIT_MS);
    } catch (error) {
      session.release();
      throw error;
    }
    return { session, leaseMs, since: performance.now(), lastContactAt: performance.now(), open: true };
  }

  private async unlock(transaction: WriteTransaction): Promise<void> {
    if (!transaction.open) return;
    transaction.open = false;
    await transaction.session.rollBack();
    transaction.session.release();
  }

  private async write(transaction: WriteTransaction, after: number, write: Iterable<SealedEvent>): Promise<void> {
    if (!transaction.open) throw new Error('This turn is over');
    const [row] = await this.send<{ head: string }>(transaction, selectHead(this.table));
    if (Number(row?.head) !== after) throw new WriteConflict();
    let last: SealedEvent | undefined;
    for (const { events } of batchesOf(after, write, transaction.leaseMs)) {
      last = events.at(-1);
      if (!last) return;
      const values = events.flatMap(({ position, hash, bytes }) => [position, hash, bytes]);
      await this.send(transaction, insertRows(this.table, events.length), values);
    }
    transaction.open = false;
    try {
      await this.send(transaction, 'COMMIT').finally(() => transaction.session.release());
    } catch (error) {
      if (!last || !(await this.hasLanded(last, error))) throw error;
    }
    this.lease.served(performance.now() - transaction.since);
  }

  private async send<Row extends object>(
    transaction: WriteTransaction,
    text: string,
    values?: unknown[],
  ): Promise<Row[]> {
    const sentAt = performance.now();
    try {
      const rows = await transaction.session.query<Row>(text, values);
      transaction.lastContactAt = sentAt;
      return rows;
    } catch (error) {
      // The server's error for an expired lease can be lost with the connection, so the elapsed time is checked too.
      const overdue = performance.now() - transaction.lastContactAt >= transaction.leaseMs;
      if (!endedLease(error) && !(overdue && isOutage(error))) throw error;
      this.lease.lost(transaction.leaseMs);
      throw new WriteConflict();
    }
  }

  /**
   * Whether a write whose COMMIT got no answer is in the table. It takes the write lock before it looks. The lock is
   * granted only once that write's transaction has ended, so the answer cannot change afterwards.
   */
  private async hasLanded({ position, hash }: SealedEvent, cause: unknown): Promise<boolean> {
    const find = `SELECT FROM ${this.table} WHERE position = $1 AND hash = $2`;
    for (const deadline = performance.now() + this.address.timeoutMs; ; await sleep(READ_BACK_PAUSE_MS)) {
      try {
        const transaction = await this.lock(this.address.leaseMs);
        return (
          (await transaction.session.query(find, [position, hash]).finally(() => this.unlock(transaction))).length > 0
        );
      } catch {
        if (performance.now() > deadline) throw new UnknownOutcome(cause);
      }
    }
  }
}
