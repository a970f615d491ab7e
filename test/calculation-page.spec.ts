import { createHash } from 'node:crypto';
import { expect, it } from 'vitest';
import { addDays, addMonths, daysBetween } from '#basics';
import { BUILT_IN_RULE_BOOKS, sleevesOf, type BasketMethod, type RateMethod, type RuleBook } from '#engine';
import { builtInRuleBook, IndexRecord, weights } from '#indices';
import { syntheticMarket } from '../apps/cli/src/demo/market/index.js';
import { Desk } from '../libs/operations/src/testing/desk.js';
import { isSeoulOpen, isTokyoOpen } from './support/calendars.js';
import { Fraction } from './support/fraction.js';
import { recordsIn } from './support/records.js';

// docs/calculation.md, as an auditor would follow it. The names are the page's.

const exact = (value: string | number) => Fraction.of(value);
const sum = <T>(items: readonly T[], term: (item: T) => Fraction | number) => Fraction.sum(items, term);
type Row = Record<string, string>;

const [FROM, TO] = ['2024-12-30', '2025-06-30'];
const { files, story } = syntheticMarket({ seed: 3, from: FROM, to: TO, isSeoulOpen, isTokyoOpen });

const keyed = (text: string, key: (row: Row) => string) => new Map(recordsIn(text).map((row) => [key(row), row]));
const SECURITIES = keyed(files.securities, (row) => row.id!);
const PRICES = keyed(files.prices, (row) => `${row.id} ${row.date}`);
const FIXINGS = keyed(files.fixings, (row) => `${row.series} ${row.date}`);

const latest = (rows: Map<string, Row>, id: string, date: string): Row =>
  rows.get(`${id} ${date}`) ?? latest(rows, id, addDays(date, -1));
const step = (date: string, by: number): string =>
  isSeoulOpen(addDays(date, by)) ? addDays(date, by) : step(addDays(date, by), by);

interface Part {
  returns: Record<string, Fraction>;
  m: Fraction;
  mx(name: string): Fraction;
  weights: [string, Fraction][];
}

function ratePart({ series, lag, basis, extra, term_days }: RateMethod, t: string): Part {
  const fixing = (id: string, date: string) => exact(latest(FIXINGS, id, date).value!);
  let rate = fixing(series, lag === 0 ? t : step(t, -1));
  if (extra) {
    const [before, now] = [fixing(extra.series, step(t, -1)), fixing(extra.series, t)];
    if (!before.times(extra.rise).exceeds(now.minus(before).times(100))) rate = rate.plus(extra.rate);
  }
  const total = rate
    .times(daysBetween(t, step(t, 1)))
    .over(100 * basis)
    .round(36);
  return {
    returns: { level: total, gross_price: total, clean_price: exact(0) },
    m: exact(1),
    mx: (name) => (name === 'ytm' ? rate : name === 'convexity' ? exact(0) : exact(term_days).over(365).round(36)),
    weights: [[series, exact(1)]],
  };
}

function memberOf(id: string, face: string, t: string) {
  const terms = SECURITIES.get(id)!;
  const [maturity, perYear, through] = [terms.maturity_date!, Number(terms.coupons_per_year), step(t, 1)];
  const par = exact(terms.currency === 'KRW' ? 10_000 : 100);
  const coupon = perYear
    ? par
        .times(terms.coupon_rate!)
        .over(100 * perYear)
        .round(18)
    : exact(0);
  const dates = [maturity];
  while (perYear && dates[0]! > t) dates.unshift(addMonths(maturity, (-12 / perYear) * dates.length));
  const accrued = (date: string) => {
    const [start, end] = [dates.findLast((due) => due <= date), dates.find((due) => due > date)];
    return start && end ? coupon.times(daysBetween(start, date)).over(daysBetween(start, end)).round(18) : exact(0);
  };
  const defaulted = terms.issuer === story.default.issuer && t >= story.default.date;
  const redeemed = maturity <= through && !defaulted;
  const row = latest(PRICES, id, t);
  const [P0, P1] = [exact(latest(PRICES, id, step(t, -1)).dirty_price!), redeemed ? par : exact(row.dirty_price!)];
  const C = coupon.times(dates.filter((due) => t < due && due <= through).length);
  const gross = P1.minus(P0);
  return {
    id,
    terms,
    V: P0.times(face),
    gains: {
      level: gross.plus(C).times(face),
      gross_price: gross.times(face),
      clean_price: gross.minus(accrued(through)).plus(accrued(t)).times(face),
    },
    counts: !redeemed && !defaulted,
    x: (name: string) => (name === 'remaining_life' ? exact(daysBetween(t, maturity)).over(365) : exact(row[name]!)),
  };
}
type Member = ReturnType<typeof memberOf>;

