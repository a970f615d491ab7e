import type { Clock } from '#basics';

export type LogLine = Readonly<Record<string, unknown>>;

/** How one node of the service is configured. It is an abstract class so that Nest can inject it by its type. */
export abstract class Settings {
  /** A folder, or a store's URL. */
  abstract readonly ledger: string;
  /** 0 picks a free port. */
  abstract readonly port: number;
  abstract readonly host: string;
  /** Whether this node sends ticks, and closes each index at its rule book's time. */
  abstract readonly schedule: boolean;
  /**
   * Tests and the demo replace the real clock. For a job in a worker thread, a replaced clock stays at the time when
   * the job started.
   */
  abstract readonly clock: Clock;
  /** Requests a second for each user, on this node; 0 for no limit. */
  abstract readonly rateLimit: number;
  abstract readonly maxUploadBytes: number;
  /** How many jobs may wait in each worker pool. */
  abstract readonly maxQueued: number;
  /** How often background tasks check the store and the clock. */
  abstract readonly pollMs: number;
  /** How long running jobs may take to finish at shutdown. */
  abstract readonly graceMs: number;
  /** Receives each record of the service's own log. Default: writes it to standard error as a line of JSON. */
  abstract readonly log: (line: LogLine) => void;
  /** The folder of the built console. It is served at `/` if it exists. */
  abstract readonly consoleFolder: string;
  abstract readonly cacheFolder?: string;
  abstract readonly keysFolder?: string;
}

export type ServiceOptions = Pick<Settings, 'ledger'> & Partial<Settings>;
