import { BrokenLog } from '#log';
import { diverged, type Divergence } from './run-checks.js';

export type Failed = { readonly ok: false; readonly divergence: Divergence };
export type Outcome<T> = (T & { readonly ok: true }) | Failed;

export const DISTRUST = 'Do not rely on it. Ask for it again, and use it exactly as it was issued.';

interface FaultDetails {
  /** 0 if the fault is not at any one event. */
  readonly position?: number;
  readonly expected?: string;
  readonly found?: string;
}

/** A checkpoint, proof, export or evidence file failed verification. The ledger's own log may be intact. */
export class VerificationFailure extends BrokenLog {
  constructor(fault: string, advice: string, { position = 0, expected, found }: FaultDetails = {}) {
    const difference = expected === undefined ? '' : `\n  expected ${expected}\n  found    ${found}`;
    super(position, fault, expected, found, `${fault}.${difference}${advice && `\n${advice}`}`);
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
  const { position, fault, expected, found, message } = outcome.divergence;
  throw new BrokenLog(position, fault, expected, found, message);
}
