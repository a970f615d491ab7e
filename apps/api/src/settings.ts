import type { Clock } from '#basics';

export type LogLine = Readonly<Record<string, unknown>>;

export interface Settings {
  /** A folder, or a store's URL. */
  readonly ledger: string;
  /** 0 picks a free one. */
  readonly port: number;
  readonly host: string;
  /** Whether this node closes each index at its rule book's time. */
  readonly schedule: boolean;
  /** Work in a thread sees the time at which it was started. */
  readonly clock: Clock;
  /** Requests a second for each user, on this node; 0 for no limit. */
  readonly rateLimit: number;
  readonly maxUploadBytes: number;
  /** How many jobs may wait in each lane. */
  readonly maxQueued: number;
  /** How often the store and the clock are looked at when no request asks. */
  readonly pollMs: number;
  /** How long work in hand may take to finish at shutdown. */
  readonly graceMs: number;
  /** Default: a line of JSON on standard error. */
  readonly log: (line: LogLine) => void;
  /** Served at `/`, if it exists. */
  readonly consoleFolder: string;
  readonly cacheFolder?: string;
  readonly keysFolder?: string;
}

export type ServiceOptions = Pick<Settings, 'ledger'> & Partial<Settings>;
