import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { BUILT_IN_RULE_BOOKS, ruleBookJsonSchema } from '#engine';
import { Desk, file } from '../../../operations/src/testing/desk.js';
import * as small from '../../../operations/src/testing/small-market.js';
import { reconcile } from '../queries/reconcile.js';
import { changes, proForma, weights } from '../queries/weights.js';
import { builtInRuleBook } from './built-in.js';

const { basketBook, close, fixings, flat, given, prices, RATED, rateBook, refusal, terms } = small;

describe('a rule book', () => {
  it('has all of its faults reported at once', async () => {
    const desk = await Desk.open();
    const said = await refusal(desk, () => desk.define(rateBook({ lag: -1, acrual: 'x' }, { currency: undefined })));
    for (const fault of ['currency: is missing', 'method.lag', 'acrual']) expect(said).toContain(fault);
  });

  it('is recorded once, replaced only with a reason, and fixed once published', async () => {
    const desk = await given(rateBook(), { fixings: fixings({ '03-05': '3.65' }) });
    expect(await desk.define(rateBook())).toMatchObject({ outcome: 'unchanged', events_written: 0 });
    expect(await refusal(desk, () => desk.define(rateBook(), { baseLevel: '1000' }))).toMatch(
      /another base.*--replace/,
    );
    await desk.define(rateBook(), { baseLevel: '1000', replace: 'the wrong base' });
    expect((await close(desk, '03-05')).level).toBe('1000.10');
    expect(await refusal(desk, () => desk.define(rateBook(), { replace: 'again' }))).toContain('committee decision');
  });

  it('has a JSON Schema that takes the built-in ones and refuses a misspelt field', () => {
    const schema = z.fromJSONSchema(ruleBookJsonSchema());
    for (const [id, book] of BUILT_IN_RULE_BOOKS) {
      expect([schema.safeParse(book).error, schema.safeParse(builtInRuleBook(id)).error]).toEqual([
        undefined,
        undefined,
      ]);
    }
    expect(schema.safeParse(rateBook({ acrual: 'until-next' })).success).toBe(false);
  });
});

