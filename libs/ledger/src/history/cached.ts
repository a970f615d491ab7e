import { BLOCK, MerkleTree, rootOf, type Hash, type SqliteStore, type LogHead } from '#log';
import { BadCache, EventIndex, type Manifest } from './event-index.js';
import type { EventTypes } from './event-type.js';
import { LoggedHistory, type CheckedEvent } from './logged.js';
import { Topic } from './topic.js';

/** Raise this when an event type's tags change, or the envelope gains a field. */
const EVENT_INDEX_VERSION = 2;

/** The topic that caches Merkle roots. An entry's key is the root of the block of events that ends at its position. */
const BLOCKS = '#blocks';

/** A history that opens without reading the log, and loads only the topics that a query touches. */
export class CachedHistory extends LoggedHistory {
  readonly tree: MerkleTree = new MerkleTree({
    hashes: (first, last) => this.log.hashes(first, last),
    blockRoot: (first) => this.blockRoots().get(first + BLOCK - 1),
  });
  private blocks = new Map<number, Hash>();
  private readonly eventIndex: EventIndex;
  private manifest: Manifest | undefined;

  constructor(log: SqliteStore, types: EventTypes, file?: string) {
    super(log, types);
    const versions = [...types.values()].map(
      ({ name, version, calculation = 0 }) => `${name}@${version}.${calculation}`,
    );
    this.eventIndex = new EventIndex([EVENT_INDEX_VERSION, ...versions].join(' '), file);
  }

  /** Catches up with the log, at least as far as `through`, which is the end of a write. */
  advance(through: number): void {
    if (this.manifest && through <= this.head) return;
    let manifest = this.matching(this.eventIndex.manifest());
    if (manifest.logHead.position < through)
      manifest = this.eventIndex.extend((logHead) => this.withBlocks(logHead, through));
    const additions = [...this.topics].map(
      ([name, topic]) => [topic, this.eventIndex.entries(name, this.manifest, manifest)] as const,
    );
    for (const [topic, entries] of additions) for (const entry of entries) topic.add(entry);
    this.manifest = manifest;
    this.head = manifest.logHead.position;
  }

  override catchUpWithCache(): void {
    this.advance(this.eventIndex.manifest().logHead.position);
  }

  close(): void {
    this.eventIndex.close();
  }

  protected override loadTopic(name: string): Topic {
    return new Topic(this.manifest && this.eventIndex.entries(name, undefined, this.manifest));
  }

  private *withBlocks(logHead: LogHead, through: number): Generator<CheckedEvent, LogHead> {
    const events = this.follow(logHead, this.log.readNow(logHead.position, through));
    for (let next = events.next(); ; next = events.next()) {
      if (next.done) return next.value;
      const { position } = next.value.event;
      if (position % BLOCK === 0)
        next.value.tags.push([BLOCKS, rootOf(this.log.hashes(position - BLOCK + 1, position))]);
      yield next.value;
    }
  }

  private blockRoots(): ReadonlyMap<number, Hash> {
    const { entries } = this.topic(BLOCKS);
    if (this.blocks.size < entries.length) this.blocks = new Map(entries.map(({ position, key }) => [position, key]));
    return this.blocks;
  }

  /**
   * Returns the manifest, or throws if the cache was not built from this log. Comparing the hash of the last indexed
   * event is enough, since each event's hash covers the event before it.
   */
  private matching(manifest: Manifest): Manifest {
    const { position, hash } = manifest.logHead;
    if (position >= this.head && (position === 0 || this.log.hashes(position, position)[0] === hash)) return manifest;
    throw new BadCache('The cache is of another log');
  }
}
