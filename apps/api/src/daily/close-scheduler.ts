import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { groupBy } from '#basics';
import type { CloseReport } from '#indices';
import { BackgroundTasks } from '../core/background-tasks.js';
import { ServiceLogger } from '../core/service-logger.js';
import { Settings } from '../core/settings.js';
import { ReadModel } from '../ledger/read-model.js';
import { WorkerPools } from '../workers/worker-pools.js';
import { closeSchedule, type NextClose } from './close-schedule.js';
import { closeJob } from './close.job.js';

/**
 * With `--schedule`, closes each index once its closing time has passed. What is due follows from the log and the clock
 * alone, so a restart loses nothing. If several nodes close the same day, one publishes it and the others find it done.
 */
@Injectable()
export class CloseScheduler implements OnApplicationBootstrap {
  /**
   * The log position and the overdue closes at the last attempt. A blocked close is retried only when either changes.
   */
  private lastAttempt = '';
  /** Why each index's close last stopped, so that the same reason is logged only once. */
  private readonly lastStops = new Map<string, string>();

  constructor(
    private readonly settings: Settings,
    private readonly readModel: ReadModel,
    private readonly workers: WorkerPools,
    private readonly tasks: BackgroundTasks,
    private readonly logger: ServiceLogger,
  ) {}

  onApplicationBootstrap(): void {
    if (this.settings.schedule) this.tasks.repeat('close', () => this.closeOverdue());
  }

  nextCloses(now: number = this.settings.clock()): Promise<NextClose[]> {
    return this.readModel.read((view) => closeSchedule(view, now));
  }

  private async closeOverdue(): Promise<void> {
    const { position } = this.readModel;
    const overdue = (await this.nextCloses()).filter((close) => close.overdue);
    const attempt = JSON.stringify([position, overdue]);
    if (attempt === this.lastAttempt) return;
    for (const [through, closes] of groupBy(overdue, (close) => close.through)) {
      const report = await this.workers.run('writes', closeJob, { through, indices: closes.map(({ index }) => index) });
      for (const close of report.indices) this.logClose(close);
    }
    this.lastAttempt = attempt;
  }

  private logClose({ index, days, closed_through, stop }: CloseReport['indices'][number]): void {
    if (days > 0) this.logger.log('info', 'closed', { index, days, closed_through });
    const reason = JSON.stringify(stop ?? null);
    if (stop && this.lastStops.get(index) !== reason) this.logger.log('warn', 'close stopped', { index, ...stop });
    this.lastStops.set(index, reason);
  }
}
