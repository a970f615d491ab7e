import { describe, expect, it } from 'vitest';
import { showFacts } from '#operations';
import {
  close,
  column,
  fixings,
  flat,
  given,
  rateBook,
  refusal,
} from '../../../operations/src/testing/small-market.js';
import { status } from '../queries/status.js';

const THURSDAY = '2024-03-07';
const STEADY = { fixings: fixings(flat('3.65', '03-04', '03-15')) };

describe('accrual', () => {
  it.each([
    ['until-next', [100.03, 100.040003]],
    ['since-previous', [100.01, 100.040003]],
  ])('%s puts the weekend on its own day', async (accrual, levels) => {
    const desk = await given(rateBook({ accrual }), STEADY, THURSDAY);
    await close(desk, '03-11');
    expect(await column(desk, 'rate')).toEqual(levels);
  });

  it.each([
    ['a lag of 0', { lag: 0 }, 100.03],
    ['a lag of 1', { lag: 1 }, 100.02],
    ['a lag of 2, over a holiday and a weekend', { lag: 2 }, 99.99],
    ['a basis of 360', { basis: 360 }, 100.030416666667],
  ])('applies %s', async (_, method, level) => {
    const rates = fixings({ '02-29': '-3.65', '03-04': '7.3', '03-05': '10.95' });
    const desk = await given(rateBook(method), { fixings: rates });
    await close(desk, '03-05');
    expect(await column(desk, 'rate')).toEqual([level]);
  });

  it.each([
    ['unrounded', ['100.01', '100.01']],
    ['rounded', ['100.01', '100.02']],
  ])('carries the level %s, and shows a half rounded up', async (carry, levels) => {
    const desk = await given(rateBook({}, { carry }), { fixings: fixings(flat('1.825', '03-05', '03-06')) });
    await close(desk, '03-06');
    expect((await desk.levels('rate', { decimals: undefined })).slice(1).map(({ level }) => level)).toEqual(levels);
  });

  it.each([
    ['324.21', 1000.1],
    ['324.20', 1000.086301369863],
  ])('gives the extra rate for a rise from 321.00 only if it is a full 1%%: %s', async (kospi, level) => {
    const desk = await given('kap-cd-1y-plus', { fixings: fixings({ '03-05': '3.15' }, 'KAP-CD-1Y') }, '2024-03-04');
    await desk.import('fixings', fixings({ '03-04': '321.00', '03-05': kospi }, 'KOSPI200'));
    await close(desk, '03-05');
    expect(await column(desk, 'kap-cd-1y-plus')).toEqual([level]);
  });

  it('labels the levels before the launch as back-tested', async () => {
    const desk = await given(rateBook({}, { launch: '2024-03-06' }), STEADY);
    await close(desk, '03-06');
    expect((await desk.levels('rate')).map((row) => row.status)).toEqual(['base back-tested', 'back-tested', 'live']);
  });
});

describe('a holiday declared late', () => {
  // Thursday is closed before Friday becomes a holiday. Either way Monday earns four days.
  it.each(['until-next', 'since-previous'])('loses no day and counts none twice under %s', async (accrual) => {
    const desk = await given(rateBook({ accrual }), STEADY, '2024-03-06');
    await close(desk, '03-07');
    await desk.import('holidays', 'date\n2024-03-08', { calendar: 'KRX' });
    await close(desk, '03-11');
    expect(await column(desk, 'rate')).toEqual([100.01, 100.050004]);
    expect(await desk.verify()).toMatchObject({ ok: true });
  });

  it('is refused on a day already published', async () => {
    const desk = await given(rateBook(), STEADY);
    await close(desk, '03-08');
    const said = await refusal(desk, () => desk.import('holidays', 'date\n2024-03-07', { calendar: 'KRX' }));
    expect(said).toContain('decision propose --correct holidays');
  });
});

