import { describe, expect, it } from 'vitest';
import { explain } from '#audit';
import { caused } from '#ledger';
import { constituents } from '#market';
import { showFacts } from '#operations';
import { file, type Desk } from '../../../operations/src/testing/desk.js';
import {
  basketBook,
  close,
  column,
  given,
  members,
  prices,
  refusal,
  terms,
} from '../../../operations/src/testing/small-market.js';
import { changes } from '../queries/weights.js';

const SUPPLIED = { kind: 'basket', weighting: 'supplied' };
const listOf = (rows: string) =>
  `date,id,face\n${rows
    .split(' ')
    .map((row) => `2024-${row}`)
    .join('\n')}`;
const supply = (desk: Desk, rows: string, more = {}) =>
  desk.import('constituents', listOf(rows), { index: 'basket', ...more });
const asFile = (rows: string) => ({ ...file('constituents', listOf(rows)), index: 'basket' });

async function market(lists: string, method: object = SUPPLIED) {
  const desk = await given(basketBook({}, { method }), {
    securities: terms({
      A: {},
      B: {},
      C: {},
      DUE: { maturity_date: '2024-03-07' },
      YEN: { currency: 'JPY' },
      UNPRICED: {},
    }),
    prices: prices({ A: { '03-05': 10_400 }, B: { '03-07': 10_100 }, C: {}, DUE: {} }),
  });
  if (lists) await supply(desk, lists);
  return desk;
}

describe('a supplied basket', () => {
  it('holds the last list dated before the day, less what has been redeemed', async () => {
    const desk = await market('03-01,A,0.25 03-01,B,0.5 03-01,DUE,0.25 03-07,B,2 03-07,C,2 03-07,DUE,9');
    await close(desk, '03-08');
    expect(await Promise.all(['03-06', '03-07', '03-08'].map((day) => members(desk, day)))).toEqual([
      'A B DUE',
      'A B',
      'B C',
    ]);
    expect((await column(desk, 'basket')).slice(0, 3)).toEqual([101, 101, expect.closeTo(101 * (1 + 50 / 7600), 9)]);
    const recorded = await desk.rows((view) => changes(view, { index: 'basket', from: '2024-03-07' }));
    expect(recorded.map(({ id, change, rule }) => `${id} ${change} ${rule}`)).toEqual([
      'DUE exit matured',
      'A exit not-listed',
      'B face listed',
      'C entry listed',
    ]);
    const { inputs, security } = await desk.ledger.read((view) =>
      explain(view, { index: 'basket', date: '2024-03-08', id: 'A' }),
    );
    expect(inputs).toContainEqual(
      expect.objectContaining({ kind: 'constituent', id: 'C', date: '2024-03-07', value: '2', row: 2 }),
    );
    expect(security?.text).toContain('not on the supplied list');
    expect(await desk.verify()).toMatchObject({ ok: true });
  });

  it.each([
    ['03-05,A,1', 'No list of constituents is dated before 2024-03-05'],
    ['03-04,A,1 03-04,TYPO,1', 'has TYPO, with no terms'],
    ['03-04,A,1 03-04,YEN,1', 'has YEN, not in KRW'],
    ['03-04,A,1 03-04,UNPRICED,1', 'No price dated 2024-03-04 for UNPRICED'],
    ['03-04,DUE,1', 'nothing on the list dated 2024-03-04 can still be held'],
  ])('stops at %s, and leaves nothing out in silence', async (lists, reason) => {
    expect((await close(await market(lists), '03-08')).stop?.reasons.join()).toContain(reason);
  });

  it('drops a defaulted issuer that is still listed, if its rule book says that it leaves before the return', async () => {
    const desk = await market('03-01,B,1 03-01,C,1', { ...SUPPLIED, default: { leaves: 'before-return' } });
    await desk.import('defaults', 'time,issuer\n2024-03-07T10:00,b');
    expect(await close(desk, '03-08')).toMatchObject({ level: '100.00' });
    expect([await members(desk, '03-06'), await members(desk, '03-08')]).toEqual(['B C', 'C']);
  });

  it('otherwise keeps it, and counts no coupon that it does not state', async () => {
    const desk = await given(basketBook({}, { method: SUPPLIED }), {
      securities: terms({ A: { coupon_rate: 4, coupons_per_year: 4 } }),
      prices: prices({ A: { '03-07': 4000 } }),
      defaults: 'time,issuer\n2024-03-07T10:00,a',
    });
    await supply(desk, '03-01,A,1');
    expect(await close(desk, '03-20')).toMatchObject({
      level: '40.00',
      notes: [expect.stringContaining('A had a coupon due that was not counted')],
    });
    expect(await desk.verify()).toMatchObject({ ok: true });
  });

  it('is capped like any other', async () => {
    const desk = await market('03-04,A,9 03-04,B,1', { ...SUPPLIED, caps: [{ limit: '0.5' }] });
    expect(await close(desk, '03-05')).toMatchObject({ level: '102.00' });
  });

  it('takes each sleeve its own list, where a composite has two', async () => {
    const sleeves = ['one', 'two'].map((name) => ({ name, weight: '0.5', method: SUPPLIED }));
    const desk = await market('', { kind: 'composite', sleeves });
    expect(await refusal(desk, () => supply(desk, '03-04,A,1'))).toContain('one and two');
    await desk.import('constituents', 'date,id,face,sleeve\n2024-03-04,A,1,one\n2024-03-04,B,7,two', {
      index: 'basket',
    });
    expect(await close(desk, '03-05')).toMatchObject({ level: '102.00' });
  });

  it('has no selection, warns of filters that it will not use, and takes no security by force', async () => {
    const desk = await market('03-04,A,1');
    const selection = { seats: 1, target_duration: 1 };
    expect(
      await refusal(desk, () => desk.define(basketBook({ weighting: 'supplied', selection }, { id: 'x' }))),
    ).toContain('cannot go with weighting');
    expect((await desk.define(basketBook({ weighting: 'supplied' }, { id: 'x' }))).warnings.join()).toContain(
      'schedule and eligible',
    );
    expect(await refusal(desk, () => desk.define(basketBook({}, { id: 'y', method: { kind: 'basket' } })))).toMatch(
      /schedule: is missing[^]*eligible: is missing/,
    );
    expect(
      await refusal(desk, () => desk.propose({ kind: 'force-in', index: 'basket', id: 'B', from: '2024-03-06' })),
    ).toContain('are supplied');
  });
});

