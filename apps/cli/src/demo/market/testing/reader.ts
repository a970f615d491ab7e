import { addDays, addMonths, groupBy, isWeekend, type IsoDate } from '#basics';
import { parse } from 'csv-parse/sync';
import { syntheticMarket } from '../index.js';

/** Made-up calendars, with a ten-day closure in Seoul, that refuse the years they do not cover. */
const calendar = (holidays: RegExp) => (date: IsoDate) => {
  if (date < '2018' || date > '2028') throw new Error(`${date} is not covered`);
  return !isWeekend(date) && !holidays.test(date.slice(5));
};
export const calendars = {
  isSeoulOpen: calendar(/^(01-01|02-1[0-2]|03-01|05-0[15]|08-15|10-0[1-9]|12-(25|31))$/),
  isTokyoOpen: calendar(/^(01-0[1-3]|04-(29|30)|05-0[1-5]|12-31|..-2[13])$/),
};

type Row<Column extends string> = Record<Column, string>;
type Terms = Row<'id' | 'issuer' | 'kind' | 'sector' | 'issue_date' | 'maturity_date' | 'amount' | 'features'>;
type Price = Row<'date' | 'id' | 'dirty_price' | 'ytm' | 'duration' | 'convexity'>;

const rowsOf = <T>(text: string) => parse(text, { columns: true }) as T[];
const PAPER_SECTORS = ['public', 'corporate', 'securities', 'card', 'capital'];
const OTHER_FINANCIAL = ['card', 'capital', 'securities', 'other-financial'];

/** Reads a market back from its files, and applies the rule books' filters without using the engine. */
export function readMarket(seed: number, from: IsoDate, to: IsoDate, scale?: number) {
  const { files, story } = syntheticMarket({ seed, from, to, scale, ...calendars });
  const securities = rowsOf<Terms & Row<'coupon_rate' | 'coupons_per_year'>>(files.securities);
  const amounts = rowsOf<Row<'date' | 'id' | 'amount'>>(files.amounts);
  const ratings = rowsOf<Row<'date' | 'issuer' | 'scale' | 'rating'>>(files.ratings);
  const defaults = rowsOf<Row<'time' | 'issuer'>>(files.defaults);
  const prices = new Map(rowsOf<Price>(files.prices).map((row) => [row.date + row.id, row]));
  const fixings = groupBy(rowsOf<Row<'date' | 'series' | 'value' | 'released'>>(files.fixings), (row) => row.series);
  const next = (day: IsoDate): IsoDate =>
    calendars.isSeoulOpen(addDays(day, 1)) ? addDays(day, 1) : next(addDays(day, 1));
  const days = [from];
  while (next(days.at(-1)!) <= to) days.push(next(days.at(-1)!));

  const rating = ({ issuer }: Terms, scale: string, day: IsoDate) =>
    ratings.findLast((row) => row.issuer === issuer && row.scale === scale && row.date < day)?.rating ?? '';
  const amount = (terms: Terms, day: IsoDate) =>
    Number((amounts.findLast((row) => row.id === terms.id && row.date < day) ?? terms).amount);
  const defaultDay = ({ issuer }: Terms) => defaults.find((row) => row.issuer === issuer)?.time.slice(0, 10) ?? '9999';
  const due = (day: IsoDate, kinds: string[], after: IsoDate, through: IsoDate) =>
    securities.filter(
      (terms) =>
        kinds.includes(terms.kind) &&
        terms.issue_date < day &&
        terms.maturity_date > after &&
        terms.maturity_date <= through,
    );

  /** The securities that may enter the financial bond index on a day. */
  const financial = (day: IsoDate) =>
    due(day, ['bond'], addMonths(day, 12), addMonths(day, 24)).filter((terms) => {
      const grade = rating(terms, 'long', day);
      const rated =
        terms.sector === 'bank' ? grade === 'AAA' : OTHER_FINANCIAL.includes(terms.sector) && /^AA/.test(grade);
      return rated && terms.features === '' && amount(terms, day) >= 50e9 && day < defaultDay(terms);
    });

  /** How many issuers have eligible paper: under the basic rule, and then after each of the three widening steps. */
  const paperIssuers = (day: IsoDate) =>
    [0, 1, 2, 3].map((step) => {
      const paper = due(day, step > 0 ? ['stb', 'cp'] : ['stb'], addDays(day, 14), addMonths(day, step > 1 ? 6 : 4))
        .filter((terms) => rating(terms, 'short', day) === 'A1')
        .filter((terms) => step > 2 || PAPER_SECTORS.includes(terms.sector));
      return new Set(paper.map(({ issuer }) => issuer)).size;
    });

  const price = (day: IsoDate, id: string) => prices.get(day + id);
  return { story, securities, fixings, days, next, price, amount, defaultDay, due, financial, paperIssuers };
}
