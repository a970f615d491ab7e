import { Option, type Command } from 'commander';
import type { ExplainQuery, TrailQuery } from '#audit';
import { dateOption, examples, parseName, parsePosition, parseWhole, withKnownAt } from '../options.js';
import type { Answer } from '../output/answer.js';
import { action, type Session } from '../session.js';

const MOST_LISTED = 100_000;

interface TrailOptions extends Omit<TrailQuery, 'actor' | 'types'> {
  readonly by?: string;
  readonly type?: string[];
}

async function explain(session: Session, index: string, { date, id }: ExplainQuery): Promise<Answer> {
  const { explanationAnswer } = await import('../output/explanation.js');
  return explanationAnswer(await session.read((view) => session.lib.explain(view, { index, date, id })));
}

async function audit(session: Session, { by, type, ...options }: TrailOptions): Promise<Answer> {
  const { trailAnswer } = await import('../output/trail.js');
  // Nothing is recorded here, so --actor on the line can only mean a filter. INDEX_LEDGER_ACTOR does not.
  const named =
    session.command.getOptionValueSourceWithGlobals('actor') === 'cli' ? parseName(session.actor) : undefined;
  const query = { ...options, actor: by ?? named, types: type };
  return trailAnswer(await session.read((view, history) => session.lib.auditTrail(view, history, query)));
}

async function event(session: Session, position: number): Promise<Answer> {
  const { eventAnswer } = await import('../output/trail.js');
  return eventAnswer(await session.read((view, history) => session.lib.showEvent(view, history, position)));
}

async function diff(
  session: Session,
  from: string,
  to: string,
  { limit }: { readonly limit: number },
): Promise<Answer> {
  const { diffAnswer } = await import('../output/trail.js');
  return diffAnswer(await session.lib.diff(await session.ledger(), { from, to, limit }));
}

export function addAuditCommands(program: Command): void {
  withKnownAt(program.command('explain'))
    .argument('<index>', "the index's id", parseName)
    .description("a day's formula, with each input and where it came from")
    .addOption(dateOption('--date <date>', 'a published day').makeOptionMandatory())
    .option('--id <security>', 'say why this security was in or out', parseName)
    .action(action(explain));

  withKnownAt(program.command('audit'))
    .description('who did what, when and why')
    .option('--index <id>', 'events that name an index, and inputs that it can read', parseName)
    .option('--id <id>', 'events about a security, an issuer or a series', parseName)
    .option('--by <actor>', 'events that this actor recorded; --actor does the same here', parseName)
    .option(
      '--type <types>',
      'types of event, or their first words, with commas between',
      (text, earlier: string[] = []) => [...earlier, ...text.split(',')],
    )
    .option('--from <when>', 'recorded at or after a time, or on or after a date')
    .option('--to <when>', 'recorded at or before a time, or on or before a date')
    .option('--exceptions', 'only values that were replaced, voided or disregarded')
    .addOption(new Option('--order <order>', 'which come first').choices(['newest', 'oldest']).default('newest'))
    .option('--start <position>', 'the position that the page starts at', parsePosition)
    .option('--limit <n>', 'events on a page', parseWhole(1, MOST_LISTED), 50)
    .addHelpText(
      'after',
      examples(
        'audit --type decision',
        'audit --index kis-cd-1y --exceptions',
        'audit --by reviewer --from 2025-01-01 --format csv',
      ),
    )
    .action(action(audit));

  withKnownAt(program.command('event'))
    .argument('<position>', 'from 1', parsePosition)
    .description('one event in full')
    .action(action(event));

  program
    .command('diff')
    .argument('<from>', 'a position, a time or the end of a date')
    .argument('<to>', 'a later one')
    .description('the facts, levels and decisions that differ between two positions')
    .option('--limit <n>', 'how many differences of each kind are listed', parseWhole(0, MOST_LISTED), 100)
    .action(action(diff));
}
