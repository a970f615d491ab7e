import { dirname, resolve } from 'node:path';
import { LedgerError, message, translateError } from '#basics';
import { ImpactMoved, type Proposed, type Voted } from '#governance';
import type { Written } from '#ledger';
import type { Source } from '#intake';
import { documentOf, type Document } from '#market';
import { columnsOf, omit, operations } from '#operations';
import { adapted, commandFor, type CliCommand } from '../command.js';
import { EXIT } from '../exit-codes.js';
import { LAYOUT_FLAGS, path, sourceOf, withFile } from '../file-options.js';
import type { Answer } from '../output/answer.js';
import { describeDecision, describeImpact, impactTable } from '../output/impact-report.js';

const KINDS = `
Without --correct or --void, the file is a YAML or JSON document with a kind, a reason, and:
  set-price         prices: a list of date, id, dirty_price [accrued, coupon, ytm, duration, convexity]
  force-in          index, id, from [to, sleeve]
  force-out         index, id, from [to]
  override-level    index, date, level [gross_price, clean_price]
  suspend-rate      series, from [to, spread]
  resume-rate       series, last_day (of the suspension)
  reinstate-issuer  issuer, from
  amend             effective, rulebook (the whole rule book, or its file's name)
  end-index         index, last_day
  recalculate       [index, from]: restate old days under the newest calculation version
  reverse           decision
  live-price        from (a time), prices: a list of id, dirty_price or ytm
  distress          ids, from, junk_spread, haircut [to, departure, close]
  write-down        fund, id, from, percent
  live-parameters   from, and any that "valuation parameters" lists
  set-quorum        quorum
  change-committee  [add: public keys] [remove: names]`;

/** An amendment may name the file of its rule book, relative to its own file. */
async function decisionDocument(source: Source, file: string): Promise<Document> {
  const document = await documentOf(source);
  const { content } = document;
  const named = typeof content === 'object' && content !== null && 'rulebook' in content && content.rulebook;
  if (typeof named !== 'string') return document;
  const rulebook = await documentOf(await sourceOf(resolve(dirname(file), named)));
  return { ...document, content: { ...(content as object), rulebook: rulebook.content } };
}

function proposalAnswer(proposed: Proposed): Answer {
  const { id, title, treatment, impact, warnings } = proposed;
  const next = proposed.dry_run
    ? 'This was a dry run, and nothing was proposed.'
    : `Someone else can now run: index-ledger decision approve ${id}`;
  const text = [`${id}: ${title} (treatment: ${treatment})`, ...describeImpact(impact), next];
  return { json: proposed, table: impactTable(impact, id), text, warnings };
}

const propose = adapted(operations.propose, {
  summary: 'Record a proposal and show its impact',
  fields: (own) => ({ ...omit(own, 'file', 'document'), ...LAYOUT_FLAGS, file: path(own.file.description) }),
  conflicts: { void: ['correct'] },
  notes: KINDS,
  examples: [
    'decision propose --correct prices fixed.csv --reason "KAP sent a correction"',
    'decision propose suspension.yaml',
  ],
  async run(input, session) {
    if ((input.correct ?? input.void) !== undefined) {
      if (input.reason === undefined) throw new LedgerError('usage', message('cli.reason-needed'));
      return proposalAnswer(
        await withFile(input, (opened) => session.perform(operations.propose, { ...input, ...opened })),
      );
    }
    if (/\.(csv|tsv|xlsx?)$/i.test(input.file)) throw new LedgerError('usage', message('cli.correct-or-void'));
    const idle = (['profile', 'saveProfile'] as const).find((name) => input[name] !== undefined);
    if (idle) throw new LedgerError('usage', message('input.not-for-document', { name: idle }));
    const file = await sourceOf(input.file);
    const document = await decisionDocument(file, input.file);
    return proposalAnswer(await session.perform(operations.propose, { ...input, file, document }));
  },
});

function describeVote({ id, status, votes, quorum, restated, notices, events_written }: Written<Voted>): string {
  if (status === 'open') return `${id} has ${votes} of the ${quorum} votes that this takes.`;
  if (events_written === 0) return `${id} is ${status} already. Nothing was written.`;
  return status === 'approved'
    ? `${id} is approved. Days restated: ${restated}. Notices issued: ${notices}.`
    : `${id} is ${status}.`;
}

const voting = (operation: typeof operations.approve | typeof operations.reject): CliCommand =>
  adapted(operation, {
    fields: (own) => own,
    flags: { keyFile: 'key' },
    conflicts: { signature: ['key'] },
    async run(input, session) {
      try {
        const voted = await session.perform(operation, input);
        return { json: voted, text: [describeVote(voted)], warnings: voted.warnings };
      } catch (error) {
        if (!(error instanceof ImpactMoved)) throw error;
        // The voter is shown the new impact, so that they can vote on that.
        const impact = session.translate(error.impact);
        return {
          json: { id: input.id, status: 'open', impact },
          table: impactTable(impact, input.id),
          text: describeImpact(impact),
          warnings: [translateError(error, session.audience).message],
          exitCode: EXIT.refused,
        };
      }
    },
  });

export const DECISION_COMMANDS: readonly CliCommand[] = [
  propose,
  voting(operations.approve),
  voting(operations.reject),
  commandFor(operations.withdraw, { print: (json) => ({ json, text: [`${json.id} is withdrawn.`] }) }),
  commandFor(operations.decision, {
    print: (json) => ({ json, table: impactTable(json.impact, json.id), text: describeDecision(json) }),
  }),
  commandFor(operations.decisions, {
    print({ rows }) {
      const brief = ['id', 'status', 'proposer', 'treatment', 'days', 'largest_bp', 'title'];
      return { table: { columns: columnsOf(operations.decisions.output), rows }, text: [{ columns: brief, rows }] };
    },
  }),
];
