import { describe, expect, it } from 'vitest';
import { file } from '../../../operations/src/testing/desk.js';
import {
  basketBook,
  fixings,
  flat,
  given,
  prices,
  rateBook,
  RATED,
  terms,
} from '../../../operations/src/testing/small-market.js';
import { milestones, periodReturns } from './performance.js';

const rising = { A: { '03-05': 10_100, '03-29': 10_200, '04-04': 10_400, '04-05': 10_504 } };

describe('period returns', () => {
  it('run from the last level on or before each start, and leave out periods older than the index', async () => {
    const desk = await given(basketBook(), { securities: terms({ A: {} }), prices: prices(rising) });
    await desk.close('2024-04-05');
    const to = async (date?: string) =>
      (await desk.rows((view) => periodReturns(view, { index: 'basket', date }))).map((row) =>
        Object.values(row).join(' '),
      );
    // With one bond, a return is the ratio of its prices: 10,504 over 10,400, 10,200, 10,100 and 10,000.
    expect(await to()).toEqual([
      '1D 2024-04-04 2024-04-05 0.01000000',
      '1W 2024-03-29 2024-04-05 0.02980392',
      '1M 2024-03-05 2024-04-05 0.04000000',
      'ALL 2024-03-04 2024-04-05 0.05040000',
    ]);
    expect((await to('2024-04-01'))[0]).toBe('1D 2024-03-29 2024-04-01 0.00000000');
    expect(await to('2024-03-04')).toEqual([]);
    expect(await to('2024-03-01')).toEqual([]);
  });

  it('do not reach across the years that an index taken over has no levels for', async () => {
    const desk = await given(basketBook());
    const opening = { content: { date: '2024-03-04', level: '110' } };
    await desk.define(rateBook({}, { base: { date: '2020-01-02', level: '100' } }), { opening });
    await desk.import('fixings', fixings(flat('3.65', '03-04', '03-05')));
    await desk.close('2024-03-05', { indices: ['rate'] });
    expect(await desk.rows((view) => periodReturns(view, { index: 'rate' }))).toMatchObject([
      { period: '1D', return: '0.00010000' },
      { period: 'ALL', return: '0.10011000' },
    ]);
  });
});

describe('milestones', () => {
  it('mark rebalances, exits for credit and restatements, as known at a position', async () => {
    const desk = await given(basketBook(RATED), {
      securities: terms({ A: {}, B: {}, C: { issuer: 'b' } }),
      prices: prices({ A: {}, B: {}, C: {} }),
      ratings: 'date,issuer,rating\n2024-01-02,a,AA\n2024-01-02,b,AA',
      defaults: 'time,issuer\n2024-03-06T10:00:00+09:00,b',
    });
    await desk.close('2024-03-08');
    const before = await desk.position();
    await desk.decide({ correct: file('prices', 'date,id,dirty_price\n2024-03-08,A,10050') });
    const rows = await desk.rows((view) => milestones(view, { index: 'basket' }));
    expect(rows).toEqual([
      { date: '2024-03-05', kind: 'rebalance', entries: 3, exits: 0 },
      { date: '2024-03-07', kind: 'rebalance', entries: 0, exits: 2 },
      { date: '2024-03-07', kind: 'credit', rule: 'default', issuer: 'b', exits: 2 },
      {
        date: '2024-03-08',
        kind: 'restatement',
        decision: 'D-1',
        first: '100.00',
        official: '100.50',
        difference_bp: '50.0000',
      },
    ]);
    expect(await desk.rows((view) => milestones(view, { index: 'basket' }), before)).toEqual(rows.slice(0, 3));
  });
});
