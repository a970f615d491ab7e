import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { seoulTime } from '#basics';
import { MINUTE } from '#engine';
import { BackgroundTasks } from '../core/background-tasks.js';
import { ServiceLogger } from '../core/service-logger.js';
import { Settings } from '../core/settings.js';
import { Shutdown } from '../core/shutdown.js';
import { WorkerPools } from '../workers/worker-pools.js';
import { tickJob } from './tick.job.js';

/** A tick waits this long after its minute, so that the trades of the last second can arrive. */
const SETTLE_MS = 1000;
/** A delayed tick is still sent if it is at most this late. An older one is of no use, and its minute stays missed. */
const LONGEST_DELAY = 30 * MINUTE;

const minuteAt = (millis: number): number => Math.floor(millis / MINUTE) * MINUTE;

/**
 * With `--schedule`, sends a tick for every minute that passes while this node runs, in order. A tick that is delayed
 * by a long import or an outage is still valued at its own minute. If several nodes try, one sends it.
 */
@Injectable()
export class TickScheduler implements OnApplicationBootstrap {
  private nextMinute: number;
  /** The gaps of the last tick, so that the same ones are not logged every minute. */
  private lastGaps = '[]';

  constructor(
    private readonly settings: Settings,
    private readonly workers: WorkerPools,
    private readonly tasks: BackgroundTasks,
    private readonly shutdown: Shutdown,
    private readonly logger: ServiceLogger,
  ) {
    this.nextMinute = minuteAt(settings.clock());
  }

  onApplicationBootstrap(): void {
    if (this.settings.schedule) this.tasks.repeat('tick', () => this.sendDueTicks());
  }

  private async sendDueTicks(): Promise<void> {
    const { clock } = this.settings;
    while (!this.shutdown.hasBegun && this.nextMinute + SETTLE_MS <= clock()) {
      // Trades that arrived in time may still be queued. If the tick were written first, they would count as late.
      await this.workers.settled('live');
      this.nextMinute = Math.max(this.nextMinute, minuteAt(clock() - LONGEST_DELAY));
      const time = seoulTime(this.nextMinute);
      const { outcome, gaps } = await this.workers.run('ticks', tickJob, time);
      this.nextMinute += MINUTE;
      if (outcome !== 'sent' || JSON.stringify(gaps) === this.lastGaps) continue;
      this.lastGaps = JSON.stringify(gaps);
      if (gaps.length > 0) this.logger.log('warn', 'tick has gaps', { minute: time, gaps });
    }
  }
}
