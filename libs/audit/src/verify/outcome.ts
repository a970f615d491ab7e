import { message, messagesIn, type Phrase } from '#basics';
import { BrokenLog } from '#log';
import { diverged, type Divergence } from './run-checks.js';

export type Failed = { readonly ok: false; readonly divergence: Divergence };
export type Outcome<T> = (T & { readonly ok: true }) | Failed;

export const DISTRUST = message('verify.distrust');

interface FaultDetails {
  /** 0 if the fault is not at any one event. */
  readonly position?: number;
  readonly expected?: Phrase;
  readonly found?: Phrase;
}

/** A checkpoint, proof, export or evidence file failed verification. The ledger's own log may be intact. */
export class VerificationFailure extends BrokenLog {
  constructor(fault: Phrase, advice: Phrase, { position = 0, expected, found }: FaultDetails = {}) {
    super(position, fault, expected, found, message('verify.failed', { fault, expected, found, advice }));
  }
}

/** Runs a verification, and returns a failure as `{ ok: false }` instead of throwing it. */
export async function outcomeOf<T>(work: () => T | Promise<T>): Promise<Outcome<T>> {
  try {
    return { ok: true, ...(await work()) };
  } catch (error) {
    return diverged(error);
  }
}

/** The reverse of `outcomeOf`: throws if the verification failed. */
export function requireVerified<T>(outcome: Outcome<T>): T {
  if (outcome.ok) return outcome;
  const { fault, expected, found, message: text } = messagesIn(outcome.divergence);
  throw new BrokenLog(outcome.divergence.position, fault, expected, found, text);
}
