import { z } from 'zod';
import { LedgerError, listed, parseOrRefuse, reasonSchema, seoulDate, type IsoDate } from '#basics';
import type { Cause } from '#log';
import type { Document } from '../closing/define.js';
import { isInput } from '../facts/input-type.js';
import { caused, draft, type Effect } from '../history/event-type.js';
import type { View } from '../history/view.js';
import type { FileRequest } from '../importing/importer.js';
import type { Ledger, Plan, Written } from '../ledger.js';
import type { Progress } from '../table.js';
import { checkWorkable, committeeOf } from './committee.js';
import { allDecisions, basisOf, effectsDigest, nextDecisionId } from './decision.js';
import { mustRestate, shortNotice } from './effects.js';
import { decisionProposed, effectProposed, TREATMENTS, type Treatment } from './events.js';
import { assess, furthest, type Assessment, type Impact } from './impact.js';
import { DECISION_KINDS } from './kinds/all.js';
import { prepareCorrection } from './kinds/corrections.js';
import { refuse, type Mover } from './kinds/kind.js';

/** What every decision has. Given beside a document, each beats the document's own. */
export interface Grounds {
  readonly reason?: string;
  /** The reason as the Korean notice should give it. */
  readonly reason_ko?: string;
  readonly minutes?: string;
  readonly treatment?: Treatment;
}

export type ProposeRequest = Grounds & { readonly dryRun?: boolean } & (
    { readonly correct: FileRequest } | { readonly void: FileRequest } | { readonly document: Document }
  );

export interface Proposed {
  /** For a dry run, the id that it would get. */
  readonly id: string;
  readonly kind: string;
  readonly title: string;
  readonly treatment: Treatment;
  readonly dry_run: boolean;
  readonly impact: Impact;
  readonly warnings: readonly string[];
}

const groundsSchema = z.object({
  reason: reasonSchema,
  reason_ko: reasonSchema.optional(),
  minutes: reasonSchema.optional(),
  treatment: z.enum(TREATMENTS).default('restate'),
});

interface Prepared {
  readonly kind: string;
  readonly grounds: z.output<typeof groundsSchema>;
  readonly mover: Mover;
  readonly cause: Cause;
}

async function prepare(request: ProposeRequest, progress?: Progress): Promise<Prepared> {
  const flags = Object.fromEntries(
    Object.entries(request).filter(([name, value]) => name in groundsSchema.shape && value !== undefined),
  );
  if (!('document' in request)) {
    const [kind, file] =
      'correct' in request ? (['correct', request.correct] as const) : (['void', request.void] as const);
    const grounds = parseOrRefuse(groundsSchema, flags, 'the flags', 'usage');
    const mover = await prepareCorrection(kind, file, progress);
    return { kind, grounds, mover, cause: { file: file.source.name, sha256: file.source.sha256() } };
  }
  const { content, file, sha256 } = request.document;
  const name = file ?? 'the decision';
  const { kind, ...all } = parseOrRefuse(z.looseObject({ kind: z.enum([...DECISION_KINDS.keys()]) }), content, name);
  const grounds = parseOrRefuse(groundsSchema, { ...all, ...flags }, name);
  const fields = Object.fromEntries(Object.entries(all).filter(([field]) => !(field in groundsSchema.shape)));
  const mover = await (DECISION_KINDS.get(kind) ?? refuse(`There is no kind ${kind}.`)).prepare(fields, name);
  return {
    kind,
    grounds,
    mover,
    cause: file !== undefined && sha256 !== undefined ? { file, sha256 } : { command: 'decision propose' },
  };
}

/** Refuses a decision that could not be carried out as the ledger stands. */
export function checkFeasible({ impact, after }: Assessment, effects: readonly Effect[], treatment: Treatment): void {
  checkWorkable(committeeOf(after));
  if (treatment === 'forward' && impact.indices.length > 0 && mustRestate(effects)) {
    throw new LedgerError(
      'refused',
      'This alters published days, which for its kind is always a restatement. Propose it with the treatment restate, or a later date. Nothing was written.',
    );
  }
  const blocked = impact.indices.filter((index) => index.blocked);
  if (treatment === 'forward' || blocked.length === 0) return;
  const problems = blocked.flatMap(({ index, blocked: reasons = [] }) =>
    reasons.map((reason) => ({ message: `${index}: ${reason}` })),
  );
  const indices = listed(blocked.map(({ index }) => index));
  throw new LedgerError(
    'refused',
    `With this decision ${indices} could not be restated. Mend that first. Nothing was written.`,
    { problems },
  );
}

function planProposal(
  ledger: View,
  actor: string,
  { kind, grounds, mover, cause }: Prepared,
  today: IsoDate,
  dryRun: boolean,
): Plan<Proposed> {
  const { title, reverses, warnings = [], ...motion } = mover(ledger, today);
  const effects = motion.effects.filter(isInput);
  if (effects.length === 0) refuse('The ledger says just that already, so there is nothing to decide.');
  const groundwork = [...caused(motion.groundwork ?? [], { command: 'decision propose' })];
  const view = ledger.suppose(groundwork);
  const { reason, reason_ko: reasonKo, minutes, treatment } = grounds;
  const held = effects.map(({ type, data }) => ({ type: type.name, version: type.version, data }));
  const digest = effectsDigest(held);
  const basis = basisOf(view, effects);
  const same = allDecisions(view).find(({ closing, proposal: { actor: proposer, data } }) => {
    const alike = data.effects.digest === digest && data.basis === basis && data.treatment === treatment;
    return (
      !closing &&
      alike &&
      proposer === actor &&
      data.reason === reason &&
      data.minutes === minutes &&
      data.reasonKo === reasonKo
    );
  });
  const id = same?.proposal.data.id ?? nextDecisionId(view);

  const assessment = assess(view, id, effects, today);
  const { impact } = assessment;
  checkFeasible(assessment, effects, treatment);
  const advice =
    impact.recommended && impact.recommended !== treatment
      ? [`The error policy recommends the treatment ${impact.recommended}.`]
      : [];
  const result = {
    id,
    kind,
    title,
    treatment,
    dry_run: dryRun,
    impact,
    warnings: [...warnings, ...shortNotice(effects, today), ...advice],
  };
  if (dryRun || same) return { drafts: [], result };

  const summary = {
    digest: impact.digest,
    indices: impact.indices.map(({ index }) => index),
    days: impact.indices.reduce((sum, { days }) => sum + days.length, 0),
    largestBp: furthest(impact.indices.map(({ largest_bp }) => largest_bp)),
  };
  const proposal = {
    id,
    kind,
    title,
    reason,
    reasonKo,
    minutes,
    treatment,
    reverses,
    effects: { count: held.length, digest },
    basis,
    impact: summary,
  };
  const drafts = [
    draft(decisionProposed, proposal, cause),
    ...held.map((one) => draft(effectProposed, { decision: id, ...one }, cause)),
  ];
  return { drafts: [...groundwork, ...drafts], result };
}

/** Records a proposal with its impact. Nothing else changes until it is approved. */
export async function propose(
  ledger: Ledger,
  actor: string,
  request: ProposeRequest,
  progress?: Progress,
): Promise<Written<Proposed>> {
  const prepared = await prepare(request, progress);
  return ledger.write(actor, (view, now) =>
    planProposal(view, actor.normalize('NFC'), prepared, seoulDate(now), request.dryRun ?? false),
  );
}
