import { Argument, Option, type Command } from 'commander';
import type { Table, View } from '#ledger';
import type { LevelsQuery, WeightsQuery } from '#indices';
import { readOptionsOf, saveProfile, sourceOf, withLayoutOptions, type FileOptions } from '../file-options.js';
import { dateOption, decimalsOption, examples, parseName, parseNumber, withKnownAt, withRange } from '../options.js';
import type { Answer } from '../output/answer.js';
import { action, EXIT, type Session } from '../session.js';

/** A command that asks about one index, and prints a table. */
function addQuery<Query extends { readonly index: string }>(
  program: Command,
  name: string,
  description: string,
  pick: (lib: Session['lib'], options: Query) => (view: View, query: Query) => Table,
): Command {
  return withKnownAt(program.command(name))
    .argument('<index>', "the index's id", parseName)
    .description(description)
    .action(
      action(async (session, index: string, options: Query) => ({
        table: await session.read((view) => pick(session.lib, options)(view, { ...options, index })),
      })),
    );
}

async function reconcile(
  session: Session,
  index: string,
  kind: 'levels' | 'weights',
  path: string,
  options: FileOptions & { readonly tolerance?: string; readonly all?: boolean },
): Promise<Answer> {
  const ledger = await session.ledger();
  const read = await readOptionsOf(path, options);
  const request = {
    index,
    kind,
    read,
    source: await sourceOf(path),
    tolerance: options.tolerance,
    knownAt: session.knownAt,
  };
  const { rows, disagreements, dates_outside } = await session.lib.reconcile(ledger, request);
  await saveProfile(options, read);
  const columns = ['date', 'figure', 'ours', 'theirs', 'difference_bp', 'result'];
  const listed = rows.filter(({ result }) => options.all || result !== 'agrees');
  const summary = `${rows.length - disagreements} of ${rows.length} figures agree.`;
  return {
    table: { columns, rows },
    text: listed.length > 0 ? [{ columns, rows: listed }, summary] : [summary],
    warnings:
      dates_outside > 0
        ? [`Dates in the file before the first close of ${index} or after its last were left out: ${dates_outside}.`]
        : [],
    exitCode: disagreements > 0 ? EXIT.refused : EXIT.done,
  };
}

export function addQueryCommands(program: Command): void {
  const onDate = (): Option => dateOption('--date <date>', 'a published day').makeOptionMandatory();
  const view = new Option('--view <view>', "as it stands, as first published, or worked out afresh from today's facts");
  withRange(addQuery<LevelsQuery>(program, 'levels', "an index's levels and averages, day by day", (lib) => lib.levels))
    .addOption(view.choices(['official', 'first', 'recomputed']).default('official'))
    .addOption(decimalsOption())
    .addHelpText(
      'after',
      examples('levels kis-cd-1y --from 2024-12-01', 'levels kis-cd-1y --known-at 2024-03-14T19:00 --format csv'),
    );
  addQuery<WeightsQuery & { readonly issuers?: boolean }>(
    program,
    'weights',
    "the weights behind a day's return",
    (lib, { issuers }) => (issuers ? lib.issuerWeights : lib.weights),
  )
    .addOption(onDate())
    .option('--issuers', "list each issuer's weight against its cap")
    .addOption(decimalsOption());
  addQuery<WeightsQuery>(
    program,
    'pro-forma',
    "the next day's basket, and the trades that lead to it",
    (lib) => lib.proForma,
  ).addOption(decimalsOption());
  withRange(
    addQuery<LevelsQuery>(
      program,
      'changes',
      'each entry, exit and change of face, with its rule',
      (lib) => lib.changes,
    ),
  );
  addQuery<WeightsQuery>(program, 'revisions', 'every publication of one day, first to last', (lib) => lib.revisions)
    .addOption(onDate())
    .addOption(decimalsOption());

  const reconciling = withKnownAt(program.command('reconcile'))
    .argument('<index>', "the index's id", parseName)
    .addArgument(new Argument('<kind>', 'what the file holds').choices(['levels', 'weights']))
    .argument('<file>', 'date and level [gross_price, clean_price], or date, id and weight')
    .description("compare with another administrator's file; exits 1 if they differ")
    .option(
      '--tolerance <bp>',
      'let figures this many basis points apart agree (default: ours must round to theirs)',
      parseNumber,
    )
    .option('--all', 'list the figures that agree too, as CSV and JSON always do');
  withLayoutOptions(reconciling).action(action(reconcile));

  withKnownAt(program.command('head'))
    .description('the last position, and the Merkle root over all events up to it')
    .action(
      action(async (session) => {
        const head = await session.read(session.lib.head);
        return { json: head, text: Object.entries(head).map(([name, value]) => `${name.padEnd(12)} ${String(value)}`) };
      }),
    );
}