const valueOf = (members: Member[]) => sum(members, ({ V }) => V);

function groupsOf({ caps }: BasketMethod, members: Member[]) {
  const pool = { S: exact(1), members };
  const groups = [pool];
  const capOf = ({ terms }: Member) =>
    caps.find(({ sectors }) => sectors?.some((sector) => sector === terms.sector) ?? true)?.limit;
  const siblings = ({ terms }: Member) => members.filter((other) => other.terms.issuer === terms.issuer);
  for (;;) {
    const pooled = valueOf(pool.members);
    const over = pool.members.find(
      (member) =>
        capOf(member) &&
        valueOf(siblings(member))
          .times(pool.S)
          .exceeds(pooled.times(capOf(member)!)),
    );
    if (!over) return groups.map((group) => ({ ...group, value: valueOf(group.members) }));
    groups.push({ S: exact(capOf(over)!), members: siblings(over) });
    pool.S = pool.S.minus(capOf(over)!);
    pool.members = pool.members.filter(({ terms }) => terms.issuer !== over.terms.issuer);
  }
}

function basketPart(method: BasketMethod, members: Member[]): Part {
  const groups = groupsOf(method, members);
  const total = (term: (member: Member) => Fraction | number) =>
    sum(groups, ({ S, members: some, value }) => S.times(sum(some, term)).over(value).round(36));
  const names = ['level', 'gross_price', 'clean_price'] as const;
  return {
    returns: Object.fromEntries(names.map((name) => [name, total(({ gains }) => gains[name])])),
    m: total(({ counts, V }) => (counts ? V : 0)),
    mx: (name) => total(({ counts, V, x }) => (counts ? V.times(x(name)) : 0)),
    weights: groups
      .flatMap(({ S, members: some, value }) =>
        some.map(({ id, V }): [string, Fraction] => [id, S.times(V).over(value)]),
      )
      .sort(([a], [b]) => (a < b ? -1 : 1)),
  };
}

function publication(book: RuleBook, before: Row, t: string, held: Row[]) {
  const parts = sleevesOf(book).map(({ name, weight, method }) => {
    if (method.kind === 'rate') return { W: exact(weight), ...ratePart(method, t) };
    const members = held.filter(({ sleeve }) => sleeve === name).map(({ id, face }) => memberOf(id!, face!, t));
    return { W: exact(weight), ...basketPart(method, members) };
  });
  const blend = (term: (part: Part) => Fraction) => sum(parts, (part) => part.W.times(term(part)));
  const level = (name: string) =>
    blend(({ returns }) => returns[name]!)
      .plus(1)
      .times(before[name] ?? book.base.level)
      .significant(34);
  const average = (name: string) =>
    name === 'members'
      ? held.filter(({ face }) => face).length
      : blend((part) => part.mx(name))
          .over(blend(({ m }) => m))
          .round(18);
  const lines = parts.flatMap(({ W, weights: some }) =>
    some.map(([id, weight]) => `${id},${W.times(weight).round(12).top}\n`),
  );
  return {
    levels: Object.fromEntries(['level', ...book.other_levels].map((name) => [name, String(level(name))])),
    averages: Object.fromEntries(book.averages.map((name) => [name, String(average(name))])),
    weightsDigest: createHash('sha256').update(lines.join('')).digest('hex'),
  };
}

it('the page on calculation gives every digit that the built-in indices publish', async () => {
  const desk = await Desk.open();
  for (const id of BUILT_IN_RULE_BOOKS.keys()) await desk.define(id, { baseDate: FROM });
  for (const [kind, text] of Object.entries(files)) await desk.import(kind, text);
  await desk.close(TO);
  for (const index of BUILT_IN_RULE_BOOKS.keys()) {
    const published = await desk.ledger.read((view) => new IndexRecord(view, index).publications());
    expect(published.at(-1)?.data.date).toBe(TO);
    const book = builtInRuleBook(index);
    let before: Row = {};
    for (const { data } of published) {
      const held = (await desk.rows((view) => weights(view, { index, date: data.date }))) as Row[];
      const worked = publication(book, before, data.date, held);
      expect(data, `${index} ${data.date}`).toMatchObject({ ...worked, calculation: 2 });
      before = worked.levels;
    }
  }
});
