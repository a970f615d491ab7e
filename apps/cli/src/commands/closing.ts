import type { Command } from 'commander';
import type { CloseReport, CloseRequest, IndexStatus } from '#indices';
import { dateOption, examples, withKnownAt } from '../options.js';
import type { Answer } from '../output/answer.js';
import { action, EXIT, type Session } from '../session.js';

const indented = (reasons: readonly string[]): string[] =>
  reasons.map((reason) => `  ${reason.replaceAll('\n', '\n  ')}`);

function closeAnswer(report: CloseReport): Answer {
  const rows = report.indices.map(({ index, days, closed_through, level, stop }) => ({
    index,
    days,
    closed_through,
    level,
    stopped: stop && `${stop.kind} on ${stop.date}`,
  }));
  const stops = report.indices.flatMap(({ index, stop }) =>
    stop ? [`${index} is ${stop.kind} on ${stop.date}:`, ...indented(stop.reasons)] : [],
  );
  const notes = report.indices.flatMap(({ index, notes: lines }) => lines.map((line) => `${index}: ${line}`));
  return {
    json: report,
    table: { columns: ['index', 'days', 'closed_through', 'level', 'stopped'], rows },
    warnings: [...notes, ...stops, ...(report.dry_run ? ['This was a dry run, and nothing was published.'] : [])],
    exitCode: stops.length > 0 ? EXIT.refused : EXIT.done,
  };
}

async function close(session: Session, indices: string[], options: CloseRequest): Promise<Answer> {
  return closeAnswer(
    await session.lib.closeIndices(await session.ledger(), session.actor, { ...options, indices }, session.progress),
  );
}

function statusAnswer(indices: readonly IndexStatus[]): Answer {
  const columns = ['index', 'closed_through', 'level', 'next_close', 'state'];
  const rows = indices.map((index) => ({ ...index, lacks: index.lacks.join(' ') }));
  const lacking = indices.flatMap(({ index, next_close, lacks }) =>
    lacks.length > 0 ? ['', `${index}, for ${next_close}:`, ...indented(lacks)] : [],
  );
  const text =
    indices.length > 0
      ? [{ columns, rows }, ...lacking]
      : ['No index is defined yet. See `index-ledger define --help`.'];
  return { json: indices, table: { columns: [...columns, 'lacks'], rows }, text };
}

export function addClosingCommands(program: Command): void {
  program
    .command('close')
    .argument('[indices...]', 'default: all')
    .description('publish every open day through a date')
    .addOption(dateOption('--through <date>', 'the last day to publish; never a future one').makeOptionMandatory())
    .option('--dry-run', 'work the days out, and publish nothing')
    .option('--accept <reason>', "publish one index's first held day although a move is past the tolerance")
    .addHelpText(
      'after',
      examples('close --through 2024-12-30', 'close kis-cd-1y --through 2024-03-14 --accept "confirmed with KIS"'),
    )
    .action(action(close));
  withKnownAt(program.command('status'))
    .argument('[indices...]', 'default: all')
    .description('how far each index is closed, and what its next close still lacks')
    .action(
      action(async (session, indices: string[]) =>
        statusAnswer(await session.read((view) => session.lib.status(view, indices))),
      ),
    );
}
