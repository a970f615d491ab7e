import { describe, expect, it } from 'vitest';
import { caused } from '#ledger';
import { calendarOf, seedCalendar } from '#market';
import { addBuiltInYears, deriveCalendar, listCalendars } from '#indices';
import { Desk } from '../testing/desk.js';
import * as small from '../testing/small-market.js';
import { showFacts } from './importers.js';

const { basketBook, close, column, csv, fixings, flat, given, prices, RATED, rateBook, refusal, terms } = small;
const shown = (desk: Desk, kind: string) => desk.rows((view) => showFacts(view, kind));

describe('a bad file', () => {
  it('has every bad row reported at once, with file, line, column and cause', async () => {
    const desk = await Desk.open();
    const rows = 'date,series,value\n2024-03-04,R,3.5\n2024-02-30,R,3.5\n2024-03-06,R,abc\n2024-03-04,R,3.6';
    expect((await refusal(desk, () => desk.import('fixings', rows))).split('\n').slice(0, 3)).toEqual([
      expect.stringMatching(/^fixings.csv line 3, column date: .*2024-02-30/),
      expect.stringMatching(/^fixings.csv line 4, column value: .*abc/),
      expect.stringMatching(/^fixings.csv line 5: R on 2024-03-04 is 3.6 here, but 3.5 on line 2/),
    ]);
  });

  it.each([
    ['a zero price', 'prices', 'date,id,dirty_price\n2024-03-04,KR1,0', /KR1.*zero|zero.*KR1/],
    ['a negative price', 'prices', 'date,id,dirty_price\n2024-03-04,KR1,-5', /KR1.*zero|zero.*KR1/],
    ['two prices', 'prices', 'date,id,dirty_price\n2024-03-04,KR1,9900\n2024-03-04,KR1,9901', /KR1.*Keep one/],
    ['maturity before issue', 'securities', terms({ KR1: { maturity_date: '2022-01-03' } }), /KR1 matures.*Correct/],
    ['an unknown sector', 'securities', terms({ KR1: { sector: 'shipping' } }), /(?=.*KR1)(?=.*shipping).*treasury/],
    ['an unknown feature', 'securities', terms({ KR1: { features: 'shiny' } }), /(?=.*KR1)(?=.*shiny).*frn/],
    ['an unknown rating', 'ratings', 'date,id,rating\n2024-03-04,KR1,AAAA', /(?=.*KR1)(?=.*AAAA).*AAA to D/],
    ['a rating off its scale', 'ratings', 'date,id,rating,scale\n2024-03-04,KR1,A1,long', /A1, for KR1.*long scale/],
    ['a call dated too late', 'securities', terms({ KR1: { effective_date: '2025-09-15' } }), /KR1.*day before/],
  ])('with %s names the security and the way out', async (_, kind, text, message) => {
    const desk = await Desk.open();
    expect(await refusal(desk, () => desk.import(kind, text))).toMatch(message);
  });

  it('of fractions, for a series in percent, is queried', async () => {
    const desk = await given(rateBook(), { fixings: fixings({ '03-04': '3.65' }) });
    const next = fixings({ '03-05': '0.0365' });
    expect(await refusal(desk, () => desk.import('fixings', next))).toContain('--unit fraction');
    await desk.import('fixings', next, { unit: 'fraction' });
    expect(await shown(desk, 'fixings')).toMatchObject([{ value: '3.65' }, { value: '3.65' }]);
  });
});

