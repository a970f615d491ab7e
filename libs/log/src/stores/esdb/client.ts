import type { Readable } from 'node:stream';
import { setImmediate as nextTask, setTimeout as sleep } from 'node:timers/promises';
import {
  AccessDeniedError,
  BACKWARDS,
  END,
  EventStoreDBClient,
  MaxAppendSizeExceededError,
  NO_STREAM,
  StreamDeletedError,
  StreamNotFoundError,
  WrongExpectedVersionError,
  type EventData,
  type ReadStreamOptions,
  type RecordedEvent,
  type StreamMetadata,
} from '@eventstore/db-client';
import { LedgerError, message, messageOf, required, type Message } from '#basics';
import type { Address } from '../address.js';
import { accessDenied, cannotUse } from '../failures.js';

/** Enough tries to be redirected to the leader and to replace a dead connection. */
const TRIES = 3;
const PAUSE_MS = 50;
/** The revision of a stream that has no records. The first record has revision 0. */
export const NO_REVISION = -1;

const ignore = (): void => {};

/** No answer to an append arrived, so it may or may not have been stored. */
export class Unconfirmed extends Error {}

interface ClientInternals {
  supports: () => Promise<boolean>;
  handleError: (...details: unknown[]) => Promise<void>;
}

function newClient({ url, location, timeoutMs }: Address): EventStoreDBClient {
  let client: EventStoreDBClient;
  try {
    client = EventStoreDBClient.connectionString(`${url}${url.includes('?') ? '&' : '?'}defaultDeadline=${timeoutMs}`);
  } catch (error) {
    // The client's error is not attached as the cause, because it contains the whole URL, with any password.
    const reason = /^[^:]+:\/\/[^:@]*:?@/.test(url) ? message('address.no-password') : messageOf(error);
    throw new LedgerError('usage', message('address.rejected', { location, cause: reason }));
  }
  const internals = client as unknown as ClientInternals;
  // Makes the client use plain appends: its BatchAppend has no timeout, and shares its failures between clients.
  // Per-call credentials would do the same, but a user who signs in with a certificate has none.
  internals.supports = () => Promise.resolve(false);
  // The client calls `handleError` without awaiting it, and it rejects if rediscovering the cluster fails. An unhandled
  // rejection would end the process, so it is caught here.
  const { handleError } = internals;
  internals.handleError = (...details) => handleError(...details).catch(ignore);
  return client;
}

export function streamDamaged(location: string, stream: string, fault: Message): LedgerError {
  return new LedgerError('corrupt', message('esdb.stream-damaged', { location, stream, fault }));
}

/** The few calls that the store needs, each with a deadline and with retries. */
export class EsdbClient {
  private readonly client: EventStoreDBClient;

  constructor(private readonly address: Address) {
    this.client = newClient(address);
  }

  /** The last record of a stream, if there is such a stream. */
  last(stream: string): Promise<RecordedEvent | undefined> {
    return this.one(stream, { direction: BACKWARDS, fromRevision: END });
  }

  /** The record at `revision`, or undefined if it does not exist or has been deleted or truncated away. */
  async at(stream: string, revision: number): Promise<RecordedEvent | undefined> {
    const record = await this.one(stream, { fromRevision: BigInt(revision) });
    return record?.revision === BigInt(revision) ? record : undefined;
  }

  /** Every record from revision `first` to `last`. A read that breaks off is taken up where it stopped. */
  async *range(stream: string, first: number, last: number): AsyncGenerator<RecordedEvent> {
    let next = first;
    for (let tries = 1; next <= last; tries += 1) {
      try {
        for await (const record of this.records(stream, { fromRevision: BigInt(next), maxCount: last - next + 1 })) {
          if (record.revision !== BigInt(next)) break;
          [next, tries] = [next + 1, 0];
          yield record;
        }
        if (tries >= TRIES) throw this.missing(stream, next);
      } catch (error) {
        await this.beforeRetry(stream, error, tries < TRIES);
      }
    }
  }

  missing(stream: string, revision: number): LedgerError {
    return streamDamaged(this.address.location, stream, message('esdb.revision-missing', { revision }));
  }

