import pg from 'pg';
import { codeOf, LedgerError, message } from '#basics';
import type { Address } from '../address.js';
import { accessDenied, cannotUse, noLedger, stillBusy } from '../failures.js';

const ignore = (): void => {};

/** One connection, borrowed from the pool until `release` is called. It throws only `LedgerError`. */
export class Session {
  private isHealthy = true;

  constructor(
    private readonly client: pg.PoolClient,
    private readonly address: Address,
  ) {}

  /** `extraMs` is added to the timeout, for a statement that is expected to wait, such as one that takes a lock. */
  async query<Row extends object>(text: string, values?: unknown[], extraMs: number = 0): Promise<Row[]> {
    const statement = { text, values, query_timeout: this.address.timeoutMs + extraMs };
    try {
      return (await this.client.query<Row>(statement)).rows;
    } catch (error) {
      this.isHealthy = false;
      throw asLedgerError(this.address.location, error);
    }
  }

  /**
   * Returns the connection to the pool. If it has failed it is closed instead, which rolls back any open transaction.
   */
  release(): void {
    this.client.release(!this.isHealthy);
  }

  async rollBack(): Promise<void> {
    if (this.isHealthy) await this.query('ROLLBACK').catch(ignore);
  }
}

/** A pool that opens connections on demand, so it recovers by itself after the server has been down. */
export class Connections {
  private readonly pool: pg.Pool;

  constructor(private readonly address: Address) {
    this.pool = new pg.Pool({
      connectionString: address.url,
      fallback_application_name: 'index-ledger',
      connectionTimeoutMillis: address.timeoutMs,
      keepAlive: true,
      allowExitOnIdle: true,
    });
    // An error on an idle connection would end the process if nothing listened. The next statement reports it anyway.
    this.pool.on('error', ignore).on('connect', (client) => client.on('error', ignore));
  }

  /**
   * Borrows a connection and runs `first` on it. Any of the pool's idle connections may have died unnoticed, so if
   * `first` fails as `unavailable` it is retried, at most once for each idle connection.
   */
  async start<T>(first: (session: Session) => Promise<T>): Promise<[Session, T]> {
    for (let retries = this.pool.idleCount; ; retries = Math.min(retries - 1, this.pool.idleCount)) {
      const session = await this.connect();
      try {
        return [session, await first(session)];
      } catch (error) {
        session.release();
        if (retries <= 0 || !isOutage(error)) throw error;
      }
    }
  }

  async query<Row extends object>(text: string, values?: unknown[]): Promise<Row[]> {
    const [session, rows] = await this.start((lent) => lent.query<Row>(text, values));
    session.release();
    return rows;
  }

  async close(): Promise<void> {
    if (!this.pool.ending) await this.pool.end();
  }

  private async connect(): Promise<Session> {
    try {
      return new Session(await this.pool.connect(), this.address);
    } catch (error) {
      throw asLedgerError(this.address.location, error);
    }
  }
}

export const isOutage = (error: unknown): boolean => error instanceof LedgerError && error.kind === 'unavailable';

/**
 * Whether the error says that the server ended a transaction for being idle too long, which is how a lease runs out.
 */
export const endedLease = (error: unknown): boolean => error instanceof Error && codeOf(error.cause) === '25P03';

/** The codes are PostgreSQL's SQLSTATE. */
function asLedgerError(location: string, cause: unknown): LedgerError {
  const code = codeOf(cause) ?? '';
  if (code === '42P01') return noLedger(location);
  if (code === '55P03') return stillBusy(location);
  if (code === '3D000') return cannotUse('not-found', location, cause, message('postgres.no-database'));
  if (code === '42703') return cannotUse('refused', location, cause, message('postgres.foreign-table'));
  if (code === '25006') return cannotUse('unavailable', location, cause, message('postgres.read-only'));
  if (code === '53100') return cannotUse('unavailable', location, cause, message('postgres.disk-full'));
  const noPassword = cause instanceof Error && cause.message.startsWith('SASL:');
  if (code.startsWith('28') || code === '42501' || noPassword) return accessDenied(location, cause);
  return cannotUse('unavailable', location, cause);
}
