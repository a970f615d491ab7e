import { Injectable } from '@nestjs/common';
import { message, seoulTime } from '#basics';
import type { Verification } from '#audit';
import { ServiceLogger } from '../core/service-logger.js';
import { Settings } from '../core/settings.js';
import { Problem, problemOf, type ProblemDocument } from '../routing/problem.js';
import { WorkerPools } from '../workers/worker-pools.js';
import { verifyJob, type VerifyRequest } from './verify.job.js';

interface Run {
  readonly by: string;
  readonly started_at: string;
  progress?: { readonly step: string; readonly done: number; readonly total: number };
}

/** A verification that has ended. It has a `result`, or a `problem` if it could not be carried out. */
type FinishedRun = Run & {
  readonly finished_at: string;
  readonly result?: Verification;
  readonly problem?: ProblemDocument;
};

export interface VerificationStatus {
  readonly running: Run | null;
  readonly last: FinishedRun | null;
}

/**
 * Runs one verification at a time on this node. Results are kept in memory, not in the log, so a restart loses them.
 */
@Injectable()
export class VerificationService {
  /**
   * The `verified` metric. Any failure makes it false. Only a pass of the whole ledger makes it true, so that a pass
   * of one index cannot silence the alarm about another.
   */
  verified: boolean | undefined;
  private last: FinishedRun | undefined;
  private current: { readonly run: Run; readonly key: string; readonly result: Promise<Verification> } | undefined;

  constructor(
    private readonly workers: WorkerPools,
    private readonly settings: Settings,
    private readonly logger: ServiceLogger,
  ) {}

  get status(): VerificationStatus {
    return { running: this.current?.run ?? null, last: this.last ?? null };
  }

  /** If the same request is already running, this returns its result. A different request is refused meanwhile. */
  start(by: string, request: VerifyRequest): Promise<Verification> {
    const key = JSON.stringify(request);
    if (this.current?.key === key) return this.current.result;
    if (this.current) throw new Problem('busy', message('service.already-verifying'));
    const { clock } = this.settings;
    const run: Run = { by, started_at: seoulTime(clock()) };
    const result = this.workers.run('audit', verifyJob, request, {
      progress: (step, done, total) => (run.progress = { step, done, total }),
    });
    const finish = (outcome: Partial<FinishedRun>): void => {
      this.last = { by, started_at: run.started_at, finished_at: seoulTime(clock()), ...outcome };
      this.current = undefined;
      const wholeLedger = !request.indices?.length && request.knownAt === undefined;
      if (outcome.result && (wholeLedger || !outcome.result.ok)) this.verified = outcome.result.ok;
      if (outcome.result?.ok === false) this.logger.log('error', 'verification failed', outcome.result.divergence);
    };
    result.then(
      (verification) => finish({ result: verification }),
      (error: unknown) => finish({ problem: problemOf(error, true).document }),
    );
    this.current = { run, key, result };
    return result;
  }
}
