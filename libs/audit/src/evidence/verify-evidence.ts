import { LedgerError, message, textOfError, type Phrase } from '#basics';
import { BrokenLog, leafHash, provesInclusion, rootOf, type Hash } from '#log';
import { Ledger, ledgerIdOf, View, type EventTypes, type Progress } from '#ledger';
import { levelsTopic } from '#indices';
import {
  checkExtends,
  checkpointCheck,
  originOf,
  pinned,
  readCheckpoint,
  type Anchors,
  type CheckedCheckpoint,
} from '../proofs/checkpoints.js';
import { withExport } from '../transfer/staged.js';
import { faultDetailsOf, type Check } from '../verify/check.js';
import type { NamedStream } from '../verify/lines.js';
import { DISTRUST, outcomeOf, requireVerified, VerificationFailure, type Outcome } from '../verify/outcome.js';
import { verify } from '../verify/verify.js';
import { examine, type Findings } from './examine.js';
import { readEvidence, type Contents } from './file.js';
import { EvidenceHistory } from './histories.js';
import { checkContents, type Statement } from './statement.js';

export interface EvidenceCheck extends Anchors {
  /** The whole log, as a ledger or an export, to test the statement of completeness against. */
  readonly log?: Ledger | NamedStream;
}

export interface EvidenceVerified extends Findings {
  /** The SHA-256 of the whole evidence file. */
  readonly sha256: Hash;
  readonly checkpoint: CheckedCheckpoint;
  /** The auditor's own checkpoint, if one was given. */
  readonly kept_checkpoint?: CheckedCheckpoint;
  readonly declaration: string;
  /** `stated`: the signer says that nothing is left out. `checked`: that was also confirmed against the whole log. */
  readonly completeness: 'stated' | 'checked';
  /** Set only if the whole log was given: the days of the period that have been restated since the file was made. */
  readonly restated_since?: readonly string[];
}

/**
 * Runs `work`, and reports any fault as a fault of the evidence file, since the log that the file came from may be
 * intact.
 */
function asFileFault<T>(name: Phrase, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof VerificationFailure || !(error instanceof LedgerError) || error.kind === 'refused')
      throw error;
    if (!(error instanceof BrokenLog))
      throw new VerificationFailure(message('evidence.events-lacking', { name, error: textOfError(error) }), DISTRUST);
    const details = faultDetailsOf(error);
    throw new VerificationFailure(
      message('evidence.fault', { name, position: error.position, fault: details.fault }),
      DISTRUST,
      details,
    );
  }
}

function enclosedIn(
  types: EventTypes,
  { statement, events, hashes }: Contents,
  head: CheckedCheckpoint,
): EvidenceHistory {
  if (hashes.length !== head.size || rootOf(hashes) !== head.root)
    throw new BrokenLog(head.size, message('evidence.wrong-hashes'));
  const enclosed = new EvidenceHistory(types, head.size);
  for (const [at, { position, proof, bytes }] of events.entries()) {
    if (position <= (events[at - 1]?.position ?? 0))
      throw new BrokenLog(position, message('evidence.event-out-of-order'));
    if (!provesInclusion(proof, leafHash(bytes), position, head))
      throw new BrokenLog(position, message('evidence.event-not-in-log'));
    enclosed.add(position, bytes);
  }
  const view = new View(enclosed);
  const origin = originOf(ledgerIdOf(view));
  if (origin !== head.origin) throw new BrokenLog(1, message('evidence.other-checkpoint'), origin, head.origin);
  checkContents(view, statement);
  const dates = view.entries(levelsTopic(statement.index), statement.from, statement.to).map(({ key }) => key);
  const [stated, found] = [`${statement.from} to ${statement.to}`, `${dates[0]} to ${dates.at(-1)}`];
  if (stated !== found) throw new BrokenLog(head.size, message('evidence.period-not-spanned'), stated, found);
  return enclosed;
}

/**
 * Verifies the whole log, so that each publication is replayed on all of the facts and not only the enclosed ones, and
 * compares the log with the statement. Returns the days that have been restated since the file was made.
 */
async function checkAgainstLog(
  types: EventTypes,
  name: Phrase,
  statement: Statement,
  head: CheckedCheckpoint,
  { log, checkpoint }: EvidenceCheck,
  progress?: Progress,
): Promise<string[]> {
  const since = new Set<string>();
  const completeness: Check = {
    run({ view, history }) {
      const origin = originOf(ledgerIdOf(view));
      if (origin !== head.origin)
        throw new VerificationFailure(message('evidence.other-ledger', { name }), message('evidence.check-log'), {
          position: 1,
          expected: head.origin,
          found: origin,
        });
      checkExtends(name, head, history.head, (size) => history.tree.root(size));
      asFileFault(name, () => checkContents(view.at(head.size), statement));
      for (const { key, position } of view.entries(levelsTopic(statement.index), statement.from, statement.to)) {
        if (position > head.size) since.add(key);
      }
      return {};
    },
  };
  const checks = [
    completeness,
    ...(checkpoint ? [checkpointCheck(checkpoint, { publicKey: head.public_key }, undefined, () => undefined)] : []),
  ];
  const run = async (ledger: Ledger): Promise<unknown> => requireVerified(await verify(ledger, { checks }, progress));
  if (log) await (log instanceof Ledger ? run(log) : withExport(types, log, run));
  return [...since];
}

async function checkEvidence(
  types: EventTypes,
  file: NamedStream,
  request: EvidenceCheck,
  progress?: Progress,
): Promise<EvidenceVerified> {
  const { trust, sha256, ...contents } = await readEvidence(file, pinned(request));
  const { statement, hashes } = contents;
  const head = readCheckpoint(
    { name: message('evidence.enclosed-checkpoint', { file: file.name }), text: statement.checkpoint },
    trust,
  );
  const findings = asFileFault(file.name, () => examine(enclosedIn(types, contents, head), statement, progress));
  const { checkpoint, log } = request;
  const kept = checkpoint && readCheckpoint(checkpoint, trust, head.origin);
  if (kept && kept.size <= head.size)
    checkExtends(checkpoint.name, kept, head.size, (size) => rootOf(hashes.slice(0, size)));
  if (kept && kept.size > head.size && !log) {
    const fault = message('evidence.older-than-checkpoint', { file: file.name, checkpoint: checkpoint.name });
    const sizes = {
      position: head.size + 1,
      expected: message('checkpoint.at-least-events', { count: kept.size }),
      found: message('checkpoint.events', { count: head.size }),
    };
    throw new VerificationFailure(fault, message('evidence.ask-for-newer'), sizes);
  }
  return {
    ...findings,
    sha256,
    checkpoint: head,
    kept_checkpoint: kept,
    declaration: statement.declaration,
    completeness: log ? 'checked' : 'stated',
    restated_since: log && (await checkAgainstLog(types, file.name, statement, head, request, progress)),
  };
}

/** Checks an evidence file's signature and proofs, and replays its period from the events in it. It needs no ledger. */
export function verifyEvidenceFile(
  types: EventTypes,
  file: NamedStream,
  request: EvidenceCheck = {},
  progress?: Progress,
): Promise<Outcome<EvidenceVerified>> {
  return outcomeOf(() => checkEvidence(types, file, request, progress));
}