describe('a list of constituents', () => {
  it.each([
    ['another face', '03-04,A,2 03-04,B,1', 'has face 2 here, but face 1'],
    ['one more row', '03-04,A,1 03-04,B,1 03-04,C,1', 'C in basket on 2024-03-04 is here, but not in the list'],
    ['one row fewer', '03-04,A,1', 'B in basket on 2024-03-04 is in the list'],
  ])('with %s conflicts with that of its date, and replaces the whole of it', async (_, rows, conflict) => {
    const desk = await market('03-04,A,1 03-04,B,1');
    expect(await supply(desk, '03-04,B,1 03-04,A,1')).toMatchObject({ events_written: 0, unchanged: 2 });
    expect(await refusal(desk, () => supply(desk, rows))).toContain(conflict);
    await supply(desk, rows, { replace: 'Reissued' });
    const stored = await desk.rows((view) => showFacts(view, 'constituents', { index: 'basket' }));
    expect(stored.map(({ date, id, face }) => `${String(date).slice(5)},${id},${face}`).join(' ')).toBe(rows);
  });

  it('that would alter a published day takes a decision, which can be reversed', async () => {
    const desk = await market('03-04,A,1 03-04,B,1');
    await close(desk, '03-06');
    for (const rows of ['03-04,A,1', '03-05,A,1']) {
      expect(await refusal(desk, () => supply(desk, rows, { replace: 'Late' }))).toContain('committee decision');
    }
    await supply(desk, '03-06,C,1');
    const { id } = await desk.decide({ correct: asFile('03-04,A,1') });
    expect(await column(desk, 'basket')).toEqual([104, 104]);
    await desk.decide({ kind: 'reverse', decision: id });
    expect(await column(desk, 'basket')).toEqual([102, 102]);
    expect(await desk.verify()).toMatchObject({ ok: true });
  });

  it('that is voided gives way to the one before', async () => {
    const desk = await market('03-04,A,1 03-05,B,1');
    await close(desk, '03-06');
    await desk.decide({ void: asFile('03-05,B,1') });
    expect(await members(desk, '03-06')).toBe('A');
  });

  it('that is slipped into the log after its days were published fails verification', async () => {
    const desk = await market('03-04,A,1');
    await close(desk, '03-06');
    const row = { index: 'basket', date: '2024-03-05', id: 'B', face: '1' };
    await desk.ledger.write('forger', (view) => ({
      drafts: caused(constituents.put(view, [row]), { command: 'import' }),
      result: {},
    }));
    expect(await desk.verify()).toMatchObject({ divergence: { fault: expect.stringContaining('with no decision') } });
  });

  it('needs an index that can use it, and faces above zero', async () => {
    const desk = await market('');
    await desk.define(basketBook({}, { id: 'screened' }));
    expect(await refusal(desk, () => supply(desk, '03-04,A,1', { index: undefined }))).toContain('whose constituents');
    expect(await refusal(desk, () => supply(desk, '03-04,A,1', { index: 'typo' }))).toContain('no index typo');
    expect(await refusal(desk, () => supply(desk, '03-04,A,1 03-04,B,-1'))).toContain('line 3');
    expect((await supply(desk, '03-04,A,1', { index: 'screened' })).warnings.join()).toContain(
      'chooses its own members',
    );
  });
});
