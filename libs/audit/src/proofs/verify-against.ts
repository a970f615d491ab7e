import { message } from '#basics';
import type { Ledger, Progress } from '#ledger';
import type { Check } from '../verify/check.js';
import { VerificationFailure, type Outcome } from '../verify/outcome.js';
import { verify, type Verified, type VerifyRequest } from '../verify/verify.js';
import { checkpointCheck, type Anchors, type CheckedCheckpoint } from './checkpoints.js';

export interface AnchoredRequest extends VerifyRequest, Anchors {
  /** The root that the whole log must have, as `head` and `export` print it. */
  readonly root?: string;
}

export type AnchoredVerified = Verified & { readonly checkpoint?: CheckedCheckpoint };

function rootCheck(expected: string): Check {
  return {
    run({ history }) {
      const found = history.tree.root(history.head);
      if (found === expected) return {};
      const advice = message('verify.wrong-root-causes');
      throw new VerificationFailure(message('verify.wrong-root'), advice, {
        position: history.head,
        expected,
        found,
      });
    },
  };
}

/**
 * Runs `verify`, and compares the log with a checkpoint or root that was kept elsewhere. Only that comparison can
 * reveal a log that was cut short or consistently rewritten.
 */
export async function verifyAgainst(
  ledger: Ledger,
  request: AnchoredRequest,
  progress?: Progress,
): Promise<Outcome<AnchoredVerified>> {
  let checkpoint: CheckedCheckpoint | undefined;
  const checks = [...(request.checks ?? [])];
  if (request.checkpoint)
    checks.push(checkpointCheck(request.checkpoint, request, ledger.keysFolder, (checked) => (checkpoint = checked)));
  if (request.root !== undefined) checks.push(rootCheck(request.root));
  const verification = await verify(ledger, { ...request, checks }, progress);
  return verification.ok ? { ...verification, checkpoint } : verification;
}
