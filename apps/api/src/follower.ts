import { EventEmitter, once } from 'node:events';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { LedgerError, RecentlyUsed, required } from '#basics';
import { parseEnvelope } from '#log';
import { resolveKnownAt, type Ledger, type LoggedHistory, type View } from '#ledger';
import { Problem } from './routing/problem.js';
import { job } from './work/job.js';
import type { Workers } from './work/workers.js';

export const fileLog = job('file', (_: undefined, { ledger }) => ledger.read((view) => view.position));

/** So few events take the event loop less time to check than to hand to a thread. */
const FEW_EVENTS = 8;

interface Known {
  readonly view: View;
  readonly history: LoggedHistory;
}

const ignore = (): void => {};

/**
 * The event loop's view of the ledger. Checking and filing a large write takes seconds and a lock, so a thread does
 * that, and the event loop only picks up what has been filed.
 */
export class Follower {
  private readonly changes = new EventEmitter().setMaxListeners(0);
  private hashes = new RecentlyUsed<number, string>(1000);
  private looking: Promise<unknown> = Promise.resolve();
  private nextLook: Promise<void> | undefined;
  private filing: Promise<unknown> | undefined;
  /** The head of the store when it was last found to be one import ahead. */
  private importEnd = 0;

  private constructor(
    private readonly ledger: Ledger,
    private readonly workers: Workers,
    private known: Known,
  ) {}

  static async start(ledger: Ledger, workers: Workers): Promise<Follower> {
    const known = await ledger.read((view, history) => ({ view, history }));
    // Starting the thread now spares the queries that would wait for it at the first large write.
    workers.run('filing', fileLog, undefined).catch(ignore);
    return new Follower(ledger, workers, known);
  }

  get position(): number {
    return this.known.view.position;
  }

  /**
   * Takes in all that the store held when this was called, except an import that is still being filed. Callers share
   * one look at the store, but never one that began before they came, which could miss a revocation.
   */
  catchUp(): Promise<void> {
    return (this.nextLook ??= this.looking.then(async () => {
      // The requests that came in one turn of the event loop share a look.
      await nextTurn();
      this.nextLook = undefined;
      const look = this.look();
      this.looking = look.catch(ignore);
      return look.catch((cause: unknown) => {
        // Nobody is identified yet, and the store's own words say where it is.
        throw new Problem('unavailable', 'The ledger cannot be read just now. Try again shortly.', {}, { cause });
      });
    }));
  }

  /** The position that a `knownAt` stands for. An import that is being filed is waited for, unless it is known to lie later. */
  async positionOf(knownAt: string | number | undefined): Promise<number> {
    if (this.importEnd > this.position && !(Number(knownAt) <= this.position)) {
      await this.filing;
      await this.catchUp();
    }
    if (knownAt === undefined) return this.position;
    return this.read((_, history) => resolveKnownAt(history, knownAt, this.ledger.clock())).catch((error: unknown) => {
      // These words name only positions and times, so a limited token may read them.
      throw error instanceof LedgerError && error.kind === 'refused' ? new Problem('refused', error.message) : error;
    });
  }

  /** Answers from what has been taken in, without asking the store. */
  async read<T>(query: (view: View, history: LoggedHistory) => T, position: number = this.position): Promise<T> {
    try {
      return query(this.known.view.at(position), this.known.history);
    } catch (error) {
      const aboutCache = error instanceof LedgerError ? error.kind === 'corrupt' : !(error instanceof Problem);
      if (!aboutCache) throw error;
      // The ledger's own reading replaces a cache that has gone bad.
      return this.ledger.read((view, history) => {
        this.takeIn({ view, history });
        return query(view.at(position), history);
      });
    }
  }

  /** It commits to the whole log up to there, so a ledger that was restored and went another way has another. */
  hashAt(position: number): string {
    const known = this.hashes.get(position);
    return (
      known ?? this.hashes.set(position, required(this.known.history.log.hashes(position, position)[0], 'the hash'))
    );
  }

  /** Resolves once the position has moved, or the signal has fired. */
  async changed(signal: AbortSignal): Promise<void> {
    await once(this.changes, 'change', { signal }).catch(ignore);
  }

  private takeIn(known: Known): void {
    if (known.view.position < this.position) this.importEnd = 0;
    const moved = known.view.position !== this.position;
    if (known.history !== this.known.history) this.hashes = new RecentlyUsed(1000);
    this.known = known;
    if (moved) this.changes.emit('change');
  }

  private async look(): Promise<void> {
    const head = await this.ledger.store.head();
    if (head === this.position) return;
    if (head > this.position) {
      await this.read((view, history) => {
        history.catchUpWithCache();
        this.takeIn({ view: view.at(history.head), history });
      });
      if (head <= this.position) return;
    }
    if (head - this.position > FEW_EVENTS) {
      // The thread has been through this import, and has failed or filed it in a cache that has since been replaced.
      const tried = this.filing === undefined && this.importEnd === head;
      this.filing ??= this.workers.run('filing', fileLog, undefined).finally(() => (this.filing = undefined));
      const { filing } = this;
      filing.catch(ignore);
      if (!tried && (await this.isOneImport(head))) return;
      await filing;
    }
    this.takeIn(await this.ledger.read((view, history) => ({ view, history })));
  }

  /** An import holds no revocation and no publication, so queries need not wait for it. */
  private async isOneImport(head: number): Promise<boolean> {
    if (this.importEnd === head) return true;
    const [first, last] = [await this.fileAt(this.position + 1), await this.fileAt(head)];
    if (first === undefined || first !== last) return false;
    this.importEnd = head;
    return true;
  }

  private async fileAt(position: number): Promise<string | undefined> {
    for await (const stored of this.ledger.store.read(position - 1)) {
      const { cause, recordedAt } = parseEnvelope(stored);
      return 'file' in cause ? `${cause.sha256} ${recordedAt}` : undefined;
    }
    return undefined;
  }
}
