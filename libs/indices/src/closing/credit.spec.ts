import { describe, expect, it } from 'vitest';
import type { Desk } from '../../../operations/src/testing/desk.js';
import {
  basketBook,
  close,
  column,
  csv,
  given,
  members,
  prices,
  RATED,
  terms,
} from '../../../operations/src/testing/small-market.js';
import { changes } from '../queries/weights.js';
import { builtInRuleBook } from './built-in.js';

const HEADER = 'date,issuer,id,rating,agency,scale\n2023-01-02,a,,AAA,,\n2023-01-02,b,,AA0,,';

async function closed(method: object, files: Record<string, string>, ratings = '') {
  const desk = await given(basketBook({ ...RATED, ...method }), {
    securities: terms({ A: {}, B: {} }),
    ratings: `${HEADER}\n${ratings}`,
    prices: prices({ A: {}, B: {} }),
    ...files,
  });
  return { desk, report: await close(desk, '04-05') };
}

const exits = async (desk: Desk) =>
  (await desk.rows((view) => changes(view, { index: 'basket' })))
    .filter(({ change }) => change === 'exit')
    .map(({ id, date, rule }) => `${id} ${date} ${rule}`);

describe('a downgrade', () => {
  it.each([
    ['counts from the day after its date', 'next-choice', '2024-03-06,b,,A+,,', ['B 2024-03-07 rating']],
    ['is forgiven until the month ends', 'month-end', '2024-03-06,b,,A+,,', ['B 2024-04-01 rating']],
    ["gives no more grace on the month's last day", 'month-end', '2024-03-31,b,,A+,,', ['B 2024-04-01 rating']],
    ['gives the whole month if dated its first day', 'month-end', '2024-04-01,b,,A+,,', []],
    ['is not renewed by a second', 'month-end', '2024-03-06,b,,A+,,\n2024-04-01,b,,A,,', ['B 2024-04-01 rating']],
    ['is forgotten if restored in time', 'month-end', '2024-03-06,b,,A+,,\n2024-03-29,b,,AA-,,', []],
    ['by one agency of two counts', 'next-choice', '2024-03-06,b,,A+,NICE,', ['B 2024-03-07 rating']],
    [
      "of the issuer yields to another agency's rating of the security",
      'next-choice',
      '2024-03-06,b,,A+,,\n2023-06-01,,B,AA,NICE,',
      [],
    ],
    [
      "of the issuer yields to the security's own of the same day",
      'next-choice',
      '2024-03-06,b,,A+,,\n2024-03-06,,B,AA,,',
      [],
    ],
    [
      "of the issuer ends the same agency's older rating of the security",
      'next-choice',
      '2024-03-06,b,,A+,,\n2023-06-01,,B,AA,,',
      ['B 2024-03-07 rating'],
    ],
    [
      'that does so gives the usual grace',
      'month-end',
      '2024-03-06,b,,A+,,\n2023-06-01,,B,AA,,',
      ['B 2024-04-01 rating'],
    ],
    [
      'that does so is undone by rating the security anew',
      'month-end',
      '2024-03-06,b,,A+,,\n2023-06-01,,B,AA,,\n2024-03-20,,B,AA,,',
      [],
    ],
    [
      "is not what affirming a guaranteed bond's issuer is",
      'next-choice',
      '2023-02-01,b,,A,,\n2023-06-01,,B,AAA,,\n2024-03-06,b,,A,,',
      [],
    ],
    ['on the short scale leaves the long alone', 'next-choice', '2024-03-06,b,,A3,,short', []],
    ['is what a withdrawal amounts to', 'next-choice', '2024-03-06,b,,WR,,', ['B 2024-03-07 rating']],
  ])('%s', async (_, downgrade, ratings, expected) => {
    const { desk, report } = await closed({ downgrade }, {}, ratings);
    expect(report.stop).toBeUndefined();
    expect(await exits(desk)).toEqual(expected);
  });

  it.each([
    ['is what a first, lower rating of the issuer amounts to', {}, ['C 2024-03-07 rating']],
    ['is not, behind a guaranteed bond', { features: 'guaranteed' }, []],
  ])('%s', async (_, more, expected) => {
    const { desk } = await closed(
      { eligible: { ...RATED.eligible, exclude_features: [] } },
      { securities: terms({ A: {}, C: more }), prices: prices({ A: {}, C: {} }) },
      '2023-06-01,,C,AA,,\n2024-03-06,c,,BBB,,',
    );
    expect(await members(desk, '03-06')).toBe('A C');
    expect(await exits(desk)).toEqual(expected);
  });

  it('lets nothing of the issuer in during the grace, and the other filters still apply', async () => {
    const { desk } = await closed(
      { downgrade: 'month-end' },
      {
        securities: terms({ A: {}, B: {}, B2: { issuer: 'b', issue_date: '2024-03-11' } }),
        prices: prices({ A: {}, B: {}, B2: {} }),
        amounts: 'date,id,amount\n2024-03-20,B,0',
      },
      '2024-03-06,b,,A+,,',
    );
    expect(await members(desk, '03-20')).toBe('A B');
    expect(await exits(desk)).toEqual(['B 2024-03-21 amount']);
  });
});