describe('a missing fixing', () => {
  const GAP = { fixings: fixings({ '03-05': '3.65', '03-07': '3.65' }) };

  it('stops the close on its day, is named, and keeps the days before', async () => {
    const desk = await given(rateBook(), GAP);
    const stop = { date: '2024-03-06', reasons: ['No R fixing for 2024-03-06. Import it.'] };
    expect(await close(desk, '03-07')).toMatchObject({ days: 1, stop });
    expect(await desk.ledger.read((view) => status(view))).toMatchObject([{ state: 'waiting', lacks: stop.reasons }]);
  });

  it('is carried where the rule book says so, and disregarded when it comes afterwards', async () => {
    const desk = await given(rateBook({ missing: 'carry' }), GAP);
    await desk.define(rateBook({}, { id: 'strict' }));
    expect((await close(desk, '03-06')).notes).toEqual([expect.stringMatching(/R had no fixing.*2024-03-06/)]);

    const report = await desk.import('fixings', fixings({ '03-06': '7.3', '03-08': '3.65' }));
    expect(report).toMatchObject({ new: 1, disregarded: 1, warnings: [expect.stringContaining('disregarded')] });
    await close(desk, '03-06');

    expect(await column(desk, 'rate')).toEqual([100.01, 100.020001]);
    expect(await column(desk, 'strict')).toEqual([100.01, 100.030002]);
    expect(await desk.rows((view) => showFacts(view, 'fixings', { disregarded: true }))).toMatchObject([
      { date: '2024-03-06', disregarded_by: 'rate' },
    ]);
    expect((await desk.import('fixings', fixings({ '03-06': '7.3' }))).events_written).toBe(0);
    expect(await desk.verify()).toMatchObject({ ok: true });
  });
});

describe('a move past the tolerance', () => {
  const JUMPS = { fixings: fixings({ '03-04': '3', '03-05': '4', '03-06': '5.01', '03-07': '5', '03-08': '3' }) };

  it('holds the close, and a reason clears that day alone', async () => {
    const desk = await given(rateBook({ tolerance: '1' }), JUMPS);
    const held = await close(desk, '03-08');
    expect(held).toMatchObject({ closed_through: '2024-03-05', stop: { kind: 'held', date: '2024-03-06' } });
    expect(held.stop?.reasons[0]).toMatch(/R moved from 4 to 5.01[^]*close rate --through 2024-03-06 --accept/);

    expect(await close(desk, '03-08', 'confirmed')).toMatchObject({
      days: 2,
      notes: [expect.stringContaining('accepted (confirmed)')],
      stop: { kind: 'held', date: '2024-03-08' },
    });
    expect(await close(desk, '03-08', 'confirmed')).toMatchObject({ days: 0, stop: { kind: 'held' } });
    expect(await close(desk, '03-08', 'confirmed too')).toMatchObject({ days: 1 });
  });

  it('cannot be accepted for two indices at once, or without a reason', async () => {
    const desk = await given(rateBook({ tolerance: '1' }), JUMPS);
    await desk.define(rateBook({ tolerance: '1' }, { id: 'other' }));
    expect(await refusal(desk, () => close(desk, '03-06', 'confirmed'))).toContain('Name one');
    expect(await refusal(desk, () => close(desk, '03-06', ' '))).toContain('needs a reason');
    expect(await refusal(desk, () => close(desk, '03-06', 'x'.repeat(4001)))).toContain('needs a reason');
  });
});

describe('close', () => {
  it('adds nothing when repeated or as a dry run, and refuses the future', async () => {
    const desk = await given(rateBook(), STEADY);
    expect(await desk.close('2024-03-08', { dryRun: true })).toMatchObject({
      events_written: 0,
      indices: [{ days: 4 }],
    });
    expect((await desk.close('2024-03-08')).events_written).toBe(4);
    expect((await desk.close('2024-03-08')).events_written).toBe(0);
    expect(await refusal(desk, () => desk.close('2026-12-19'))).toContain('in the future');
  });
});
