import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { webhooks } from '#delivery';
import { BackgroundTasks } from '../core/background-tasks.js';
import { ServiceLogger } from '../core/service-logger.js';
import { Settings } from '../core/settings.js';
import { ReadModel } from '../ledger/read-model.js';
import { WorkerPools } from '../workers/worker-pools.js';
import { deliverJob } from './deliver.job.js';

/** Sends the outbox's messages whenever the log has grown, and checks once a second for retries that have come due. */
@Injectable()
export class WebhookDispatcher implements OnApplicationBootstrap, OnModuleDestroy {
  /** Shared with the worker thread. 1 tells a running delivery to stop. */
  private readonly stop = new Int32Array(new SharedArrayBuffer(4));
  /** The log position and the clock's second at the last check. Nothing is checked again until either changes. */
  private lastCheck = '';
  private lastWarnings: readonly string[] = [];

  constructor(
    private readonly settings: Settings,
    private readonly readModel: ReadModel,
    private readonly workers: WorkerPools,
    private readonly tasks: BackgroundTasks,
    private readonly logger: ServiceLogger,
  ) {}

  onApplicationBootstrap(): void {
    this.tasks.repeat('outbox', () => this.dispatch());
  }

  onModuleDestroy(): void {
    Atomics.store(this.stop, 0, 1);
  }

  private async dispatch(): Promise<void> {
    const check = `${this.readModel.position} ${Math.floor(this.settings.clock() / 1000)}`;
    if (check === this.lastCheck) return;
    const receivers = await this.readModel.read(webhooks);
    const warnings = receivers.length > 0 ? await this.workers.run('outbox', deliverJob, this.stop) : [];
    this.lastCheck = check;
    for (const warning of warnings) {
      if (!this.lastWarnings.includes(warning)) this.logger.log('warn', 'webhook', { warning });
    }
    this.lastWarnings = warnings;
  }
}