describe('a default', () => {
  const DISTRESSED = { prices: prices({ A: {}, B: { '03-06': 4000, '03-07': 0 } }) };
  const at = (time: string) => ({ defaults: `time,issuer\n${time},b` });

  it.each([
    ['2024-03-06T18:59:59+09:00', '03-06'],
    ['2024-03-06T19:00:00+09:00', '03-07'],
    ['2024-03-06T10:00:00Z', '03-07'],
    ['2024-03-09T09:00:00+09:00', '03-11'],
  ])('at %s has its default day on %s', async (time, day) => {
    const { desk } = await closed({ default: { leaves: 'before-return' } }, at(time));
    expect(await exits(desk)).toEqual([`B 2024-${day} default`]);
  });

  it.each([
    ['before-return', 100, 'B 2024-03-06 default'],
    ['after-return', 70, 'B 2024-03-07 default'],
  ])('that leaves %s takes the level to %s, with no hold', async (leaves, level, exit) => {
    const { desk } = await closed(
      { default: { leaves }, tolerance: '5' },
      { ...DISTRESSED, ...at('2024-03-06T14:00') },
    );
    expect((await column(desk, 'basket')).slice(0, 3)).toEqual([100, level, level]);
    expect(await exits(desk)).toEqual([exit]);
  });

  it.each(['D', 'WR'])('is what a rating of %s amounts to where the rule book says so', async (grade) => {
    const method = { default: { also: ['rating-d', 'rating-withdrawn'] }, tolerance: '5' };
    const { desk } = await closed(method, DISTRESSED, `2024-03-06,b,,${grade},,`);
    expect((await column(desk, 'basket')).slice(0, 3)).toEqual([100, 70, 70]);
    expect(await exits(desk)).toEqual(['B 2024-03-07 default']);
  });

  it('stops the close if the default day has no price', async () => {
    const { report } = await closed({}, { prices: prices({ A: {}, B: { '03-06': 0 } }), ...at('2024-03-06T14:00') });
    expect(report.stop).toMatchObject({
      date: '2024-03-06',
      reasons: [expect.stringMatching(/B \(in default\).*committee/)],
    });
  });
});

describe('the paper of kis-short-term-plus', () => {
  const { method } = builtInRuleBook('kis-short-term-plus');
  const paper = method.kind === 'composite' ? method.sleeves[0]!.method : undefined;
  /** 73 days, or 0.2 years, after 2024-03-05. */
  const STB = { kind: 'stb', sector: 'corporate', maturity_date: '2024-05-17' };
  const LADDER = {
    STB: { ...STB, maturity_date: '2024-07-05' },
    CP: { ...STB, kind: 'cp' },
    LONG: { ...STB, maturity_date: '2024-09-05' },
    BANK: { ...STB, sector: 'bank' },
    TOO_LONG: { ...STB, maturity_date: '2024-09-06' },
    TOO_SHORT: { ...STB, maturity_date: '2024-03-19' },
  };

  async function seated(seats: number, securities: Parameters<typeof terms>[0], files = {}, through = '03-05') {
    const selection = paper?.kind === 'basket' && { ...paper.selection, seats };
    const ids = Object.keys(securities);
    const desk = await given(basketBook({ ...paper, selection }), {
      securities: terms(securities),
      ratings: csv(ids.map((id) => ({ date: '2023-01-02', issuer: id.toLowerCase(), rating: 'A1' }))),
      prices: prices(Object.fromEntries(ids.map((id) => [id, {}]))),
    });
    for (const [kind, text] of Object.entries<string>(files)) await desk.import(kind, text);
    return { desk, report: await close(desk, through) };
  }

  it.each([
    [1, 'STB'],
    [2, 'CP STB'],
    [3, 'CP LONG STB'],
    [4, 'BANK CP LONG STB'],
  ])('fills %i seats through the fallbacks in order', async (seats, expected) => {
    expect(await members((await seated(seats, LADDER)).desk, '03-05')).toBe(expected);
  });

  it('holds those found when there are too few, and says so', async () => {
    const { desk, report } = await seated(7, LADDER);
    expect(report.notes).toEqual([expect.stringContaining('3 seats')]);
    expect(Object.values(await desk.weights('basket', '2024-03-05')).map(Number)).toEqual([0.25, 0.25, 0.25, 0.25]);
  });

  it('ranks by distance from 0.2 years, then amount, then id, with one seat for an issuer', async () => {
    const { desk } = await seated(3, {
      Z: { ...STB, amount: 2e9 },
      Z2: { ...STB, issuer: 'z', amount: 1e9 },
      Y: { ...STB, maturity_date: '2024-05-18', amount: 9e9 },
      B: { ...STB, maturity_date: '2024-05-16', amount: 5e9 },
      C: { ...STB, maturity_date: '2024-05-18', amount: 5e9 },
    });
    expect(await members(desk, '03-05')).toBe('B Y Z');
  });

  it("lets a downgrade wait, and leaves a defaulter's seat empty, until the next choice", async () => {
    const files = { ratings: 'date,issuer,rating\n2024-03-06,b,A2', defaults: 'time,issuer\n2024-03-12T10:00,c' };
    const { desk } = await seated(3, { A: STB, B: STB, C: STB, D: STB }, files, '04-01');
    const days = await Promise.all(['03-12', '03-13', '03-29', '04-01'].map((day) => members(desk, day)));
    expect(days).toEqual(['A B C', 'A B', 'A B', 'A D']);
  });
});
