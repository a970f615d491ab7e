import { availableParallelism } from 'node:os';
import { LedgerError, message, textOfError, worded } from '#basics';
import { verifyAgainst, type AnchoredRequest, type Verification } from '#audit';
import { job } from '../workers/job.js';

export type VerifyRequest = Omit<AnchoredRequest, 'checks' | 'threads'>;

export const verifyJob = job('verify', async (request: VerifyRequest, { ledger, progress }): Promise<Verification> => {
  try {
    // On a small machine a second thread would take the core that queries need.
    const threads = availableParallelism() > 2 ? undefined : 1;
    return await verifyAgainst(ledger, { ...request, threads }, progress);
  } catch (error) {
    if (!(error instanceof LedgerError) || error.kind !== 'corrupt') throw error;
    const texts = worded({ fault: message('service.store-damaged'), message: textOfError(error) });
    return { ok: false, divergence: { position: 0, ...texts } };
  }
});
