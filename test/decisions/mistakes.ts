import { Decimal } from '#basics';
import { Dice } from '../../apps/cli/src/demo/market/dice.js';
import { syntheticMarket } from '../../apps/cli/src/demo/market/index.js';
import { isSeoulOpen, isTokyoOpen } from '../support/calendars.js';
import { recordsIn } from '../support/records.js';

export type Row = Record<string, string>;

/** What was loaded in place of the truth. A late fact has no `wrong`, and one that never was has no `right`. */
export interface Mistake {
  kind: string;
  right?: Row;
  wrong?: Row;
  calendar?: string;
}

export const FROM = '2025-08-29';
export const TO = '2025-10-29';

export function csvOf(rows: Row[]) {
  const header = [...new Set(rows.flatMap(Object.keys))];
  return [header, ...rows.map((row) => header.map((name) => row[name] ?? ''))]
    .map((cells) => cells.join(','))
    .join('\n');
}

const scaled = (value = '', by: number) => new Decimal(value).times(by.toFixed(3)).toDecimalPlaces(3).toFixed();

/** A synthetic market, and mistakes of every kind in it that still let every index close. */
export function marketWithMistakes(seed: number) {
  const dice = new Dice(seed, 'mistakes');
  const { files, story } = syntheticMarket({ seed, from: FROM, to: TO, isSeoulOpen, isTokyoOpen });
  const truth: Record<string, Row[]> = Object.fromEntries(
    Object.entries(files).map(([kind, text]) => [kind, recordsIn(text)]),
  );
  const days = [...new Set(truth.prices!.map(({ date }) => date!))];
  const firstClose = days[dice.between(26, days.length - 3)]!;
  const published = days.slice(2, days.indexOf(firstClose));
  const taken = new Set<unknown>([story.default.date, story.default.issuer, story.downgrade.issuer]);
  const fresh = <T>(items: T[]) => {
    const item = dice.pick(items.filter((one) => !taken.has(one)));
    taken.add(item);
    return item;
  };
  const day = () => fresh(published);
  const row = (kind: string, test: (row: Row) => boolean = () => true) => fresh(truth[kind]!.filter(test));
  const alive = (terms: Row) => terms.issue_date! <= FROM && terms.maturity_date! > TO;
  const bond = () => row('securities', (terms) => alive(terms) && terms.kind === 'bond' && terms.features === '');
  const issuer = () =>
    fresh(truth.securities!.filter((terms) => terms.currency === 'KRW').map((terms) => terms.issuer!));
  const ofKind = (kind: string) =>
    new Set(truth.securities!.filter((terms) => terms.kind === kind).map(({ id }) => id));
  const price = (kind: string, ids = ofKind(kind), date = day()) =>
    row('prices', (one) => one.date === date && ids.has(one.id));
  // Not every day has one, since Tokyo has holidays of its own.
  const billPrice = (ids = ofKind('bill')) => row('prices', (one) => ids.has(one.id) && published.includes(one.date!));
  const fixing = (series: string) => row('fixings', (one) => one.series === series && published.includes(one.date!));
  const altered = (kind: string, right: Row, change: (right: Row) => Row): Mistake => ({
    kind,
    right,
    wrong: { ...right, ...change(right) },
  });
  const off = (column: string, spread: number) => (right: Row) => ({
    [column]: scaled(right[column], 1 + (dice.pick([-1, 1]) * dice.between(20, 100) * spread) / 100),
  });

  const twin = bond();
  truth.prices!.push(
    ...truth.prices!.filter(({ id }) => id === twin.id).map((one) => ({ ...one, id: 'NEVER-ISSUED' })),
  );
  const downgrade = truth.ratings!.at(-1)!;
  const outranking = price('bond');
  const mistakes: Mistake[] = [
    ...['bond', 'bond', 'stb'].map((kind) => altered('prices', price(kind), off('dirty_price', 0.02))),
    altered('prices', billPrice(), off('dirty_price', 0.02)),
    {
      kind: 'prices',
      wrong: { ...outranking, ...off('dirty_price', 0.02)(outranking), source: dice.pick(['KAP', 'KIS']) },
    },
    ...['KAP-CD-1Y', 'KIS-CD-1Y', 'KOSPI200', dice.pick(['KOFR', 'CD91', 'JPYKRW100'])].map((series) =>
      altered('fixings', fixing(series), off('value', 0.1)),
    ),
    { kind: 'fixings', right: fixing(dice.pick(['KOFR', 'CD91'])) },
    { kind: 'fixings', wrong: { date: story.missingKofr, series: 'KOFR', value: '3.333' } },
    altered(
      'securities',
      bond(),
      dice.pick([
        off('coupon_rate', 0.5),
        off('amount', 0.9),
        () => ({ features: 'guaranteed' }),
        () => ({ sector: 'special-bank' }),
      ]),
    ),
    { kind: 'securities', right: row('securities', alive) },
    { kind: 'securities', wrong: { ...twin, id: 'NEVER-ISSUED' } },
    dice.pick([altered('amounts', row('amounts'), off('amount', 0.9)), { kind: 'amounts', right: row('amounts') }]),
    { kind: 'amounts', wrong: { date: '2025-09-06', id: bond().id!, amount: '20000000000' } },
    dice.pick([altered('ratings', downgrade, () => ({ rating: 'AA' })), { kind: 'ratings', right: downgrade }]),
    { kind: 'ratings', wrong: { date: day(), issuer: issuer(), scale: 'long', rating: 'BBB' } },
    altered('defaults', truth.defaults![0]!, () => ({
      time: `${dice.pick(days.slice(2, days.indexOf(story.default.date)))}T11:00:00+09:00`,
    })),
    { kind: 'defaults', wrong: { time: `${day()}T10:00:00+09:00`, issuer: issuer() } },
    { kind: 'holidays', calendar: 'KRX', right: { date: day() } },
    { kind: 'holidays', calendar: 'KRX', wrong: { date: day() } },
    {
      kind: 'holidays',
      calendar: 'TOKYO',
      [dice.pick(['right', 'wrong'])]: { date: fresh(published.filter(isTokyoOpen)) },
    },
  ];
  const shuffled = mistakes
    .map((mistake) => ({ mistake, place: dice.between(0, 1e6) }))
    .sort((a, b) => a.place - b.place);
  return { truth, mistakes: shuffled.map(({ mistake }) => mistake), firstClose, dice };
}