  /**
   * Appends directly after revision `after`, and returns false if another append got there first. The server ignores a
   * repeat of the same ids at the same revision, so retrying is safe. With `mayRetry` false it tries only once.
   */
  async append(stream: string, after: number, records: EventData[], mayRetry: boolean = true): Promise<boolean> {
    const options = {
      expectedRevision: after === NO_REVISION ? NO_STREAM : BigInt(after),
      requiresLeader: true,
    } as const;
    const deadline = performance.now() + this.address.timeoutMs;
    for (let tries = 1; ; tries += 1) {
      try {
        // Lets the client finish closing a failed channel: an append on a closed one would never settle.
        await nextTask();
        await this.client.appendToStream(stream, records, options);
        return true;
      } catch (error) {
        const taken = error instanceof WrongExpectedVersionError;
        const final = this.finalFailure(stream, error);
        if (tries === 1 && taken) return false;
        if (tries === 1 && final) throw final;
        // The outcome is in doubt: one of the tries may have been stored, or may still be. So read back the revision at
        // which the last record would be.
        const found = await this.at(stream, after + records.length).catch(() => null);
        if (found?.id === required(records.at(-1), 'A record').id) return true;
        if (found || (taken && found !== null)) return false;
        if (final || !mayRetry || (tries >= TRIES && performance.now() > deadline)) {
          throw new Unconfirmed(messageOf(error), { cause: error });
        }
        await sleep(PAUSE_MS * Math.min(tries, 10));
      }
    }
  }

  /** The stream's metadata. It is empty if there is none, or if this user may not read it. */
  async settings(stream: string): Promise<Readonly<Record<string, unknown>>> {
    try {
      const data = (await this.last(`$$${stream}`))?.data;
      return typeof data === 'object' ? { ...data } : {};
    } catch (error) {
      if (error instanceof LedgerError && error.kind === 'refused') return {};
      throw error;
    }
  }

  /**
   * Lets only admins delete or truncate the stream, which by default any user may do. If the stream has metadata
   * already, such as an operator's own settings, it is left unchanged.
   */
  async protect(stream: string): Promise<void> {
    const metadata: StreamMetadata = { acl: { deleteRoles: ['$admins'], metaWriteRoles: ['$admins'] } };
    await this.retried(stream, async () => {
      try {
        await nextTask();
        await this.client.setStreamMetadata(stream, metadata, { expectedRevision: NO_STREAM, requiresLeader: true });
      } catch (error) {
        if (!(error instanceof WrongExpectedVersionError || error instanceof AccessDeniedError)) throw error;
      }
    });
  }

  close(): Promise<void> {
    // `dispose` cancels every read at once. It is not awaited, because it would then wait for any reader that has
    // paused.
    this.client.dispose().catch(ignore);
    return Promise.resolve();
  }

  private one(stream: string, options: ReadStreamOptions): Promise<RecordedEvent | undefined> {
    return this.retried(stream, async () => {
      let found: RecordedEvent | undefined;
      for await (const record of this.records(stream, { ...options, maxCount: 1 })) found = record;
      return found;
    });
  }

  /**
   * Reads once from the cluster's leader, whose data is never stale. The client library neither times out nor cancels a
   * read, so both are done here.
   */
  private async *records(stream: string, options: ReadStreamOptions): AsyncGenerator<RecordedEvent> {
    const call = this.client.readStream(stream, { ...options, requiresLeader: true }, { highWaterMark: 1 });
    const source = new Promise<Readable>((resolve) => call.once('pipe', (piped) => resolve(piped as Readable)));
    call.on('error', ignore);
    const giveUp = (): unknown => call.destroy(new Error(`no answer in ${this.address.timeoutMs / 1000} seconds`));
    let timer = setTimeout(giveUp, this.address.timeoutMs);
    try {
      for await (const { event } of call) {
        clearTimeout(timer);
        if (event) yield event;
        timer = setTimeout(giveUp, this.address.timeoutMs);
      }
    } catch (error) {
      if (!(error instanceof StreamNotFoundError)) throw error;
    } finally {
      clearTimeout(timer);
      call.cancel().catch(ignore);
      // Drain what is left, since the client does not free a call until all the data that arrived on it has been read.
      void source.then((arrived) => arrived.unpipe().resume());
    }
  }

  private async retried<T>(stream: string, call: () => Promise<T>): Promise<T> {
    for (let tries = 1; ; tries += 1) {
      try {
        return await call();
      } catch (error) {
        await this.beforeRetry(stream, error, tries < TRIES);
      }
    }
  }

  private async beforeRetry(stream: string, error: unknown, mayRetry: boolean): Promise<void> {
    const final = this.finalFailure(stream, error);
    if (final || !mayRetry) throw final ?? cannotUse('unavailable', this.address.location, error);
    await sleep(PAUSE_MS);
  }

  /** The error to report if retrying cannot help, or undefined if a retry might succeed. */
  private finalFailure(stream: string, error: unknown): LedgerError | undefined {
    const { location } = this.address;
    if (error instanceof LedgerError) return error;
    if (error instanceof AccessDeniedError) return accessDenied(location, error);
    if (error instanceof StreamDeletedError) return streamDamaged(location, stream, message('esdb.stream-deleted'));
    if (!(error instanceof MaxAppendSizeExceededError)) return undefined;
    return cannotUse('refused', location, error, message('esdb.append-too-large'));
  }
}
