import { z } from 'zod';
import { LedgerError, message, parseOrRefuse, reasonSchema, required, seoulDate, worded, type IsoDate } from '#basics';
import type { Cause } from '#log';
import { caused, draft, isInput, type Ledger, type Plan, type Progress, type View, type Written } from '#ledger';
import type { Document, FileRequest, ImporterLookup } from '#market';
import { allDecisions, basisOf, effectsDigest, nextDecisionId, type Decision } from '../decisions/decision.js';
import { shortNotice } from '../decisions/effects.js';
import { decisionProposed, effectProposed, TREATMENTS, type Proposal, type Treatment } from '../decisions/events.js';
import { assess, checkFeasible, summaryOf, type Impact } from '../decisions/impact.js';
import { DECISION_KINDS } from './kinds/all.js';
import { prepareCorrection } from './kinds/corrections.js';
import type { ProposalBuilder } from './kinds/kind.js';

/** The fields that every decision has. If a document has them too, those given in the request take precedence. */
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

type Terms = Omit<Proposal, 'id' | 'impact'>;

interface Prepared {
  readonly kind: string;
  readonly grounds: z.output<typeof groundsSchema>;
  readonly build: ProposalBuilder;
  readonly cause: Cause;
}

async function prepare(importerOf: ImporterLookup, request: ProposeRequest, progress?: Progress): Promise<Prepared> {
  const flags = Object.fromEntries(
    Object.entries(request).filter(([name, value]) => name in groundsSchema.shape && value !== undefined),
  );
  if (!('document' in request)) {
    const [kind, file] =
      'correct' in request ? (['correct', request.correct] as const) : (['void', request.void] as const);
    const grounds = parseOrRefuse(groundsSchema, flags, message('proposal.the-grounds'), 'usage');
    const build = await prepareCorrection(importerOf, kind, file, progress);
    return { kind, grounds, build, cause: { file: file.source.name, sha256: file.source.sha256() } };
  }
  const { content, file, sha256 } = request.document;
  const name = file ?? message('proposal.the-decision');
  const { kind, ...all } = parseOrRefuse(z.looseObject({ kind: z.enum([...DECISION_KINDS.keys()]) }), content, name);
  const grounds = parseOrRefuse(groundsSchema, { ...all, ...flags }, name);
  const fields = Object.fromEntries(Object.entries(all).filter(([field]) => !(field in groundsSchema.shape)));
  const build = await required(DECISION_KINDS.get(kind), kind).prepare(fields, name);
  return {
    kind,
    grounds,
    build,
    cause: file !== undefined && sha256 !== undefined ? { file, sha256 } : { command: 'decision propose' },
  };
}

/** An identical open proposal by the same person, if any. Proposing again returns it and writes nothing. */
function repeated(view: View, actor: string, terms: Terms): Decision | undefined {
  const essence = ({ effects, basis, treatment, reason, reasonKo, minutes }: Terms): string =>
    JSON.stringify([effects.digest, basis, treatment, reason, reasonKo, minutes]);
  return allDecisions(view).find(
    ({ closing, proposal }) => !closing && proposal.actor === actor && essence(proposal.data) === essence(terms),
  );
}

function planProposal(
  known: View,
  actor: string,
  { kind, grounds, build, cause }: Prepared,
  today: IsoDate,
  dryRun: boolean,
): Plan<Proposed> {
  const { title, reverses, warnings: cautions = [], ...proposed } = build(known, today);
  const effects = proposed.effects.filter(isInput);
  if (effects.length === 0) throw new LedgerError('refused', message('proposal.no-change'));
  const prerequisites = [...caused(proposed.prerequisites ?? [], { command: 'decision propose' })];
  const view = known.suppose(prerequisites);
  const { reason, reason_ko: reasonKo, minutes, treatment } = grounds;
  const held = effects.map(({ type, data }) => ({ type: type.name, version: type.version, data }));
  const digests = { effects: { count: held.length, digest: effectsDigest(held) }, basis: basisOf(view, effects) };
  const terms = { kind, title, reason, reasonKo, minutes, treatment, reverses, ...digests };
  const same = repeated(view, actor, terms);
  const id = same?.proposal.data.id ?? nextDecisionId(view);

  const assessment = assess(view, id, effects, today);
  checkFeasible(assessment, effects, treatment);
  const { impact } = assessment;
  const { recommended = treatment } = impact;
  const advice =
    recommended === treatment ? [] : [message('proposal.other-treatment-recommended', { treatment: recommended })];
  const warnings = [...cautions, ...shortNotice(effects, today), ...advice];
  const result = { id, kind, title, treatment, dry_run: dryRun, impact, ...worded({ warnings }) };
  if (dryRun || same) return { drafts: [], result };
  const proposal = draft(decisionProposed, { id, ...terms, impact: summaryOf(impact) }, cause);
  const attached = held.map((one) => draft(effectProposed, { decision: id, ...one }, cause));
  return { drafts: [...prerequisites, proposal, ...attached], result };
}

/** Records a proposal with its impact. Nothing else changes until it is approved. */
export async function recordProposal(
  importerOf: ImporterLookup,
  ledger: Ledger,
  actor: string,
  request: ProposeRequest,
  progress?: Progress,
): Promise<Written<Proposed>> {
  const prepared = await prepare(importerOf, request, progress);
  return ledger.write(actor, (view, now) =>
    planProposal(view, actor.normalize('NFC'), prepared, seoulDate(now), request.dryRun ?? false),
  );
}