describe('taking over a live index', () => {
  const basket = (method: object) => basketBook(method).method;
  const BOOK = basketBook(
    {},
    {
      other_levels: ['gross_price', 'clean_price'],
      method: {
        kind: 'composite',
        sleeves: [
          { name: 'daily', weight: '0.5', method: basket({ ...RATED, downgrade: 'month-end' }) },
          {
            name: 'monthly',
            weight: '0.3',
            method: basket({ schedule: 'monthly', eligible: { kinds: ['cp'], credit: [{}] } }),
          },
          { name: 'rate', weight: '0.2', method: rateBook().method },
        ],
      },
    },
  );
  const FILES = {
    securities: terms({
      A: { coupon_rate: 4, coupons_per_year: 4, maturity_date: '2025-09-17' },
      B: {},
      P: { kind: 'cp' },
      Q: { kind: 'cp', issue_date: '2024-03-07' },
    }),
    amounts: 'date,id,amount\n2024-03-08,P,40000000000',
    ratings: 'date,issuer,rating\n2023-01-02,a,AAA\n2023-01-02,b,AA\n2024-03-06,b,A',
    fixings: fixings(flat('3.5', '03-04', '04-05')),
    prices: prices({
      A: { '03-15': 9905 },
      B: { '03-07': 9800, '03-20': 9700 },
      P: { '03-19': 10020 },
      Q: { '03-21': 10050 },
    }),
  };
  const MEMBERS = [
    { id: 'A', face: 100e9, sleeve: 'daily' },
    { id: 'B', face: 100e9, sleeve: 'daily', grace_until: '2024-03-31' },
    { id: 'P', face: 100e9, sleeve: 'monthly' },
  ];
  const OPENING = { date: '2024-03-14', level: '101', gross_price: '99', clean_price: '98', members: MEMBERS };

  it('in the middle of a month and of a grace period equals the uninterrupted run', async () => {
    const whole = await given(BOOK, FILES);
    await close(whole, '04-05');
    const [{ level, gross_price, clean_price } = {}, ...after] = await whole.levels('basket', {
      from: '2024-03-14',
      decimals: 34,
    });

    const taken = await Desk.open();
    await taken.define(BOOK, { opening: { content: { ...OPENING, level, gross_price, clean_price } } });
    for (const [kind, text] of Object.entries(FILES)) await taken.import(kind, text);
    await close(taken, '04-05');

    expect(after).toHaveLength(16);
    expect(await taken.levels('basket', { from: '2024-03-15', decimals: 34 })).toEqual(after);
    for (const desk of [whole, taken]) {
      const moves = await desk.rows((view) => changes(view, { index: 'basket', from: '2024-03-15' }));
      expect(moves.map(({ date, id, change }) => `${date} ${id} ${change}`)).toEqual([
        '2024-04-01 B exit',
        '2024-04-01 P face',
        '2024-04-01 Q entry',
      ]);
    }
    expect(await taken.verify()).toMatchObject({ ok: true });
  });

  it("gives a pro-forma basket that is the next day's weights, with the trades", async () => {
    const desk = await given(BOOK, FILES);
    await close(desk, '03-29');
    const ahead = await desk.rows((view) => proForma(view, { index: 'basket' }));
    await close(desk, '04-01');
    expect(ahead.slice(0, -1)).toMatchObject(
      await desk.rows((view) => weights(view, { index: 'basket', date: '2024-04-01' })),
    );
    expect(ahead.at(-1)).toMatchObject({ date: '2024-04-01', id: 'B', change: 'exit', rule: 'rating', face: '0' });
  });

  it.each([
    [{ clean_price: undefined }, 'clean_price: is missing'],
    [{ members: MEMBERS.slice(0, 2) }, 'none is given for monthly'],
    [{ members: [...MEMBERS, MEMBERS[0]] }, 'A listed twice'],
    [{ date: '2024-03-16' }, 'when KRX is closed'],
  ])('refuses a faulty opening state: %#', async (fault, message) => {
    const desk = await Desk.open();
    expect(await refusal(desk, () => desk.define(BOOK, { opening: { content: { ...OPENING, ...fault } } }))).toContain(
      message,
    );
  });

  it('marks the earlier history as imported, and never lets it change quietly', async () => {
    const desk = await Desk.open();
    await desk.define(rateBook(), { opening: { content: { date: '2024-03-06', level: '200' } } });
    await desk.import('fixings', fixings({ '03-07': '3.65' }));
    const history = await desk.import('levels', 'date,level\n2024-03-05,150\n2024-03-07,999', { index: 'rate' });
    expect(history).toMatchObject({ new: 1, warnings: [expect.stringContaining('reconcile')] });
    await close(desk, '03-07');
    expect((await desk.levels('rate', { decimals: 2 })).map(({ level, status }) => `${level} ${status}`)).toEqual([
      '100.00 base',
      '150.00 imported',
      '200.00 opening',
      '200.02 live',
    ]);
    const change = () => desk.import('levels', 'date,level\n2024-03-05,151', { index: 'rate', replace: 'wrong' });
    expect(await refusal(desk, change)).toContain('committee decision');
    const correct = { ...file('levels', 'date,level\n2024-03-05,151'), index: 'rate' };
    expect(await desk.propose({ correct })).toMatchObject({
      impact: {
        changes: [expect.stringMatching(/150.*151/)],
        indices: [{ imported: true, days: [{ old: '150', new: '151', difference_bp: '66.666667' }] }],
      },
      warnings: [expect.stringContaining('Approval changes them in `levels`')],
    });
  });
});

describe('reconcile', () => {
  /** The level goes to 100.14 and stays. The weights of the first day are 0.7 and 0.3. */
  async function against(kind: 'levels' | 'weights', text: string, tolerance?: string) {
    const desk = await given(basketBook(), {
      securities: terms({ A: { amount: 70e9 }, B: { amount: 30e9 } }),
      prices: prices({ A: { '03-05': 10020 }, B: {} }),
    });
    await close(desk, '03-06');
    return reconcile(desk.ledger, { index: 'basket', kind, source: file(kind, text).source, tolerance });
  }

  it('gives the difference of levels in basis points, and leaves out days not closed', async () => {
    const theirs = 'date,level\n2024-03-05,100.14\n2024-03-06,100.15\n2024-03-07,100.2';
    expect(await against('levels', theirs)).toMatchObject({
      rows: [{ result: 'agrees' }, { result: 'differs', difference_bp: '-0.9985' }],
      dates_outside: 1,
    });
    expect((await against('levels', theirs, '1')).disagreements).toBe(0);
  });

  it('does not take a trailing zero for a coarser figure', async () => {
    expect((await against('levels', 'date,level\n2024-03-05,100.10')).disagreements).toBe(1);
    expect((await against('weights', 'date,id,weight\n2024-03-06,A,0.7000\n2024-03-06,B,0.3000')).disagreements).toBe(
      2,
    );
  });

  it('names the members that only one side has', async () => {
    const { rows } = await against('weights', 'date,id,weight\n2024-03-05,A,0.69\n2024-03-05,C,0.31\n2024-03-05,D,0');
    expect(rows.map(({ figure, result, difference_bp }) => `${figure} ${result} ${difference_bp}`)).toEqual([
      'A differs 100.0000',
      'C only-theirs -3100.0000',
      'D agrees 0.0000',
      'B only-ours 3000.0000',
    ]);
  });
});
