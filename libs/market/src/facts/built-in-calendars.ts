import { addDays, dateOf, isWeekend, yearOf, type IsoDate } from '#basics';
import type { Effect, View } from '#ledger';
import { coverageOf } from './calendars.js';
import { coverage, holidays } from './kinds.js';

/**
 * The days on which a market is closed, for whole years. They are used only to write holiday events into a ledger.
 * Calculations read those events and never this list.
 */
export interface BuiltInCalendar {
  readonly id: string;
  readonly firstYear: number;
  readonly lastYear: number;
  readonly closed: ReadonlyMap<IsoDate, string>;
}

/** The holiday package starts in 2018, but an index based on 2018-01-01 looks back into the year before. */
const KOREA_2017: Readonly<Record<IsoDate, string>> = {
  '2017-01-27': '설날',
  '2017-01-30': '대체공휴일',
  '2017-03-01': '삼일절',
  '2017-05-03': '부처님 오신 날',
  '2017-05-05': '어린이날',
  '2017-05-09': '대통령 선거',
  '2017-06-06': '현충일',
  '2017-08-15': '광복절',
  '2017-10-02': '임시공휴일',
  '2017-10-03': '개천절',
  '2017-10-04': '추석',
  '2017-10-05': '추석',
  '2017-10-06': '대체공휴일',
  '2017-10-09': '한글날',
  '2017-12-25': '성탄절',
};

/** Japan announces the equinox holidays only in the February of the year before. */
const TOKYO_YEARS = { firstYear: 1998, lastYear: 2027 } as const;

const yearsFrom = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, at) => first + at);

async function krx(): Promise<Omit<BuiltInCalendar, 'id'>> {
  const presets: Readonly<Record<string, Readonly<Record<IsoDate, readonly string[]>>>> =
    await import('@hyunbinseo/holidays-kr/all');
  const closed = new Map(Object.entries(KOREA_2017));
  for (const [date, names] of Object.values(presets).flatMap((year) => Object.entries(year))) {
    closed.set(date, names.join(', '));
  }
  const lastYear = Math.max(...[...closed.keys()].map(yearOf));
  for (const year of yearsFrom(2017, lastYear)) {
    if (!closed.has(dateOf(year, 5, 1))) closed.set(dateOf(year, 5, 1), '근로자의 날');
    let last = dateOf(year, 12, 31);
    while (isWeekend(last) || closed.has(last)) last = addDays(last, -1);
    closed.set(last, '연말 휴장일');
  }
  return { firstYear: 2017, lastYear, closed };
}

async function tokyo(): Promise<Omit<BuiltInCalendar, 'id'>> {
  const { default: japan } = await import('@holiday-jp/holiday_jp');
  const closed = new Map<IsoDate, string>(Object.entries(japan.holidays).map(([date, { name }]) => [date, name]));
  for (const year of yearsFrom(TOKYO_YEARS.firstYear, TOKYO_YEARS.lastYear)) {
    for (const date of [dateOf(year, 1, 2), dateOf(year, 1, 3), dateOf(year, 12, 31)]) {
      if (!closed.has(date)) closed.set(date, '年末年始');
    }
  }
  return { ...TOKYO_YEARS, closed };
}

const LOADERS = new Map([
  ['KRX', krx],
  ['TOKYO', tokyo],
]);

export const BUILT_IN_CALENDAR_IDS: readonly string[] = [...LOADERS.keys()];

/** Loads the built-in calendars that have these ids. Other ids are ignored. */
export function loadBuiltInCalendars(ids: readonly string[]): Promise<BuiltInCalendar[]> {
  const wanted = [...LOADERS].filter(([id]) => ids.includes(id));
  return Promise.all(wanted.map(async ([id, load]) => ({ id, ...(await load()) })));
}

function lackingYears(view: View, { id, firstYear, lastYear }: BuiltInCalendar): number[] {
  const ranges = coverageOf(view, id);
  return yearsFrom(firstYear, lastYear).filter(
    (year) => !ranges.some(({ from, to }) => from <= dateOf(year, 12, 31) && to >= dateOf(year, 1, 1)),
  );
}

/** The events that add the built-in years that a ledger lacks. A year that it has, even in part, is left alone. */
export function seedCalendar(view: View, builtIn: BuiltInCalendar): Effect[] {
  const years = lackingYears(view, builtIn);
  const calendar = builtIn.id;
  const closed = [...builtIn.closed]
    .filter(([date]) => years.includes(yearOf(date)) && !isWeekend(date))
    .map(([date, name]) => ({ calendar, date, name }))
    .filter((row) => holidays.find(view, row) === undefined)
    .sort((a, b) => (a.date < b.date ? -1 : 1));
  const runs = years
    .filter((year) => !years.includes(year - 1))
    .map((first) => {
      const last = years.find((year) => year >= first && !years.includes(year + 1)) ?? first;
      return { calendar, from: dateOf(first, 1, 1), to: dateOf(last, 12, 31) };
    });
  return [...coverage.put(view, runs), ...holidays.put(view, closed)];
}
