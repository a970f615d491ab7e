import type { RecordedEvent } from '@eventstore/db-client';
import { LedgerError, message } from '#basics';
import { BrokenLog } from '../../envelope.js';
import { UnknownOutcome, type SealedEvent, type StoredEvent } from '../../store.js';
import type { Address } from '../address.js';
import { cannotUse, noLedger } from '../failures.js';
import { EsdbClient, NO_REVISION, streamDamaged, Unconfirmed } from './client.js';
import { eventIn, eventRecord, markerIn, markerRecord, partOf, streamOf, type HeadMarker } from './records.js';

/** The last marker of a stream, and its revision. */
export interface Tail extends HeadMarker {
  readonly revision: number;
}

/**
 * A ledger's records in EventStoreDB. The main stream only ever holds whole writes. A write that fits one append goes
 * straight into it. A larger one is first staged in a stream of its own, called a part, and is committed by a marker
 * that names the part. So an abandoned write leaves nothing in the main stream for readers to skip.
 */
export class LedgerStream {
  private readonly client: EsdbClient;
  private readonly name: string;
  private readonly location: string;

  constructor(address: Address) {
    this.client = new EsdbClient(address);
    this.name = streamOf(address.ledger);
    this.location = address.location;
  }

  async open(create: boolean): Promise<void> {
    const [first, settings] = await Promise.all([this.client.at(this.name, 0), this.client.settings(this.name)]);
    // A deleted stream reads like one that never existed, and the server would accept a new first write to it. Only the
    // `$tb` (truncate before) setting in its metadata tells the two apart.
    if (!first && (settings.$tb || (await this.client.last(this.name)))) {
      // The first record is missing, so this throws, unless another process has created the stream since it was read.
      await this.checkStart();
    } else if (!first) {
      if (!create) throw noLedger(this.location);
      await this.client.protect(this.name);
      await this.add(NO_REVISION, [], { head: 0 });
      await this.checkStart();
    }
    const limit = ['$maxAge', '$maxCount'].find((setting) => settings[setting]);
    if (limit) {
      throw new LedgerError(
        'refused',
        message('esdb.discards-events', { stream: this.name, location: this.location, setting: limit }),
      );
    }
  }

  /** Throws if the stream was deleted or truncated. Either removes the first record, so only that one is read. */
  async checkStart(): Promise<void> {
    await this.positionAt(0);
  }

  async tail(): Promise<Tail> {
    const record = await this.client.last(this.name);
    if (!record) throw this.client.missing(this.name, 0);
    return { ...(markerIn(record) ?? this.foreign(record)), revision: Number(record.revision) };
  }

  async *read(after: number): AsyncGenerator<StoredEvent> {
    const tail = await this.tail();
    if (tail.head <= after) return;
    let position = after;
    for await (const record of this.client.range(this.name, await this.startOf(after, tail), tail.revision)) {
      const marker = markerIn(record);
      for await (const each of marker ? this.partIn(marker, position) : [record]) {
        const event = eventIn(each) ?? this.foreign(each);
        expectPosition((position += 1), event.position);
        yield event;
      }
      if (marker) expectPosition(position, marker.head);
    }
  }

  /** Appends events and their marker after `revision`. Returns undefined if another append got there first. */
  async add(revision: number, events: readonly SealedEvent[], marker: HeadMarker): Promise<Tail | undefined> {
    const records = [...events.map(eventRecord), markerRecord(marker)];
    const commits = events.length > 0 || marker.part !== undefined;
    const added = await this.confirmed(this.client.append(this.name, revision, records), commits);
    return added ? { ...marker, revision: revision + records.length } : undefined;
  }

  /** Tries once to give up the right to write next. If that fails, other writers wait until the lease runs out. */
  async vacate({ revision, head }: Tail): Promise<void> {
    await this.client.append(this.name, revision, [markerRecord({ head })], false).catch(() => false);
  }

  /** Adds to the part `id`, which holds `count` events so far. */
  async stage(id: string, count: number, events: readonly SealedEvent[]): Promise<void> {
    const part = partOf(this.name, id);
    if (count === 0) await this.client.protect(part);
    if (await this.confirmed(this.client.append(part, count - 1, events.map(eventRecord)), false)) return;
    const cause = message('esdb.stream-changed', { stream: part });
    const advice = message('store.try-again');
    throw new LedgerError('unavailable', message('store.cannot-use', { location: this.location, cause, advice }));
  }

  close(): Promise<void> {
    return this.client.close();
  }

  private async confirmed(append: Promise<boolean>, commits: boolean): Promise<boolean> {
    try {
      return await append;
    } catch (error) {
      if (!(error instanceof Unconfirmed)) throw error;
      throw commits ? new UnknownOutcome(error) : cannotUse('unavailable', this.location, error);
    }
  }

  private partIn({ head, part }: HeadMarker, after: number): AsyncIterable<RecordedEvent> | RecordedEvent[] {
    if (!part) return [];
    return this.client.range(partOf(this.name, part.id), Math.max(0, after - part.after), head - part.after - 1);
  }

  /**
   * The revision from which to read to get the events after position `after`. Most readers are nearly up to date, so
   * the search starts at the end of the stream and goes back in growing steps.
   */
  private async startOf(after: number, tail: Tail): Promise<number> {
    if (after === 0) return 0;
    let [low, high] = [0, tail.revision];
    for (let step = 2; high - low > 1; step *= 2) {
      const probe = Math.max(high - step, Math.floor((low + high) / 2));
      const position = await this.positionAt(probe);
      if (position === after) return probe + 1;
      if (position < after) low = probe;
      else high = probe;
    }
    return high;
  }

  /**
   * The log's position as of the record at `revision`. It never falls as the revision rises, so a binary search works.
   */
  private async positionAt(revision: number): Promise<number> {
    const record = await this.client.at(this.name, revision);
    if (!record) throw this.client.missing(this.name, revision);
    return markerIn(record)?.head ?? eventIn(record)?.position ?? this.foreign(record);
  }

  private foreign({ streamId, revision }: RecordedEvent): never {
    throw streamDamaged(this.location, streamId, message('esdb.foreign-record', { revision: String(revision) }));
  }
}

function expectPosition(expected: number, found: number): void {
  if (expected !== found) throw new BrokenLog(expected, message('chain.out-of-order'), `${expected}`, `${found}`);
}
