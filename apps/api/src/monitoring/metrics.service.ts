import { monitorEventLoopDelay } from 'node:perf_hooks';
import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import { VerificationService } from '../audit/verification.service.js';
import { CloseScheduler } from '../daily/close-scheduler.js';
import { ReadModel } from '../ledger/read-model.js';
import { EventStreams } from '../streams/event-streams.js';
import { POOL_NAMES, WorkerPools } from '../workers/worker-pools.js';

const PREFIX = 'index_ledger_';

/** This node's Prometheus metrics. It has its own registry, since one process may run several nodes. */
@Injectable()
export class MetricsService implements OnModuleInit, OnModuleDestroy {
  private readonly registry = new Registry();
  private readonly eventLoopDelay = monitorEventLoopDelay({ resolution: 20 });

  private readonly requests = new Counter({
    name: `${PREFIX}requests_total`,
    help: 'Requests answered.',
    labelNames: ['route', 'status'],
    registers: [this.registry],
  });

  private readonly durations = new Histogram({
    name: `${PREFIX}request_seconds`,
    help: 'Time to answer.',
    labelNames: ['route'],
    buckets: [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 60],
    registers: [this.registry],
  });

  constructor(
    private readonly readModel: ReadModel,
    private readonly workers: WorkerPools,
    private readonly scheduler: CloseScheduler,
    private readonly verifications: VerificationService,
    private readonly streams: EventStreams,
  ) {}

  onModuleInit(): void {
    this.eventLoopDelay.enable();
    this.addLedgerGauges();
    this.addProcessGauges();
  }

  onModuleDestroy(): void {
    this.eventLoopDelay.disable();
  }

  /** `route` is the route's pattern and never the URL, so that callers cannot create label values without limit. */
  recordRequest(route: string, status: number, seconds: number): void {
    this.requests.inc({ route, status });
    this.durations.observe({ route }, seconds);
  }

  scrape(): Promise<string> {
    return this.registry.metrics();
  }

  private addLedgerGauges(): void {
    this.gauge('position', 'The last position that this node has read.', [], (gauge) =>
      gauge.set(this.readModel.position),
    );
    this.gauge(
      'close_overdue',
      '1 if a day is not published although its time has passed.',
      ['index'],
      async (gauge) => {
        const closes = await this.scheduler.nextCloses();
        gauge.reset();
        for (const { index, overdue } of closes) gauge.set({ index }, Number(overdue));
      },
    );
    this.gauge('verified', '0 from a failed verification until the whole ledger passes.', [], (gauge) => {
      const { verified } = this.verifications;
      // Before the first verification there is no sample. The default of 0 would raise an alarm at every restart.
      if (verified === undefined) gauge.remove();
      else gauge.set(Number(verified));
    });
  }

  private addProcessGauges(): void {
    // Dashboards know a worker pool by the label `lane`.
    this.gauge('jobs', 'Jobs in each worker pool.', ['lane', 'state'], (gauge) => {
      for (const lane of POOL_NAMES) {
        const { queued, running } = this.workers.load(lane);
        gauge.set({ lane, state: 'queued' }, queued);
        gauge.set({ lane, state: 'running' }, running);
      }
    });
    this.gauge('streams', 'Open event streams.', [], (gauge) => gauge.set(this.streams.count));
    this.gauge('event_loop_delay_seconds', 'The longest gap since the last scrape.', [], (gauge) => {
      gauge.set(this.eventLoopDelay.max / 1e9);
      this.eventLoopDelay.reset();
    });
    this.gauge('resident_bytes', 'Memory of the process.', [], (gauge) => gauge.set(process.memoryUsage.rss()));
  }

  /** Adds a gauge whose values `collect` sets at each scrape. */
  private gauge(
    name: string,
    help: string,
    labelNames: string[],
    collect: (gauge: Gauge) => void | Promise<void>,
  ): void {
    const gauge: Gauge = new Gauge({
      ...{ name: PREFIX + name, help, labelNames },
      registers: [this.registry],
      collect: () => collect(gauge),
    });
  }
}
