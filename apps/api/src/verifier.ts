import { availableParallelism } from 'node:os';
import { LedgerError, seoulTime } from '#basics';
import { verifyAgainst, type AnchoredRequest, type Verification } from '#audit';
import type { Node } from './node.js';
import { Problem, problemOf, type ProblemDocument } from './routing/problem.js';
import { job } from './work/job.js';

type Request = Omit<AnchoredRequest, 'checks' | 'threads'>;

export const replay = job('verify', async (request: Request, { ledger, progress }): Promise<Verification> => {
  try {
    // On a small machine a second thread would take the core that queries need.
    const threads = availableParallelism() > 2 ? undefined : 1;
    return await verifyAgainst(ledger, { ...request, threads }, progress);
  } catch (error) {
    if (!(error instanceof LedgerError) || error.kind !== 'corrupt') throw error;
    return { ok: false, divergence: { position: 0, fault: 'the store is damaged', message: error.message } };
  }
});

interface Run {
  readonly by: string;
  readonly started_at: string;
  progress?: { readonly step: string; readonly done: number; readonly total: number };
}

/** With a result, or with why it could not be had. */
type Finished = Run & {
  readonly finished_at: string;
  readonly result?: Verification;
  readonly problem?: ProblemDocument;
};

/** This node's verifications. An auditor writes nothing to the log, so they are forgotten at a restart. */
export class Verifier {
  last: Finished | undefined;
  /** Any failure clears it. Only a pass of the whole ledger sets it, so that a narrower run cannot silence an alarm. */
  sound: boolean | undefined;
  private inHand: { readonly run: Run; readonly asked: string; readonly result: Promise<Verification> } | undefined;

  constructor(private readonly node: Node) {}

  get running(): Run | undefined {
    return this.inHand?.run;
  }

  /** The same request, while it runs, joins it. */
  start(by: string, request: Request): Promise<Verification> {
    const asked = JSON.stringify(request);
    if (this.inHand?.asked === asked) return this.inHand.result;
    if (this.inHand) throw new Problem('busy', 'Another verification is running. Try again when it has finished.');
    const { workers, settings } = this.node;
    const run: Run = { by, started_at: seoulTime(settings.clock()) };
    const result = workers.run('audit', replay, request, {
      progress: (step, done, total) => (run.progress = { step, done, total }),
    });
    const finish = (outcome: Partial<Finished>): void => {
      this.last = { by, started_at: run.started_at, finished_at: seoulTime(settings.clock()), ...outcome };
      this.inHand = undefined;
      const whole = !request.indices?.length && request.knownAt === undefined;
      if (outcome.result && (whole || !outcome.result.ok)) this.sound = outcome.result.ok;
      if (outcome.result?.ok === false) this.node.log('error', 'verification failed', outcome.result.divergence);
    };
    result.then(
      (verification) => finish({ result: verification }),
      (error: unknown) => finish({ problem: problemOf(error, true).document }),
    );
    this.inHand = { run, asked, result };
    return result;
  }
}
