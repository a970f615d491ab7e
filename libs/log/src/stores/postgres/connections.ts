import pg from 'pg';
import { codeOf, LedgerError } from '#basics';
import type { Address } from '../address.js';
import { accessDenied, cannotUse, noLedger, stillBusy } from '../failures.js';

const ignore = (): void => {};

/** One connection, lent until `release`. It throws only `LedgerError`. */
export class Session {
  private sound = true;

  constructor(
    private readonly client: pg.PoolClient,
    private readonly address: Address,
  ) {}

  /** `extraMs` is for a statement that is expected to wait. */
  async query<Row extends object>(text: string, values?: unknown[], extraMs: number = 0): Promise<Row[]> {
    const statement = { text, values, query_timeout: this.address.timeoutMs + extraMs };
    try {
      return (await this.client.query<Row>(statement)).rows;
    } catch (error) {
      this.sound = false;
      throw explained(this.address.location, error);
    }
  }

  /** A connection that has failed is closed, which also rolls back what it had begun. */
  release(): void {
    this.client.release(!this.sound);
  }

  async rollBack(): Promise<void> {
    if (this.sound) await this.query('ROLLBACK').catch(ignore);
  }
}

/** Connections that are made when needed, and so come back when the server does. */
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
    // An error between statements would end the process. The next statement reports it.
    this.pool.on('error', ignore).on('connect', (client) => client.on('error', ignore));
  }

  /** Starts on a session. It tries again for each idle connection, since any of them may have died unnoticed. */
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
      throw explained(this.address.location, error);
    }
  }
}

export const isOutage = (error: unknown): boolean => error instanceof LedgerError && error.kind === 'unavailable';

/** The server has ended a transaction that was idle for too long. */
export const endedLease = (error: unknown): boolean => error instanceof Error && codeOf(error.cause) === '25P03';

/** The codes are PostgreSQL's SQLSTATE. */
function explained(location: string, cause: unknown): LedgerError {
  const code = codeOf(cause) ?? '';
  if (code === '42P01') return noLedger(location);
  if (code === '55P03') return stillBusy(location);
  if (code === '3D000') return cannotUse('not-found', location, cause, 'Check its name, or create it with createdb.');
  if (code === '42703')
    return cannotUse('refused', location, cause, "That table is not a ledger's. Name another ledger.");
  if (code === '25006') return cannotUse('unavailable', location, cause, 'Give the address of the primary server.');
  if (code === '53100') return cannotUse('unavailable', location, cause, 'Free some space on the server.');
  const noPassword = cause instanceof Error && cause.message.startsWith('SASL:');
  if (code.startsWith('28') || code === '42501' || noPassword) return accessDenied(location, cause);
  return cannotUse('unavailable', location, cause);
}
