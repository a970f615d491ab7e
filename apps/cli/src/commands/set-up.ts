import { existsSync, statSync } from 'node:fs';
import { LedgerError, message } from '#basics';
import { BUILT_IN_RULE_BOOKS, ruleBookJsonSchema, ruleBookSchema } from '#engine';
import { builtInRuleBook, readMembers, type CalendarSummary } from '#indices';
import { Ledger, type Written } from '#ledger';
import type { Document } from '#market';
import { builtInRows, field, omit, operations } from '#operations';
import { adapted, commandFor, standalone, type CliCommand } from '../command.js';
import { documentOf, optionalPath, path, sourceOf } from '../file-options.js';
import type { Answer } from '../output/answer.js';
import { documentAnswer } from '../output/plain.js';

const init = standalone({
  words: 'init',
  summary: 'Start a ledger',
  fields: () => ({}),
  async run(_, session) {
    const created = await Ledger.init(session.location, session.actor);
    const { ledger, position } = await session.perform(operations.head, {});
    const { location } = (await session.ledger()).store;
    const text = created
      ? `Started ledger ${ledger} in ${location}.`
      : `Ledger ${ledger} is in ${location} already, and was left as it is.`;
    return { json: { ledger, created, position }, text: [text] };
  },
});

async function openingOf(opening: string | undefined, members: string | undefined): Promise<Document | undefined> {
  if (opening === undefined && members !== undefined) {
    throw new LedgerError('usage', message('cli.goes-with', { flag: '--members', other: '--opening' }));
  }
  const document = opening === undefined ? undefined : await documentOf(opening);
  if (document === undefined || members === undefined) return document;
  return {
    ...document,
    content: { ...(document.content as object), members: await readMembers(await sourceOf(members)) },
  };
}

const isFile = (given: string): boolean =>
  given === '-' || /[/\\]|\.(ya?ml|json)$/i.test(given) || (existsSync(given) && statSync(given).isFile());

const define = adapted(operations.define, {
  summary: 'Record an index and its whole rule book',
  args: ['rulebook'],
  fields: (own) => ({
    ...omit(own, 'rulebook', 'file', 'definition'),
    rulebook: path("A built-in rule book's id (see `rulebook`), or a YAML or JSON file"),
    opening: optionalPath('Take over a live index from its state at a close: date, levels and members'),
    members: optionalPath("The opening state's members as a table: id, face, sleeve, grace_until"),
  }),
  examples: ['define kis-cd-1y --base-date 2024-01-02', 'define sofr-index.yaml'],
  async run({ rulebook: given, opening, members, ...options }, session) {
    const definition = {
      opening: await openingOf(opening, members),
      rulebook: isFile(given) ? await documentOf(given) : given,
    };
    const report = await session.perform(operations.define, { ...options, definition });
    const { index, name, base, start, outcome } = report;
    const from = start === base.date ? '' : `, taken over as of ${start}`;
    const text =
      outcome === 'unchanged'
        ? `${index} is defined just so already. Nothing was written.`
        : `Defined ${index} (${name}): ${base.level} on ${base.date}${from}.`;
    return { json: report, text: [text], warnings: report.warnings };
  },
});

// The built-in rule books and their schema are printed without a ledger.
const rulebook = standalone({
  words: 'rulebook',
  summary: 'List the built-in rule books, or print one to copy and change',
  args: ['id'],
  fields: () => ({
    id: field.name.optional().describe('A built-in rule book, or an index of the ledger'),
    date: field.range.from.describe('Print the one that the ledger has in force on this date'),
    schema: field.flag.describe('Print the JSON Schema of rule books, for an editor'),
    knownAt: field.knownAt,
  }),
  examples: ['rulebook kap-financial-1-2y > mine.yaml', 'rulebook --schema > rulebook.schema.json'],
  async run({ id, date, schema, knownAt }, session) {
    if (schema) return documentAnswer(ruleBookJsonSchema());
    if (id === undefined) return { table: { columns: ['id', 'method', 'base_date', 'name'], rows: builtInRows() } };
    const recorded = date !== undefined || knownAt !== undefined || !BUILT_IN_RULE_BOOKS.has(id);
    const book = recorded
      ? (await session.perform(operations.definition, { index: id, date, knownAt })).rulebook
      : builtInRuleBook(id);
    if (session.format === 'json') return { json: book };
    const { stringify } = await import('yaml');
    // The log keeps fields in alphabetical order, and the schema puts them back in the order that people read.
    return { raw: stringify(ruleBookSchema.parse(book), { aliasDuplicateObjects: false, singleQuote: true }) };
  },
});

function calendarAnswer(summary: Written<CalendarSummary>): Answer {
  const { calendar, covers, holidays, warnings } = summary;
  const unchanged = summary.events_written === 0 ? ' Nothing was new.' : '';
  const text = `Calendar ${calendar} covers ${covers}, with ${holidays} holiday${holidays === 1 ? '' : 's'}.${unchanged}`;
  return { json: summary, warnings, text: [text] };
}

export const SET_UP_COMMANDS: readonly CliCommand[] = [
  init,
  define,
  rulebook,
  commandFor(operations.addCalendar, { print: calendarAnswer }),
  commandFor(operations.deriveCalendar, { print: calendarAnswer, examples: ['calendar derive US-SOFR --series SOFR'] }),
];
