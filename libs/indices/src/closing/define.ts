import {
  LAST_DATE,
  LedgerError,
  message,
  parseOrRefuse,
  reasonSchema,
  worded,
  type IsoDate,
  type Message,
} from '#basics';
import { calendarsOf, ruleBookSchema, suppliedBasketsOf, type RuleBook } from '#engine';
import { canonicalJson, type Cause } from '#log';
import { caused, differences, effect, type Effect, type Ledger, type View, type Written } from '#ledger';
import {
  calendarOf,
  coverageOf,
  loadBuiltInCalendars,
  seedCalendar,
  unknownCalendar,
  type BuiltInCalendar,
  type Document,
} from '#market';
import { builtInNotes, builtInRuleBook, isEarlierBuiltIn } from './built-in.js';
import { indexDefined, INDICES_TOPIC, type Definition } from './events.js';
import { IndexRecord } from './index-record.js';
import { parseOpening } from './opening.js';

export interface DefineRequest {
  /** A built-in rule book's id, or a rule book. */
  readonly rulebook: string | Document;
  readonly baseDate?: IsoDate;
  readonly baseLevel?: string;
  readonly opening?: Document;
  /** The reason to supersede a definition under which nothing has been published. */
  readonly replace?: string;
}

export interface DefineReport {
  readonly index: string;
  readonly name: string;
  readonly base: RuleBook['base'];
  /** The first close is the business day after this. */
  readonly start: IsoDate;
  readonly outcome: 'defined' | 'unchanged' | 'replaced';
  readonly warnings: readonly string[];
}

const isRecord = (value: unknown): value is Readonly<Record<string, unknown>> =>
  typeof value === 'object' && value !== null;

function resolve({ rulebook, baseDate, baseLevel }: DefineRequest): RuleBook {
  const { content, file } =
    typeof rulebook === 'string' ? { content: builtInRuleBook(rulebook), file: rulebook } : rulebook;
  const overridden = isRecord(content) && (baseDate ?? baseLevel) !== undefined;
  const base = {
    ...(isRecord(content) && isRecord(content.base) && content.base),
    ...(baseDate && { date: baseDate }),
    ...(baseLevel && { level: baseLevel }),
  };
  return parseOrRefuse(
    ruleBookSchema,
    overridden ? { ...content, base } : content,
    file ?? message('define.the-rule-book'),
  );
}

/** The events that record the built-in calendars that a rule book needs. Any other must be in the ledger already. */
export function calendarsFor(view: View, book: RuleBook, builtIn: readonly BuiltInCalendar[]): Effect[] {
  return calendarsOf(book).flatMap((id) => {
    const known = builtIn.find((calendar) => calendar.id === id);
    if (known === undefined && coverageOf(view, id).length === 0) throw unknownCalendar(id);
    return known ? seedCalendar(view, known) : [];
  });
}

/**
 * An opening state must be dated on a business day or the base date. Otherwise days of interest would be lost or
 * counted twice.
 */
function checkOpeningDay(view: View, { rulebook, opening }: Definition): void {
  if (opening === undefined || opening.date === rulebook.base.date) return;
  const calendar = calendarOf(view, rulebook.calendar);
  if (calendar.isBusinessDay(opening.date)) return;
  throw new LedgerError(
    'invalid',
    message('opening.on-closed-day', {
      date: opening.date,
      calendar: calendar.id,
      before: calendar.previous(opening.date),
    }),
  );
}

function unusedFields(book: RuleBook): Message[] {
  const given = suppliedBasketsOf(book).flatMap(({ method }) =>
    (['schedule', 'eligible'] as const).filter((field) => method[field] !== undefined),
  );
  if (given.length === 0) return [];
  return [message('define.fields-unused', { fields: [...new Set(given)] })];
}

function outcomeOf(view: View, definition: Definition, builtIn: boolean): DefineReport['outcome'] {
  const { id } = definition.rulebook;
  const held = view.latest(indexDefined, INDICES_TOPIC, id);
  if (held === undefined) return 'defined';
  const fields = ({ rulebook, opening }: Definition): object => ({ ...rulebook, opening });
  if (canonicalJson(fields(held.data)) === canonicalJson(fields(definition))) return 'unchanged';
  const published = new IndexRecord(view, id).lastPublished() !== undefined;
  if (!published && definition.reason !== undefined) return 'replaced';
  // A script that defines a built-in index at each start must go on working after that rule book has been revised.
  const asRecorded = { ...definition, rulebook: { ...held.data.rulebook, base: definition.rulebook.base } };
  const repeats = canonicalJson(fields(held.data)) === canonicalJson(fields(asRecorded));
  if (builtIn && repeats && isEarlierBuiltIn(held.data.rulebook)) return 'unchanged';
  const changed = differences(fields(held.data), fields(definition)).map(({ column }) => column);
  const code = published ? 'define.already-published' : 'define.already-defined';
  throw new LedgerError('refused', message(code, { index: id, position: held.position, fields: changed }));
}

/** Records an index's whole rule book, so that no later change to a built-in one alters it. */
export async function defineIndex(
  ledger: Ledger,
  actor: string,
  request: DefineRequest,
): Promise<Written<DefineReport>> {
  const rulebook = resolve(request);
  const reason =
    request.replace === undefined
      ? undefined
      : parseOrRefuse(reasonSchema, request.replace, message('define.the-reason'), 'usage');
  const opening =
    request.opening &&
    parseOpening(rulebook, request.opening.content, request.opening.file ?? message('define.the-opening-state'));
  const definition = { rulebook, opening, reason };
  const { file, sha256 } =
    request.opening ?? ((typeof request.rulebook === 'string' ? {} : request.rulebook) as Partial<Document>);
  const cause: Cause = file !== undefined && sha256 !== undefined ? { file, sha256 } : { command: 'define' };
  const builtIn = await loadBuiltInCalendars(calendarsOf(rulebook));
  return ledger.write(actor, (view) => {
    const outcome = outcomeOf(view, definition, typeof request.rulebook === 'string');
    const { id: index, name, base } = rulebook;
    const kept =
      outcome === 'unchanged' && typeof request.rulebook === 'string'
        ? new IndexRecord(view, index).bookOn(LAST_DATE)
        : undefined;
    const warnings = [...unusedFields(rulebook), ...(kept ? builtInNotes(kept) : [])];
    const result = { index, name, base, start: opening?.date ?? base.date, outcome, ...worded({ warnings }) };
    if (outcome === 'unchanged') return { drafts: [], result };
    const calendars = [...caused(calendarsFor(view, rulebook, builtIn), { command: 'define' })];
    checkOpeningDay(view.suppose(calendars), definition);
    const defined = effect(indexDefined, { ...definition, reason: outcome === 'replaced' ? reason : undefined });
    return { drafts: [...calendars, ...caused([defined], cause)], result };
  });
}
