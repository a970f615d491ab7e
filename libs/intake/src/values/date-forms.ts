import { addDays, dateOf, isIsoDate, message, type IsoDate, type Message } from '#basics';
import type { DateOrder } from '../options.js';
import type { Cell } from '../table.js';
import { halfWidthText } from './reader.js';

export const DATE_ORDERS: readonly DateOrder[] = ['dmy', 'mdy', 'ymd'];

/** What a written date may mean: one `date`, or one for each order that gives a date which exists. */
export interface DateForm {
  readonly date?: IsoDate | undefined;
  readonly orders?: Readonly<Record<DateOrder, IsoDate | undefined>>;
  readonly isMonth?: boolean;
  readonly note?: Message | undefined;
}

const MONTHS = 'january february march april may june july august september october november december'.split(' ');

/** Each era's names, first day and last. */
const ERAS = [
  [['r', '令', '令和'], '2019-05-01', '2199-12-31'],
  [['h', '平', '平成'], '1989-01-08', '2019-12-31'],
  [['s', '昭', '昭和'], '1926-12-25', '1989-12-31'],
] as const;

const SHORT_YEARS = message('read.short-years');
const WEEKDAY =
  /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? | ?\((?:[월화수목금토일月火水木金土日]|[a-z]{3})\)| [월화수목금토일]요일/g;
/** Korean statistics mark a provisional period as "2024.03 p)". */
const PROVISIONAL = /(?<=\d) ?\(?p\)$/;
const TIME_OF_DAY = /(?:^|,? |(?<=\d)t)((?:(?:오전|오후|午前|午後) ?)?\d{1,2}(?::\d\d|시|時).*)$/;

function existing(year: string | number, month: string | number, day: string | number): IsoDate | undefined {
  const century = typeof year === 'string' && year.length === 2 ? (year < '70' ? 2000 : 1900) : 0;
  const date = dateOf(century + Number(year), Number(month), Number(day));
  return isIsoDate(date) ? date : undefined;
}

const monthNumber = (name: string): number => MONTHS.findIndex((month) => month.startsWith(name)) + 1;

function withYear(year: string, month: string | number, day?: string): DateForm {
  const note = year.length === 2 ? SHORT_YEARS : undefined;
  return { date: existing(year, month, day ?? 1), isMonth: day === undefined, note };
}

function inAnyOrder(a: string, b: string, c: string): DateForm {
  const ymd = a.length === 2 && c.length <= 2 ? existing(a, b, c) : undefined;
  const orders = { dmy: existing(c, b, a), mdy: existing(c, a, b), ymd };
  return { orders, note: c.length === 4 ? undefined : SHORT_YEARS };
}

function inEra(name: string, year: string, month: string, day: string): DateForm {
  const [, first = '', last = ''] = ERAS.find(([names]) => names.some((known) => known === name)) ?? [];
  const date = existing(Number(first.slice(0, 4)) + (year === '元' ? 0 : Number(year) - 1), month, day);
  return { date: date && date >= first && date <= last ? date : undefined, note: message('read.japanese-eras') };
}

type Meaning = (a: string, b: string, c: string, d: string) => DateForm;

const FORMS: readonly (readonly [RegExp, Meaning])[] = [
  [/^(\d{4}) ?[-./년年 ] ?(\d\d?) ?[-./월月 ] ?(\d\d?) ?[.일日]?$/, withYear],
  [/^((?:19|20|21)\d\d)(\d\d)(\d\d)(?:\.0+)?$/, withYear],
  [/^(\d\d) ?년 ?(\d\d?) ?월 ?(\d\d?) ?일$/, withYear],
  [/^(\d\d?) ?[-./] ?(\d\d?) ?[-./] ?(\d{4}|\d\d?)\.?$/, inAnyOrder],
  [/^([rhs令平昭]|令和|平成|昭和) ?(\d\d?|元) ?[-./年] ?(\d\d?) ?[-./月] ?(\d\d?)日?$/, inEra],
  [
    /^(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?([a-z]{3,9})[.,]?[-/ ]?(\d{4}|\d\d)$/,
    (d, m, y) => withYear(y, monthNumber(m), d),
  ],
  [
    /^([a-z]{3,9})\.?[-/ ](\d\d?)(?:st|nd|rd|th)?(?:, ?|[-/ ])(\d{4}|\d\d)$/,
    (m, d, y) => withYear(y, monthNumber(m), d),
  ],
  [/^(\d{4})[-/ ]([a-z]{3,9})[-/ ](\d\d?)$/, (y, m, d) => withYear(y, monthNumber(m), d)],
  // After a point the month needs both digits, because a spreadsheet shortens 2024.10 (October) to 2024.1.
  [/^(\d{4})(?:[-/m]|\. ?(?=\d\d)|(?=\d\d))(\d\d?)\.?$/, (y, m) => withYear(y, m)],
  [/^(\d{4}) ?[년年] ?(\d\d?) ?[월月]$/, (y, m) => withYear(y, m)],
  [/^(\d\d?)[-/](\d{4})$/, (m, y) => withYear(y, m)],
  [/^([a-z]{3,9})\.?[-/ ](\d{4})$/, (m, y) => withYear(y, monthNumber(m))],
];

/** The date and the time of day in a cell, in lower case. Either may be empty. */
export function dateAndTime(cell: Cell | undefined): readonly [date: string, time: string] {
  const text = halfWidthText(cell).slice(0, 80).toLowerCase().replace(WEEKDAY, '').replace(PROVISIONAL, '');
  const match = TIME_OF_DAY.exec(text);
  return match ? [text.slice(0, match.index), match[1] ?? ''] : [text, ''];
}

/** What a text may mean as a date. If the user gave an `order`, bare digits such as 240105 are read as dates too. */
export function dateForm(text: string, order?: DateOrder): DateForm | undefined {
  const packed = order && /^(\d\d)(\d\d)(\d\d|\d{4})$/.exec(text);
  if (packed && (text.length === 6 || (order !== 'ymd' && !dateForm(text)?.date))) {
    return inAnyOrder(packed[1] ?? '', packed[2] ?? '', packed[3] ?? '');
  }
  const named = order === 'ymd' && /^(\d\d)[-/ ]([a-z]{3,9})[-/ ](\d\d)$/.exec(text);
  if (named) return withYear(named[1] ?? '', monthNumber(named[2] ?? ''), named[3]);
  for (const [pattern, meaning] of FORMS) {
    const [whole, a = '', b = '', c = '', d = ''] = pattern.exec(text) ?? [];
    if (whole !== undefined) return meaning(a, b, c, d);
  }
  return undefined;
}

export function looksLikeDate(cell: Cell | undefined): boolean {
  const form = dateForm(dateAndTime(cell)[0]);
  return form?.date !== undefined || Object.values(form?.orders ?? {}).some(Boolean);
}

/**
 * Whether the text could be a spreadsheet's serial number for a date from 1954 to 2119. A number outside that range is
 * more likely to be in the wrong column.
 */
export const isSerial = (text: string): boolean => /^[2-7]\d{4}(?:\.\d+)?$/.test(text);

/** A spreadsheet's count of days as a date, a date and time, or (below 1) a time of day. */
export function serialText(serial: number, withMidnight: boolean = false): string | undefined {
  if (!(serial >= 0 && serial < 2_958_466)) return undefined;
  const millis = Math.round(serial * 86_400_000);
  const days = Math.floor(millis / 86_400_000);
  const time = new Date(millis).toISOString().slice(11, 23).replace('.000', '');
  if (days === 0) return time;
  return addDays('1899-12-30', days) + (time === '00:00:00' && !withMidnight ? '' : ` ${time}`);
}
