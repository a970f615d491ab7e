import type { RecordedEvent } from '@eventstore/db-client';
import { LedgerError } from '#basics';
import { BrokenLog } from '../../envelope.js';
import { UnknownOutcome, type SealedEvent, type StoredEvent } from '../../store.js';
import type { Address } from '../address.js';
import { cannotUse, noLedger } from '../failures.js';
import { EsdbClient, NO_REVISION, streamDamaged, Unconfirmed } from './client.js';
import { eventIn, eventRecord, markIn, markRecord, partOf, streamOf, type HeadMarker } from './records.js';

/** A mark and where it is. */
export interface Tail extends HeadMarker {
  readonly revision: number;
}

/**
 * A ledger's records. Its stream holds whole writes only: one that fits an append is in it, and a larger one goes to a
 * part, a stream of its own that counts from when a mark names it. So an abandoned write leaves nothing to skip.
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
    // A deleted stream looks like one that never was, and would take a new first write. Only `$tb` tells them apart.
    if (!first && (settings.$tb || (await this.client.last(this.name)))) {
      // Unless another process has just created it.
      await this.checkStart();
    } else if (!first) {
      if (!create) throw noLedger(this.location);
      await this.client.protect(this.name);
      await this.add(NO_REVISION, [], { head: 0 });
      await this.checkStart();
    }
    const limit = ['$maxAge', '$maxCount'].find((setting) => settings[setting]);
    if (limit) {
      const fault = `The stream ${this.name} at ${this.location} has ${limit} set, which would discard events.`;
      throw new LedgerError('refused', `${fault} Remove it from the stream's metadata.`);
    }
  }

  /** Deletion and every kind of truncation hide the first record before any other. */
  async checkStart(): Promise<void> {
    await this.positionAt(0);
  }

  async tail(): Promise<Tail> {
    const record = await this.client.last(this.name);
    if (!record) throw this.client.missing(this.name, 0);
    return { ...(markIn(record) ?? this.foreign(record)), revision: Number(record.revision) };
  }

  async *read(after: number): AsyncGenerator<StoredEvent> {
    const tail = await this.tail();
    if (tail.head <= after) return;
    let position = after;
    for await (const record of this.client.range(this.name, await this.startOf(after, tail), tail.revision)) {
      const mark = markIn(record);
      for await (const each of mark ? this.partIn(mark, position) : [record]) {
        const event = eventIn(each) ?? this.foreign(each);
        expectPosition((position += 1), event.position);
        yield event;
      }
      if (mark) expectPosition(position, mark.head);
    }
  }

  /** Appends events and their mark after `revision`. Gives nothing if another append has taken that place. */
  async add(revision: number, events: readonly SealedEvent[], mark: HeadMarker): Promise<Tail | undefined> {
    const records = [...events.map(eventRecord), markRecord(mark)];
    const commits = events.length > 0 || mark.part !== undefined;
    const added = await this.explained(this.client.append(this.name, revision, records), commits);
    return added ? { ...mark, revision: revision + records.length } : undefined;
  }

  /** Tries once to end a turn. If that fails, the lease ends it. */
  async vacate({ revision, head }: Tail): Promise<void> {
    await this.client.append(this.name, revision, [markRecord({ head })], false).catch(() => false);
  }

  /** Adds to the part `id`, which holds `count` events so far. */
  async stage(id: string, count: number, events: readonly SealedEvent[]): Promise<void> {
    const part = partOf(this.name, id);
    if (count === 0) await this.client.protect(part);
    if (await this.explained(this.client.append(part, count - 1, events.map(eventRecord)), false)) return;
    throw cannotUse('unavailable', this.location, `another program has changed the stream ${part}`, 'Try again.');
  }

  close(): Promise<void> {
    return this.client.close();
  }

  private async explained(append: Promise<boolean>, commits: boolean): Promise<boolean> {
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

  /** A revision to read from for the events after `after`. Most readers are not far behind, so it looks back first. */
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

  /** How far the log has got with this record. It never falls from one revision to the next. */
  private async positionAt(revision: number): Promise<number> {
    const record = await this.client.at(this.name, revision);
    if (!record) throw this.client.missing(this.name, revision);
    return markIn(record)?.head ?? eventIn(record)?.position ?? this.foreign(record);
  }

  private foreign({ streamId, revision }: RecordedEvent): never {
    throw streamDamaged(this.location, streamId, `holds at revision ${revision} a record that no ledger wrote there`);
  }
}

function expectPosition(expected: number, found: number): void {
  if (expected !== found)
    throw new BrokenLog(expected, 'an event is missing or out of order', `${expected}`, `${found}`);
}
