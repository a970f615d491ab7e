import { compareText, LedgerError, message, shown, type IsoDate } from '#basics';
import {
  AVERAGE_NAMES,
  LEVEL_NAMES,
  levelNamesOf,
  type AverageName,
  type Averages,
  type LevelName,
  type Levels,
} from '#engine';
import { isOfType, timeOf, type Table, type View } from '#ledger';
import { importedLevels } from '#market';
import { levelPublished, levelsTopic } from '../closing/events.js';
import { IndexRecord, type Published } from '../closing/index-record.js';
import { publishedStateAfter } from '../closing/published-state.js';
import { step } from '../closing/step.js';

/**
 * - `official`: what stands now, restatements included
 * - `first`: what was first published for each day
 * - `recomputed`: what today's facts give, whether or not anyone has published it
 */
export const LEVEL_VIEWS = ['official', 'first', 'recomputed'] as const;
export type LevelView = (typeof LEVEL_VIEWS)[number];

export interface LevelsQuery {
  readonly index: string;
  readonly from?: IsoDate;
  readonly to?: IsoDate;
  readonly view?: LevelView;
  readonly decimals?: number;
}

interface DayFigures {
  readonly date: IsoDate;
  readonly levels: Levels;
  readonly averages?: Averages;
  /** Set for a day that the ledger did not calculate. */
  readonly origin?: 'base' | 'opening' | 'imported';
  /** Words added to the end of the row's `status`: restated, overridden. */
  readonly flags?: readonly string[];
}

const AVERAGE_DECIMALS = 4;

function figuresOf({ data, cause }: Published): DayFigures {
  const flags = [...('decision' in cause ? ['restated'] : []), ...(data.override ? ['overridden'] : [])];
  return { date: data.date, levels: data.levels, averages: data.averages, flags };
}

/** The base date, any imported history, and the opening state of an index that was taken over. */
export function figuresBeforeStart(index: IndexRecord): DayFigures[] {
  const { rulebook, opening } = index.definition;
  const { date, level } = rulebook.base;
  const atBase = Object.fromEntries(levelNamesOf(rulebook).map((name) => [name, level])) as Levels;
  const days = new Map<IsoDate, DayFigures>([[date, { date, levels: atBase, origin: 'base' }]]);
  for (const { row } of importedLevels.of(index.view, index.id, index.id)) {
    if (row.date < index.start) days.set(row.date, { date: row.date, levels: row, origin: 'imported' });
  }
  if (opening) days.set(opening.date, { ...opening, origin: 'opening' });
  return [...days.values()].sort((a, b) => compareText(a.date, b.date));
}

function firstPublished({ view, id }: IndexRecord, from?: IsoDate, to?: IsoDate): DayFigures[] {
  return view
    .entries(levelsTopic(id), from, to)
    .filter(({ key }, at, entries) => entries[at - 1]?.key !== key)
    .map(({ position }) => view.history.event(position))
    .filter((event) => isOfType(event, levelPublished))
    .map(figuresOf);
}

function recomputed(index: IndexRecord, to: IsoDate | undefined): DayFigures[] {
  const limit = index.lastPublished(to)?.data.date ?? index.start;
  const days: DayFigures[] = [];
  for (let { state } = publishedStateAfter(index, undefined); ;) {
    const next = step(index, state, limit);
    if (next.kind === 'done') return days;
    if (next.kind === 'blocked') {
      throw new LedgerError(
        'refused',
        message('index.cannot-recompute', { index: index.id, date: state.date, reasons: next.reasons }),
      );
    }
    ({ state } = next.result);
    days.push({
      date: state.date,
      levels: state.levels,
      averages: next.result.averages,
      flags: next.result.override && ['overridden'],
    });
  }
}

/** Each day's figures with every digit, in order. */
export function figuresBetween(
  index: IndexRecord,
  { from, to, view = 'official' }: Omit<LevelsQuery, 'index'>,
): DayFigures[] {
  if (from !== undefined && to !== undefined && from > to)
    throw new LedgerError('usage', message('input.backwards-range', { from, to }));
  const own =
    view === 'official'
      ? index.publications(from, to).map(figuresOf)
      : view === 'first'
        ? firstPublished(index, from, to)
        : recomputed(index, to);
  return [...figuresBeforeStart(index), ...own].filter(({ date }) => date >= (from ?? date) && date <= (to ?? date));
}

/** Figures are decimals as text. An index has only the levels and averages that its rule book names. */
export type LevelRow = { readonly date: IsoDate; readonly level: string; readonly status: string } & Readonly<
  Partial<Record<Exclude<LevelName, 'level'> | AverageName, string>>
>;

export function levels(view: View, query: LevelsQuery): Table<LevelRow> {
  const index = new IndexRecord(view, query.index);
  const { books } = index;
  const levelNames = LEVEL_NAMES.filter((name) => books.some((book) => levelNamesOf(book).includes(name)));
  const averageNames = AVERAGE_NAMES.filter((name) => books.some((book) => book.averages.includes(name)));
  const rows = figuresBetween(index, query).map(
    ({ date, levels: figures, averages = {}, origin, flags = [] }): LevelRow => {
      const book = index.bookOn(date);
      const row: Record<string, string | undefined> = { date };
      for (const name of levelNames) row[name] = figures[name] && shown(figures[name], query.decimals ?? book.decimals);
      for (const name of averageNames) {
        row[name] =
          averages[name] && shown(averages[name], name === 'members' ? 0 : (query.decimals ?? AVERAGE_DECIMALS));
      }
      const tested = date < (book.launch ?? date) && origin !== 'opening' && origin !== 'imported';
      row.status = [...(origin ? [origin] : tested ? [] : ['live']), ...(tested ? ['back-tested'] : []), ...flags].join(
        ' ',
      );
      return row as LevelRow;
    },
  );
  return { columns: ['date', ...levelNames, ...averageNames, 'status'], rows };
}

type RevisionRow = {
  readonly revision: number;
  readonly level?: string;
  readonly status: 'official' | 'superseded' | 'withdrawn';
  readonly position: number;
  readonly recorded_at: string;
  readonly actor: string;
  readonly decision?: string;
};

/** Every publication of one day, oldest first. */
export function revisions(
  view: View,
  query: { readonly index: string; readonly date: IsoDate; readonly decimals?: number },
): Table<RevisionRow> {
  const index = new IndexRecord(view, query.index);
  const entries = view.entries(levelsTopic(index.id), query.date, query.date);
  if (entries.length === 0) index.publicationOn(query.date);
  const rows = entries.map(({ position }, at): RevisionRow => {
    const event = view.history.event(position);
    const level = isOfType(event, levelPublished) ? event.data.levels.level : undefined;
    return {
      revision: at + 1,
      level: level && shown(level, query.decimals ?? index.bookOn(query.date).decimals),
      status: level === undefined ? 'withdrawn' : at === entries.length - 1 ? 'official' : 'superseded',
      position,
      recorded_at: timeOf(event),
      actor: event.actor,
      decision: 'decision' in event.cause ? event.cause.decision : undefined,
    };
  });
  return { columns: ['revision', 'level', 'status', 'position', 'recorded_at', 'actor', 'decision'], rows };
}
