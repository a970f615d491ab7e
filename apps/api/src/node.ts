import { setMaxListeners } from 'node:events';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { remembered } from '#basics';
import type { Ledger } from '#ledger';
import { scratchFolder } from '#audit';
import { connectLedger } from '#operations';
import { Follower } from './follower.js';
import type { Settings } from './settings.js';
import { Workers } from './work/workers.js';

/** One running service, as its routes and loops see it. It has no way to write but through `workers`. */
export class Node {
  private readonly ending = new AbortController();
  /** Fires when shutdown begins. */
  readonly stopping: AbortSignal = this.ending.signal;
  private readonly folder = scratchFolder();
  private readonly parts = new Map<unknown, unknown>();
  private files = 0;

  private constructor(
    readonly settings: Settings,
    private readonly ledger: Ledger,
    readonly workers: Workers,
    readonly follower: Follower,
  ) {
    // Every open stream listens.
    setMaxListeners(0, this.stopping);
  }

  static async open(settings: Settings): Promise<Node> {
    const { clock, cacheFolder, keysFolder } = settings;
    const ledger = await connectLedger(settings.ledger, { clock, cacheFolder, keysFolder });
    const workers = new Workers(settings);
    try {
      return new Node(settings, ledger, workers, await Follower.start(ledger, workers));
    } catch (error) {
      await workers.close();
      await ledger.close();
      throw error;
    }
  }

  get keysFolder(): string {
    return this.ledger.keysFolder;
  }

  /** This node's one instance of a class, for state that routes and loops share. */
  part<T>(Part: new (node: Node) => T): T {
    return remembered(this.parts, Part, () => new Part(this)) as T;
  }

  /** A path for an upload or a download, in a private folder that goes at shutdown. */
  spoolFile(): string {
    return join(this.folder, String((this.files += 1)));
  }

  log(level: 'info' | 'warn' | 'error', event: string, fields: object = {}): void {
    this.settings.log({ time: new Date(this.settings.clock()).toISOString(), level, event, ...fields });
  }

  beginStopping(): void {
    this.ending.abort();
  }

  async close(): Promise<void> {
    await this.workers.close();
    await this.ledger.close();
    rmSync(this.folder, { recursive: true, force: true });
  }
}
