import { existsSync, statSync } from 'node:fs';
import type { Command } from 'commander';
import type { Written } from '#ledger';
import type { Document } from '#market';
import type { CalendarSummary } from '#indices';
import { documentOf, sourceOf } from '../file-options.js';
import { dateOption, examples, parseName, parseNumber, withKnownAt } from '../options.js';
import type { Answer } from '../output/answer.js';
import { replacing, type Replacing } from '../replacing.js';
import { action, type Session } from '../session.js';

interface DefineOptions extends Replacing {
  readonly baseDate?: string;
  readonly baseLevel?: string;
  readonly opening?: string;
  readonly members?: string;
}

async function init(session: Session): Promise<Answer> {
  const created = await session.lib.Ledger.init(session.location, session.actor);
  const { ledger, position } = await session.read(session.lib.head);
  const { location } = (await session.ledger()).store;
  const text = created
    ? `Started ledger ${ledger} in ${location}.`
    : `Ledger ${ledger} is in ${location} already, and was left as it is.`;
  return { json: { ledger, created, position }, text: [text] };
}

async function openingOf(session: Session, { opening, members }: DefineOptions): Promise<Document | undefined> {
  if (opening === undefined)
    return members === undefined ? undefined : session.command.error('error: --members goes with --opening');
  const document = await documentOf(opening);
  if (members === undefined) return document;
  return {
    ...document,
    content: { ...(document.content as object), members: await session.lib.readMembers(await sourceOf(members)) },
  };
}

async function define(session: Session, given: string, options: DefineOptions): Promise<Answer> {
  const isFile =
    given === '-' || /[/\\]|\.(ya?ml|json)$/i.test(given) || (existsSync(given) && statSync(given).isFile());
  const replace = replacing(session, options);
  const ledger = await session.ledger();
  const request = {
    ...options,
    replace,
    rulebook: isFile ? await documentOf(given) : given,
    opening: await openingOf(session, options),
  };
  const report = await session.lib.defineIndex(ledger, session.actor, request);
  const { index, name, base, start, outcome } = report;
  const from = start === base.date ? '' : `, taken over as of ${start}`;
  const text =
    outcome === 'unchanged'
      ? `${index} is defined just so already. Nothing was written.`
      : `Defined ${index} (${name}): ${base.level} on ${base.date}${from}.`;
  return { json: report, text: [text] };
}

async function rulebook(
  session: Session,
  id: string | undefined,
  options: { schema?: boolean; date?: string },
): Promise<Answer> {
  const { BUILT_IN_RULE_BOOKS, ruleBookJsonSchema, ruleBookSchema } = await import('#engine');
  const { builtInRuleBook, IndexRecord } = session.lib;
  if (options.schema) return { raw: `${JSON.stringify(ruleBookJsonSchema(), null, 2)}\n` };
  if (id === undefined) {
    const rows = [...BUILT_IN_RULE_BOOKS.values()].map((book) => ({
      id: book.id,
      method: book.method.kind,
      base_date: book.base.date,
      name: book.name,
    }));
    return { table: { columns: ['id', 'method', 'base_date', 'name'], rows } };
  }
  const { date } = options;
  const recorded = date !== undefined || session.knownAt !== undefined || !BUILT_IN_RULE_BOOKS.has(id);
  const book = recorded
    ? await session.read((view) => new IndexRecord(view, id).bookOn(date ?? '9999'))
    : builtInRuleBook(id);
  if (session.format === 'json') return { json: book };
  const { stringify } = await import('yaml');
  // The log keeps fields in alphabetical order, and the schema puts them back in the order that people read.
  return { raw: stringify(ruleBookSchema.parse(book), { aliasDuplicateObjects: false, singleQuote: true }) };
}

function calendarAnswer(summary: Written<CalendarSummary>): Answer {
  const unchanged = summary.events_written === 0 ? ' Nothing was new.' : '';
  return {
    json: summary,
    warnings: summary.warnings,
    text: [
      `Calendar ${summary.calendar} covers ${summary.covers}, with ${summary.holidays} holiday${summary.holidays === 1 ? '' : 's'}.${unchanged}`,
    ],
  };
}

function addCalendarCommands(program: Command): void {
  const calendar = program
    .command('calendar')
    .description('list calendars, add built-in years, or derive one from fixings');
  withKnownAt(calendar.command('list'))
    .description('the calendars and what they cover')
    .action(action(async (session) => ({ table: await session.read(session.lib.listCalendars) })));
  calendar
    .command('add')
    .argument('<id>', 'KRX or TOKYO')
    .description('record the built-in years that the ledger lacks')
    .action(
      action(async (session, id: string) =>
        calendarAnswer(await session.lib.addBuiltInYears(await session.ledger(), session.actor, id)),
      ),
    );
  calendar
    .command('derive')
    .argument('<id>', 'the calendar to make or extend', parseName)
    .description('make each weekday on which a series has no fixing a holiday')
    .requiredOption('--series <id>', 'the series whose fixings mark the business days', parseName)
    .option('--covers <from..to>', 'years or dates (default: from the first fixing to the last)')
    .addHelpText('after', examples('calendar derive US-SOFR --series SOFR'))
    .action(
      action(async (session, id: string, options: { series: string; covers?: string }) =>
        calendarAnswer(
          await session.lib.deriveCalendar(await session.ledger(), session.actor, { calendar: id, ...options }),
        ),
      ),
    );
}

export function addSetUpCommands(program: Command): void {
  program.command('init').description('start a ledger').action(action(init));
  program
    .command('define')
    .argument('<rulebook>', "a built-in rule book's id (see `rulebook`), or a YAML or JSON file")
    .description('record an index and its whole rule book')
    .addOption(dateOption('--base-date <date>', "in place of the rule book's"))
    .option('--base-level <level>', "in place of the rule book's", parseNumber)
    .option('--opening <file>', 'take over a live index from its state at a close: date, levels and members')
    .option('--members <file>', "the opening state's members as a table: id, face, sleeve, grace_until")
    .option('--replace', 'supersede a definition under which nothing is published')
    .option('--reason <text>', 'why it is superseded')
    .addHelpText('after', examples('define kis-cd-1y --base-date 2024-01-02', 'define sofr-index.yaml'))
    .action(action(define));
  withKnownAt(program.command('rulebook'))
    .argument('[id]', 'a built-in rule book, or an index of the ledger', parseName)
    .description('list the built-in rule books, or print one to copy and change')
    .addOption(dateOption('--date <date>', 'print the one that the ledger has in force on this date'))
    .option('--schema', 'print the JSON Schema of rule books, for an editor')
    .addHelpText(
      'after',
      examples('rulebook kap-financial-1-2y > mine.yaml', 'rulebook --schema > rulebook.schema.json'),
    )
    .action(action(rulebook));
  addCalendarCommands(program);
}
