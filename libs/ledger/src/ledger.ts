import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { LedgerError, message, nameSchema, schemaErrorOf, type Clock } from '#basics';
import {
  EMPTY_HEAD,
  noLedger,
  seal,
  UnknownOutcome,
  WriteConflict,
  type LogHead,
  type SealedEvent,
  type Store,
  type Unsealed,
  type WriteReservation,
} from '#log';
import { draft, type Draft, type EventTypes } from './history/event-type.js';
import { resolveKnownAt, type KnownAt } from './history/known-at.js';
import { ledgerCreated } from './history/ledger-created.js';
import type { LoggedHistory } from './history/logged.js';
import { View } from './history/view.js';
import { cacheFolderOf, keysFolderOf } from './storage/location.js';
import { openStore } from './storage/open-store.js';
import { Reader } from './storage/reader.js';

type Writer = Pick<Store, 'append'>;

export interface LedgerOptions {
  readonly clock?: Clock;
  /**
   * Default: INDEX_LEDGER_CACHE, or else `cache` in the ledger's folder. For a remote store, which has no folder, the
   * fallback is under `~/.cache/index-ledger`.
   */
  readonly cacheFolder?: string;
  /**
   * Default: INDEX_LEDGER_KEYS, or else `keys` in the ledger's folder. For a remote store, which has no folder, the
   * fallback is under `~/.config/index-ledger`.
   */
  readonly keysFolder?: string;
  /** Wraps the store at each attempt to write, so that a test can inject faults. */
  readonly intercept?: (writer: Writer) => Writer;
}

/** What a command decided: the events to append as one write, and the result to return to its caller. */
export interface Plan<T> {
  readonly drafts: Iterable<Draft>;
  readonly result: T;
}

/** A command's result, with the ledger's last position after the write. */
export type Written<T> = T & { readonly position: number; readonly events_written: number };

const OPTIMISTIC_TRIES = 2;
const MOST_TRIES = 20;

/** One open ledger. Queries are functions of a `View`; commands are functions from a `View` to a `Plan`. */
export class Ledger {
  readonly clock: Clock;
  readonly keysFolder: string;
  private readonly reader: Reader;
  private readonly intercept: (writer: Writer) => Writer;
  private queue: Promise<unknown> = Promise.resolve();

  private constructor(
    readonly store: Store,
    location: string,
    readonly types: EventTypes,
    options: LedgerOptions,
  ) {
    this.clock = options.clock ?? Date.now;
    this.keysFolder = keysFolderOf(location, options.keysFolder ?? process.env.INDEX_LEDGER_KEYS);
    const cacheFolder = cacheFolderOf(location, options.cacheFolder ?? process.env.INDEX_LEDGER_CACHE);
    this.reader = new Reader(store, types, cacheFolder);
    this.intercept = options.intercept ?? ((writer) => writer);
  }

  /** `location` is a folder or a store's URL. `types` are the events that may be in its log. */
  static async open(location: string, types: EventTypes, options: LedgerOptions = {}): Promise<Ledger> {
    const store = await openStore(location);
    try {
      if ((await store.head()) === 0) throw noLedger(store.location);
      return new Ledger(store, location, types, options);
    } catch (error) {
      await store.close();
      throw error;
    }
  }

  /** Creates a ledger and returns true. If one exists there already, it is left unchanged and the result is false. */
  static async init(
    location: string,
    actor: string,
    { clock = Date.now, synthetic = false }: { readonly clock?: Clock; readonly synthetic?: boolean } = {},
  ): Promise<boolean> {
    checkActor(actor);
    const store = await openStore(location, { create: true });
    try {
      const first = draft(ledgerCreated, { id: randomUUID(), ...(synthetic && { synthetic }) }, { command: 'init' });
      await store.append(0, seal(EMPTY_HEAD, actor, clock(), checked([first])));
      return true;
    } catch (error) {
      if (error instanceof WriteConflict) return false;
      throw error;
    } finally {
      await store.close();
    }
  }

  /** Answers a query from what was known at a position or time, or now. The query may be run more than once. */
  read<T>(query: (view: View, history: LoggedHistory) => T, knownAt?: KnownAt): Promise<T> {
    return this.reader.use((history) =>
      query(new View(history, resolveKnownAt(history, knownAt, this.clock())), history),
    );
  }

  /**
   * Appends all of a plan's events or none. If another writer appends first, `plan` is called again on the longer log,
   * so its checks always hold at the position where its events are stored.
   */
  write<T extends object>(actor: string, plan: (view: View, now: number) => Plan<T>): Promise<Written<T>> {
    const written = this.queue.then(() => this.writeWithRetries(checkActor(actor), plan));
    this.queue = written.catch(() => undefined);
    return written;
  }

  async close(): Promise<void> {
    await this.queue;
    await this.reader.close();
    await this.store.close();
  }

  private async writeWithRetries<T extends object>(
    actor: string,
    plan: (view: View, now: number) => Plan<T>,
  ): Promise<Written<T>> {
    let reservation: WriteReservation | undefined;
    for (let tries = 1; ; tries++) {
      const started = performance.now();
      try {
        const { logHead, drafts, result } = await this.read((view, history) => ({
          logHead: history.logHeadAt(view.position),
          ...plan(view, this.clock()),
        }));
        const position = await this.append(
          reservation ?? this.store,
          logHead,
          seal(logHead, actor, this.clock(), checked(drafts)),
        );
        return { ...result, position, events_written: position - logHead.position };
      } catch (error) {
        if (!(error instanceof WriteConflict) || tries === MOST_TRIES) throw error;
      } finally {
        await reservation?.release();
      }
      const took = performance.now() - started;
      // A plan that is slow to make could lose to quicker writers for ever. So after a few conflicts it reserves the
      // next write, and the others wait.
      reservation = tries >= OPTIMISTIC_TRIES ? await this.store.reserve(took) : undefined;
      if (!reservation) await sleep(Math.random() * 20);
    }
  }

  private async append(writer: Writer, logHead: LogHead, events: Generator<SealedEvent>): Promise<number> {
    const first = events.next();
    if (first.done) return logHead.position;
    let last = first.value;
    function* watched(): Generator<SealedEvent> {
      yield last;
      for (last of events) yield last;
    }
    try {
      await this.intercept(writer).append(logHead.position, watched());
    } catch (error) {
      if (!(error instanceof UnknownOutcome && last.end && (await this.holds(last)))) throw error;
    }
    // Index the new events now, so that the next query need not. The write has succeeded, so an error here is ignored:
    // the next query will meet it and report it.
    await this.read(() => undefined).catch(() => undefined);
    return last.position;
  }

  /** After a write whose outcome is unknown: whether its last event did reach the log. */
  private holds({ position, hash }: SealedEvent): Promise<boolean> {
    const there = this.read((view, history) => position <= view.position && history.stored(position).hash === hash);
    return there.catch(() => false);
  }
}

function checkActor(actor: string): string {
  if (nameSchema.safeParse(actor).success && !/\p{Cs}/u.test(actor)) return actor.normalize('NFC');
  throw new LedgerError('usage', message('actor.invalid'));
}

/** Checks each event against its schema before it is stored, because a malformed one could never be removed. */
function* checked(drafts: Iterable<Draft>): Generator<Unsealed> {
  for (const { type, data, cause } of drafts) {
    const error = schemaErrorOf(type.schema, data);
    if (error) throw new Error(`A ${type.name} event was about to be written malformed: ${error.message}`);
    yield { type: type.name, version: type.version, cause, data };
  }
}