describe('importing again', () => {
  it('adds nothing for the same value in another spelling, or for a dry run', async () => {
    const desk = await given(rateBook(), { fixings: fixings({ '03-05': '3.5' }) });
    expect(await desk.import('fixings', fixings({ '03-05': '3.50' }))).toMatchObject({
      unchanged: 1,
      events_written: 0,
    });
    const dry = await desk.import('fixings', fixings({ '03-06': '3.5' }), { dryRun: true });
    expect(dry).toMatchObject({ new: 1, events_written: 0 });
  });

  it('is a conflict with another value, which --replace settles until something is published on it', async () => {
    const desk = await given(rateBook(), { fixings: fixings({ '03-05': '3.5' }) });
    const right = fixings({ '03-05': '3.65', '03-06': '3.65' });
    expect(await refusal(desk, () => desk.import('fixings', right))).toMatch(
      /3.65 here, but 3.5 at position \d+[^]*--replace/,
    );
    expect(await desk.import('fixings', right, { replace: 'a typing error' })).toMatchObject({ new: 1, replaced: 1 });
    await close(desk, '03-05');
    expect(await column(desk, 'rate')).toEqual([100.01]);
    const again = () => desk.import('fixings', fixings({ '03-05': '3.7' }), { replace: 'another' });
    expect(await refusal(desk, again)).toMatch(/rate \(from 2024-03-05\)[^]*decision propose --correct fixings/);
  });

  it('with --replace keeps the columns that the file lacks, and clears those that it leaves empty', async () => {
    const desk = await given(basketBook(), { securities: terms({ A: { name: 'Alpha', features: 'subordinated' } }) });
    await desk.import('securities', terms({ A: { amount: 70e9, name: '' } }), { replace: 'a wrong amount' });
    const [row] = await shown(desk, 'securities');
    expect(row).toMatchObject({ amount: '70000000000', features: 'subordinated' });
    expect(row?.name).toBeUndefined();
  });
});

describe('a late fact', () => {
  const FILES = {
    securities: terms({ A: { issuer: '국민은행' }, B: {}, OUT: { kind: 'cp' } }),
    ratings: 'date,issuer,rating\n2023-01-02,국민은행,AAA\n2023-01-02,b,AAA',
    amounts: 'date,id,amount\n2024-03-04,A,200000000000',
    prices: prices({ A: {}, B: {} }, '03-08'),
    defaults: 'time,issuer\n2024-03-20T10:00,b',
  };
  async function published() {
    const desk = await given(basketBook(RATED), FILES);
    await close(desk, '03-07');
    return desk;
  }

  it.each([
    ['prices', 'date,id,dirty_price\n2024-03-06,A,10001'],
    ['ratings', 'date,issuer,rating\n2024-03-06,국민은행,A'],
    ['amounts', 'date,id,amount\n2024-03-06,A,1000000000'],
    ['defaults', 'time,issuer\n2024-03-05T10:00,국민은행'],
    ['securities', terms({ B: { sector: 'card', currency: 'USD' } })],
  ])('in %s that alters a publication is refused, even with --replace', async (kind, text) => {
    const desk = await published();
    const said = await refusal(desk, () => desk.import(kind, text, { replace: 'late' }));
    expect(said).toContain(`decision propose --correct ${kind}`);
  });

  it('that alters none is simply recorded', async () => {
    const desk = await published();
    expect((await desk.import('prices', 'date,id,dirty_price\n2024-03-06,OUT,9900')).new).toBe(1);
    expect((await desk.import('ratings', 'date,issuer,rating\n2024-03-05,b,AA+\n2024-03-07,b,A')).new).toBe(2);
    expect(await desk.verify()).toMatchObject({ ok: true });
  });

  it('about a stranger is kept, with a warning', async () => {
    const desk = await published();
    const warned = async (kind: string, text: string) => (await desk.import(kind, text)).warnings.join();
    expect(await warned('prices', prices({ X: {} }, '03-05'))).toContain(
      '2 prices of 1 security with no terms yet (X)',
    );
    expect(await warned('ratings', 'date,issuer,rating\n2024-03-08,국민 은행,A')).toContain('issued by 국민 은행');
    expect(await warned('defaults', 'time,issuer,id\n2024-03-08T10:00,b,BB')).toContain('has the id BB');
  });

  it('is shown in the columns that an import reads', async () => {
    const desk = await published();
    for (const kind of Object.keys(FILES)) {
      const rows = (await shown(desk, kind)) as Record<string, string>[];
      expect(await desk.import(kind, csv(rows))).toMatchObject({
        unchanged: FILES[kind as 'prices'].split('\n').length - 1,
        new: 0,
      });
    }
  });
});

