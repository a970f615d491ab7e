import { seoulTime } from '#basics';
import { instantOf, MINUTE } from '#engine';
import { rehearseTick, sendTick } from '#intraday';
import { SERVICE_ACTOR } from '#governance';
import type { Node } from '../node.js';
import { job } from '../work/job.js';

/** Lets the trades of a minute's last second arrive before it is sent. */
const SETTLE_MS = 1000;
/** A minute that waited for the store is sent late. After this long it is of no use to anyone, and stays missed. */
const LONGEST_DELAY = 30 * MINUTE;

export const tickMinute = job('tick', async (time: string, { ledger }) => {
  const { outcome, tick } = await sendTick(ledger, SERVICE_ACTOR, time);
  // Out of hours this finds nothing to value, until the last minute before the open.
  if (outcome === 'nothing-due') await rehearseTick(ledger, seoulTime(instantOf(time) + MINUTE));
  return { outcome, gaps: tick?.gaps ?? [] };
});

const minuteAt = (millis: number): number => Math.floor(millis / MINUTE) * MINUTE;

/**
 * Sends every minute that passes while this node runs, in order. One that has to wait, behind a long import or an
 * outage, is still valued at its own time. Of several nodes, all but one find each minute sent.
 */
export class Ticker {
  private next: number;
  /** What was last logged. */
  private gaps = '[]';

  constructor(private readonly node: Node) {
    this.next = minuteAt(node.settings.clock());
  }

  async round(): Promise<void> {
    const { workers, settings, stopping } = this.node;
    while (!stopping.aborted && this.next + SETTLE_MS <= settings.clock()) {
      // Trades that came in time may be waiting for the store too, and a tick that overtook them would make them late.
      await workers.settled('live');
      this.next = Math.max(this.next, minuteAt(settings.clock() - LONGEST_DELAY));
      const time = seoulTime(this.next);
      const { outcome, gaps } = await workers.run('ticks', tickMinute, time);
      this.next += MINUTE;
      if (outcome !== 'sent' || JSON.stringify(gaps) === this.gaps) continue;
      this.gaps = JSON.stringify(gaps);
      if (gaps.length > 0) this.node.log('warn', 'tick has gaps', { minute: time, gaps });
    }
  }
}
