import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '#basics';
import type { Node } from '../node.js';
import { Problem } from '../routing/problem.js';

/** Work that a node does by itself. A round that fails is logged, and the next is tried as usual. */
export interface Loop {
  readonly name: string;
  /** Only on a node that was started with `--schedule`. */
  readonly scheduled?: boolean;
  /** Runs every `pollMs`, never twice at once. Shutdown waits for it, so a long wait should heed `node.stopping`. */
  round(node: Node): Promise<void>;
}

export async function runLoop(node: Node, loop: Loop): Promise<void> {
  let failure: string | undefined;
  while (!node.stopping.aborted) {
    try {
      await loop.round(node);
      if (failure !== undefined) node.log('info', 'loop recovered', { loop: loop.name });
      failure = undefined;
    } catch (error) {
      // An outage would otherwise fill the log with one line.
      const message = messageOf(error instanceof Problem ? (error.cause ?? error) : error);
      const isNews = failure !== message && !node.stopping.aborted;
      failure = message;
      if (isNews) node.log('error', 'loop failed', { loop: loop.name, error: failure });
    }
    await sleep(node.settings.pollMs, undefined, { signal: node.stopping }).catch(() => undefined);
  }
}
