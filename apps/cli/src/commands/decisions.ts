import { dirname, resolve } from 'node:path';
import { Option, type Command } from 'commander';
import type { Document } from '#market';
import type { DecisionStatus, ProposeRequest, Treatment, Voted } from '#governance';
import { documentOf, fileRequestOf, saveProfile, withFileOptions, type FileOptions } from '../file-options.js';
import { examples, withKnownAt } from '../options.js';
import type { Answer } from '../output/answer.js';
import { action, EXIT, type Session } from '../session.js';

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
  reverse           decision
  live-price        from (a time), prices: a list of id, dirty_price or ytm
  distress          ids, from, junk_spread, haircut [to, departure, close]
  write-down        fund, id, from, percent
  live-parameters   from, and any that "valuation parameters" lists
  set-quorum        quorum
  change-committee  [add: public keys] [remove: names]`;

interface ProposeOptions extends FileOptions {
  readonly correct?: string;
  readonly void?: string;
  readonly reason?: string;
  readonly reasonKo?: string;
  readonly minutes?: string;
  readonly treatment?: Treatment;
  readonly dryRun?: boolean;
}

interface VoteOptions {
  readonly key?: string;
  readonly signature?: string;
  readonly impact?: string;
  readonly reason?: string;
}

/** An amendment may name its rule book's file, beside its own. */
async function decisionDocument(path: string): Promise<Document> {
  const document = await documentOf(path);
  const { content } = document;
  if (
    typeof content !== 'object' ||
    content === null ||
    !('rulebook' in content) ||
    typeof content.rulebook !== 'string'
  )
    return document;
  return {
    ...document,
    content: { ...content, rulebook: (await documentOf(resolve(dirname(path), content.rulebook))).content },
  };
}

async function propose(session: Session, path: string, options: ProposeOptions): Promise<Answer> {
  const { reason, reasonKo, minutes, treatment, dryRun } = options;
  const kind = options.correct ?? options.void;
  if (kind === undefined && /\.(csv|tsv|xlsx?)$/i.test(path))
    session.command.error('error: say what to do with this file: --correct KIND or --void KIND');
  if (kind !== undefined && reason === undefined) session.command.error('error: a decision needs a --reason');
  if (kind === undefined && (session.lib.fileOptionIn(options) ?? options.profile ?? options.saveProfile))
    session.command.error(
      'error: the flags for reading a file go with --correct or --void, and would do nothing to a document',
    );
  const ledger = await session.ledger();
  const file = kind === undefined ? undefined : await fileRequestOf(kind, path, options);
  const subject = !file
    ? { document: await decisionDocument(path) }
    : options.void
      ? { void: file }
      : { correct: file };
  const request: ProposeRequest = { ...subject, reason, reason_ko: reasonKo, minutes, treatment, dryRun };
  const proposed = await session.lib.propose(ledger, session.actor, request, session.progress);
  if (file) await saveProfile(options, file.read);
  const { describeImpact, impactTable } = await import('../output/impact-report.js');
  const { id, title, impact, warnings } = proposed;
  const next = dryRun
    ? 'This was a dry run, and nothing was proposed.'
    : `Someone else can now run: index-ledger decision approve ${id}`;
  const text = [`${id}: ${title} (treatment: ${proposed.treatment})`, ...describeImpact(impact), next];
  return { json: proposed, table: impactTable(impact, id), text, warnings };
}

function describeVote({
  id,
  status,
  votes,
  quorum,
  restated,
  notices,
  events_written,
}: Voted & { events_written: number }): string {
  if (status === 'open') return `${id} has ${votes} of the ${quorum} votes that this takes.`;
  if (events_written === 0) return `${id} is ${status} already. Nothing was written.`;
  return status === 'approved'
    ? `${id} is approved. Days restated: ${restated}. Notices issued: ${notices}.`
    : `${id} is ${status}.`;
}

async function vote(
  session: Session,
  choice: 'approve' | 'reject',
  decision: string,
  options: VoteOptions,
): Promise<Answer> {
  const ledger = await session.ledger();
  const signature = options.key === undefined ? options.signature : (await import('#log')).readKeyFile(options.key);
  try {
    const voted = await session.lib.vote(ledger, session.actor, {
      decision,
      vote: choice,
      impact: options.impact,
      reason: options.reason,
      signature,
    });
    return { json: voted, text: [describeVote(voted)], warnings: voted.warnings };
  } catch (error) {
    if (!(error instanceof session.lib.ImpactMoved)) throw error;
    const { describeImpact, impactTable } = await import('../output/impact-report.js');
    const { impact, message } = error;
    const shown = {
      json: { id: decision, status: 'open', impact },
      table: impactTable(impact, decision),
      text: describeImpact(impact),
    };
    return { ...shown, warnings: [message], exitCode: EXIT.refused };
  }
}

async function show(session: Session, id: string): Promise<Answer> {
  const decision = await session.read((view) => session.lib.showDecision(view, id));
  const { describeDecision, impactTable } = await import('../output/impact-report.js');
  return { json: decision, table: impactTable(decision.impact, decision.id), text: describeDecision(decision) };
}

async function list(session: Session, { status }: { readonly status?: DecisionStatus }): Promise<Answer> {
  const rows = await session.read((view) => session.lib.listDecisions(view, status));
  const brief = ['id', 'status', 'proposer', 'treatment', 'days', 'largest_bp', 'title'];
  return { table: { columns: [...brief, 'kind', 'proposed_at', 'reason'], rows }, text: [{ columns: brief, rows }] };
}

export function addDecisionCommands(program: Command): void {
  const decision = program
    .command('decision')
    .description('correct the ledger: propose, see the impact, then approve or reject');
  const proposing = decision
    .command('propose')
    .argument('<file>', "the vendor's file, or a decision document")
    .description('record a proposal and show its impact')
    .option('--correct <kind>', 'make the ledger agree with the file, which is of this kind (see `import`)')
    .addOption(new Option('--void <kind>', 'take out the facts that the file names').conflicts('correct'))
    .option('--reason <text>', 'why')
    .option('--reason-ko <text>', 'the reason for the Korean notice')
    .option('--minutes <reference>', 'the minutes that record the discussion')
    .addOption(
      new Option(
        '--treatment <treatment>',
        'republish the affected days (the default), or leave them standing',
      ).choices(['restate', 'forward']),
    )
    .option('--dry-run', 'show the impact, and propose nothing');
  withFileOptions(proposing)
    .addHelpText('after', KINDS)
    .addHelpText(
      'after',
      examples(
        'decision propose --correct prices fixed.csv --reason "KAP sent a correction"',
        'decision propose suspension.yaml',
      ),
    )
    .action(action(propose));

  for (const choice of ['approve', 'reject'] as const) {
    decision
      .command(choice)
      .argument('<id>', 'such as D-1')
      .description(
        choice === 'approve'
          ? 'vote for a decision; the vote that makes the quorum carries it out'
          : 'vote against a decision',
      )
      .option('--key <file>', 'your private key, once a committee is seated')
      .addOption(new Option('--signature <base64>', 'your signature of the ballot, made elsewhere').conflicts('key'))
      .option('--impact <digest>', 'the impact that you vote on, if it has moved since the proposal')
      .option('--reason <text>', 'why')
      .action(action((session, id: string, options: VoteOptions) => vote(session, choice, id, options)));
  }
  decision
    .command('withdraw')
    .argument('<id>', 'such as D-1')
    .description('take back your own proposal')
    .option('--reason <text>', 'why')
    .action(
      action(async (session, id: string, { reason }: VoteOptions) => {
        const withdrawn = await session.lib.withdraw(await session.ledger(), session.actor, id, reason);
        return { json: withdrawn, text: [`${withdrawn.id} is withdrawn.`] };
      }),
    );
  withKnownAt(decision.command('show'))
    .argument('<id>', 'such as D-1')
    .description('a decision with its votes and its impact')
    .action(action(show));
  withKnownAt(decision.command('list'))
    .description('the decisions, oldest first')
    .addOption(new Option('--status <status>', 'only these').choices(['open', 'approved', 'rejected', 'withdrawn']))
    .action(action(list));
}