describe('calendars', () => {
  const covers = async (desk: Desk) => (await desk.rows(listCalendars)).map((row) => row.covers);
  const derive = (desk: Desk, more = {}) =>
    deriveCalendar(desk.ledger, 'operator', { calendar: 'X', series: 'R', ...more });

  it('know the days that were declared late, or moved', async () => {
    const desk = await given('kap-japan-tbill');
    const open = (id: string, dates: string[]) =>
      desk.ledger.read((view) => dates.filter((date) => calendarOf(view, id).isBusinessDay(date)));
    expect(await open('KRX', ['2025-01-27', '2024-10-01', '2026-06-03', '2026-07-17', '2026-09-28'])).toEqual([
      '2026-09-28',
    ]);
    expect(await open('TOKYO', ['2021-07-22', '2021-07-23', '2021-08-09', '2021-07-19'])).toEqual(['2021-07-19']);
  });

  it('take the built-in years that the ledger lacks, and leave alone those that it has', async () => {
    const desk = await Desk.open();
    const older = { id: 'KRX', firstYear: 2017, lastYear: 2024, closed: new Map([['2024-03-05', 'Invented']]) };
    await desk.ledger.write('operator', (view) => ({
      drafts: caused(seedCalendar(view, older), { command: 'define' }),
      result: {},
    }));
    await addBuiltInYears(desk.ledger, 'operator', 'KRX');
    const closed = await desk.rows((view) => showFacts(view, 'holidays', { to: '2025-01-27' }));
    expect(closed.map(({ date }) => date)).toEqual(['2024-03-05', '2025-01-01', '2025-01-27']);
    expect((await addBuiltInYears(desk.ledger, 'operator', 'KRX')).events_written).toBe(0);
  });

  it('cover the whole years of their first file, refuse others, and grow only by --covers', async () => {
    const desk = await Desk.open();
    const book = rateBook({}, { calendar: 'X' });
    expect(await refusal(desk, () => desk.define(book))).toContain('import holidays FILE --calendar X');
    await desk.import('holidays', 'date\n2024-12-25', { calendar: 'X' });
    await desk.import('holidays', 'date\n2025-01-01', { calendar: 'X' });
    expect(await covers(desk)).toEqual(['2024-01-01 to 2024-12-31']);
    await desk.define(book, { baseDate: '2024-12-30' });
    await desk.import('fixings', fixings({ '12-31': '3.65' }));
    expect((await close(desk, '12-31')).stop?.reasons[0]).toContain('does not cover 2025-01-01');
    await desk.import('holidays', 'date\n2025-01-01', { calendar: 'X', covers: '2025..2025' });
    expect((await close(desk, '12-31')).level).toBe('100.02');
  });

  it('are derived from the days with a fixing, with a warning for days after the last', async () => {
    const desk = await given(rateBook(), { fixings: fixings({ '03-04': '1', '03-06': '1', '03-11': '1' }) });
    expect(await derive(desk)).toMatchObject({ covers: '2024-03-04 to 2024-03-11', holidays: 3, warnings: [] });
    expect((await derive(desk, { covers: '2024' })).warnings).toEqual([expect.stringContaining('ends on 2024-03-11')]);
  });

  it('are not derived from a series with weeks missing, nor onto a built-in one', async () => {
    const desk = await given(rateBook(), { fixings: fixings({ ...flat('1', '03-04', '03-08'), '04-01': '1' }) });
    expect(await refusal(desk, () => derive(desk))).toContain('between 2024-03-08 and 2024-04-01');
    expect(await refusal(desk, () => derive(desk, { calendar: 'KRX' }))).toContain('KRX is built in');
  });
});

describe("an agency's name", () => {
  it.each(['nice', 'NICE.', 'ＮＩＣＥ'])('is pointed out when it is spelt %s after NICE', async (name) => {
    const desk = await Desk.open();
    const rate = async (date: string, agency: string) =>
      (await desk.import('ratings', `date,issuer,rating,agency\n${date},Bank,AA,${agency}`)).warnings;
    expect(await rate('2024-03-04', 'NICE')).toEqual([]);
    expect(await rate('2024-03-05', name)).toEqual([
      expect.stringContaining(`"NICE" and "${name}" count as different`),
    ]);
    expect(await rate('2024-03-06', 'KIS')).toEqual([]);
  });
});
