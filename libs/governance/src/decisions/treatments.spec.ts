import { describe, expect, it } from 'vitest';
import * as lib from '../../../operations/src/testing/rooms.js';
import {
  bondDesk,
  closeOn,
  correct,
  doubled,
  earning,
  fixingsCsv,
  FRI,
  growing,
  levelsOf,
  MON,
  NEXT_MON,
  noticesIn,
  pricesCsv,
  RATE_BOOK,
  rateDesk,
  TERMS,
  THU,
  TUE,
  voided,
  WED,
} from './testing/scenes.js';

const FORWARD = { treatment: 'forward' } as const;
const KRX = { calendar: 'KRX' };

describe('restating', () => {
  it('shows the impact, and changes nothing until it is approved', async () => {
    const desk = await rateDesk();
    const { id, impact } = await desk.propose(doubled());
    expect(id).toBe('D-1');
    expect(impact.changes).toEqual([`CD on ${WED}: value 3.65 → 7.3`]);
    // 1.0002 / 1.0001 − 1 = 0.99990001 bp
    expect(impact.indices).toMatchObject([
      {
        index: 'cd',
        largest_bp: '0.9999',
        days: [
          { date: WED, old: '1000.300030001', new: '1000.400050002', difference_bp: '0.9999' },
          { date: THU, difference_bp: '0.9999' },
        ],
      },
    ]);
    expect(await levelsOf(desk, 'cd', 'recomputed')).toEqual(earning(1, 1, 1, 1));
  });

  it('republishes in the write of the approval, and keeps the old figures in reach', async () => {
    const desk = await rateDesk();
    const proposed = await desk.propose(doubled());
    desk.now += 86_400_000;
    const approved = await desk.approve('D-1');
    expect(approved).toMatchObject({ status: 'approved', restated: 2, notices: 1 });

    const [was, is] = [earning(1, 1, 1, 1), earning(1, 1, 2, 1)];
    expect(await levelsOf(desk, 'cd')).toEqual(is);
    expect(await levelsOf(desk, 'cd', 'recomputed')).toEqual(is);
    expect(await levelsOf(desk, 'cd', 'first')).toEqual(was);
    for (const knownAt of [proposed.position, approved.position - 1, THU])
      expect(await levelsOf(desk, 'cd', 'official', knownAt)).toEqual(was);
    const statuses = (await desk.levels('cd', { from: TUE })).map(({ status }) => status);
    expect(statuses).toEqual(['live', 'live restated', 'live restated']);
    expect(await desk.rows((view) => lib.revisions(view, { index: 'cd', date: WED }))).toMatchObject([
      { level: '1000.30', status: 'superseded', actor: 'operator', decision: undefined },
      { level: '1000.40', status: 'official', actor: 'reviewer', decision: 'D-1' },
    ]);
    await closeOn(desk, FRI);
    expect(await levelsOf(desk, 'cd')).toEqual(earning(1, 1, 2, 1, 3));
    expect(await desk.verify()).toMatchObject({ ok: true, checked: { restated: 2, decisions: 1, votes: 1 } });
  });

  it('restates every index that read the fact, and no other', async () => {
    const desk = await rateDesk();
    await desk.define({ ...RATE_BOOK, id: 'twin' });
    await desk.define({ ...RATE_BOOK, id: 'other', method: { ...RATE_BOOK.method, series: 'OTHER' } });
    await desk.import('fixings', fixingsCsv(...[MON, TUE, WED, THU].map((day) => `${day},OTHER,3.65`)));
    await desk.close(THU);
    expect((await desk.decide(doubled())).impact.indices.map(({ index }) => index)).toEqual(['cd', 'twin']);
    expect(await levelsOf(desk, 'twin')).toEqual(earning(1, 1, 2, 1));
    expect(await levelsOf(desk, 'other')).toEqual(earning(1, 1, 1, 1));
  });

  it('refuses a void that would leave a published day without its input', async () => {
    const desk = await rateDesk();
    const position = await desk.position();
    await expect(desk.propose(voided('fixings', fixingsCsv(`${WED},CD,3.65`)))).rejects.toMatchObject({
      problems: [{ message: expect.stringContaining(`No CD fixing for ${WED}`) }],
    });
    expect(await desk.position()).toBe(position);
  });

  it('records the right entries on a day whose own figures stand', async () => {
    const desk = await bondDesk();
    await desk.decide({ kind: 'override-level', index: 'bonds', date: WED, level: '1001' });
    await desk.decide({ kind: 'force-out', index: 'bonds', id: 'B', from: TUE, to: TUE });
    expect(await desk.rows((view) => lib.changes(view, { index: 'bonds', from: TUE }))).toMatchObject([
      { date: TUE, id: 'B', change: 'exit' },
      { date: WED, id: 'B', change: 'entry' },
    ]);
    expect((await desk.levels('bonds', { from: THU }))[0]?.level).toBe('1001.499750374438'); // 1001 × 20040 / 20030
    expect((await desk.verify()).ok).toBe(true);
  });
});

describe('the treatment forward', () => {
  it('lets a wrong price wash out at the next close', async () => {
    const desk = await bondDesk();
    const { impact, restated, notices } = await desk.decide(correct('prices', pricesCsv(`${THU},A,9840`)), FORWARD);
    // 19840 / 20040 − 1
    expect(impact.indices).toMatchObject([{ largest_bp: '-99.800399', remaining_bp: '0' }]);
    expect([restated, notices]).toEqual([0, 0]);
    await closeOn(desk, FRI);
    expect((await levelsOf(desk, 'bonds')).slice(-2)).toEqual(['1002.000000000000', '1002.500000000000']);
    expect((await levelsOf(desk, 'bonds', 'recomputed')).slice(-2)).toEqual(['992.000000000000', '1002.500000000000']);
    expect((await desk.verify()).ok).toBe(true);
  });

  it('leaves a wrong fixing in the level, and says how much', async () => {
    const desk = await rateDesk();
    const { impact } = await desk.decide(doubled(), FORWARD);
    expect(impact.indices[0]?.remaining_bp).toBe('-0.9998'); // 1.0001 / 1.0002 − 1
    await closeOn(desk, FRI);
    expect(await levelsOf(desk, 'cd')).toEqual(earning(1, 1, 1, 1, 3));
    expect(await levelsOf(desk, 'cd', 'recomputed')).toEqual(earning(1, 1, 2, 1, 3));
    expect((await desk.verify()).ok).toBe(true);
  });

  it('leaves a missed coupon out of the level, and says how much', async () => {
    const desk = await bondDesk();
    // B pays 400 on 13 March after all, which Tuesday's settlement crosses.
    const terms = correct('securities', `${TERMS}\nB,Beta,bond,bank,KRW,2023-03-13,2026-03-13,4,1,1000000`);
    const { impact } = await desk.decide(terms, FORWARD);
    // 20420 / 20020 − 1, and 20020 / 20420 − 1
    expect(impact.indices).toMatchObject([{ largest_bp: '199.8002', remaining_bp: '-195.886386' }]);
    await closeOn(desk, FRI);
    expect((await levelsOf(desk, 'bonds')).at(-1)).toBe('1002.500000000000');
    expect((await levelsOf(desk, 'bonds', 'recomputed')).at(-1)).toBe(growing([20000, 20420], [20020, 20050]).at(-1));
  });

  it('can be turned into a restatement by reversing it and deciding again', async () => {
    const desk = await rateDesk();
    await desk.decide(doubled(), FORWARD);
    expect((await desk.decide({ kind: 'reverse', decision: 'D-1' })).restated).toBe(0);
    await desk.decide(doubled());
    expect(await levelsOf(desk, 'cd')).toEqual(earning(1, 1, 2, 1));
  });

  it('is taken up by a later restatement that starts before it, and not by one that starts after', async () => {
    const desk = await rateDesk();
    await desk.decide(doubled(TUE), FORWARD);
    await desk.decide(doubled(THU));
    expect(await levelsOf(desk, 'cd')).toEqual(earning(1, 1, 1, 2));
    await desk.decide(doubled(MON));
    expect(await levelsOf(desk, 'cd')).toEqual(earning(2, 2, 1, 2));
    expect((await desk.verify()).ok).toBe(true);
  });
});

describe('an error policy', () => {
  it.each([
    ['0.9999', 1, 'restate'],
    ['1', 1, 'forward'],
    ['0.9999', 0, 'forward'],
  ])('of %s bp and %i days recommends %s for 0.9999 bp a day old', async (basis_points, days, recommended) => {
    const desk = await rateDesk({ book: { error_policy: { basis_points, days } } });
    const { impact, warnings } = await desk.propose(doubled());
    expect(impact.recommended).toBe(recommended);
    expect(warnings).toEqual(recommended === 'restate' ? [] : ['The error policy recommends the treatment forward.']);
  });

  it('recommends nothing for a ruling that can only be restated', async () => {
    const desk = await rateDesk({ book: { error_policy: { basis_points: '500', days: 5 } } });
    const { impact, warnings } = await desk.propose({ kind: 'override-level', index: 'cd', date: WED, level: '1001' });
    expect([impact.recommended, impact.indices[0]?.remaining_bp, warnings]).toEqual([undefined, undefined, []]);
  });
});

describe('a holiday on a published day', () => {
  it('withdraws the day when added, and brings it back when voided', async () => {
    const desk = await rateDesk();
    const { impact } = await desk.decide(correct('holidays', `date\n${WED}`, KRX));
    expect(impact.indices[0]?.days.map((day) => [day.date, day.new !== undefined])).toEqual([
      [TUE, true],
      [WED, false],
      [THU, true],
    ]);
    expect(await levelsOf(desk, 'cd')).toEqual(earning(1, 2, 1));
    expect(await levelsOf(desk, 'cd', 'first')).toEqual(earning(1, 1, 1, 1));
    expect((await noticesIn(desk))[0]?.en.body).toContain(`${WED}: 1000.30 → withdrawn`);

    await desk.decide(voided('holidays', `date\n${WED}`, KRX));
    expect(await levelsOf(desk, 'cd')).toEqual(earning(1, 1, 1, 1));
    const revisions = await desk.rows((view) => lib.revisions(view, { index: 'cd', date: WED }));
    expect(revisions.map(({ status }) => status)).toEqual(['superseded', 'withdrawn', 'official']);
    expect((await desk.verify()).ok).toBe(true);
  });

  it('loses no interest when it is the last day published', async () => {
    const desk = await rateDesk();
    await desk.decide(correct('holidays', `date\n${THU}`, KRX));
    await closeOn(desk, NEXT_MON);
    expect(await levelsOf(desk, 'cd')).toEqual(earning(1, 1, 2, 3, 1));
    expect((await desk.verify()).ok).toBe(true);
  });

  it('counts none twice when that is reversed before the next close', async () => {
    const desk = await rateDesk();
    await desk.decide(correct('holidays', `date\n${THU}`, KRX));
    await desk.decide({ kind: 'reverse', decision: 'D-1' });
    await closeOn(desk, FRI);
    expect(await levelsOf(desk, 'cd')).toEqual(earning(1, 1, 2, 0, 3));
  });
});

describe('a stale proposal', () => {
  it('is not explained as pending, since it cannot be approved', async () => {
    const desk = await rateDesk();
    await desk.propose(doubled());
    await desk.decide(correct('fixings', fixingsCsv(`${WED},CD,4`)));
    const { decisions } = await desk.ledger.read((view) => lib.explain(view, { index: 'cd', date: WED }));
    expect(decisions.map(({ id, bearing }) => [id, bearing])).toEqual([['D-2', 'republished']]);
  });
});

describe('a disregarded fixing', () => {
  it('counts once a decision says so, and is disregarded again when that is reversed', async () => {
    const desk = await rateDesk({ missing: WED, book: { method: { ...RATE_BOOK.method, missing: 'carry' } } });
    expect((await desk.import('fixings', fixingsCsv(`${WED},CD,7.3`))).disregarded).toBe(1);
    await desk.decide(doubled(MON));
    expect(await levelsOf(desk, 'cd')).toEqual(earning(2, 1, 1, 1));
    await desk.decide(doubled(WED));
    expect(await levelsOf(desk, 'cd')).toEqual(earning(2, 1, 2, 1));
    await desk.decide({ kind: 'reverse', decision: 'D-2' });
    expect(await levelsOf(desk, 'cd')).toEqual(earning(2, 1, 1, 1));
    expect((await desk.verify()).ok).toBe(true);
  });
});

describe("a correction of an earlier administrator's levels", () => {
  it('shows each day, and neither restates nor announces any', async () => {
    const desk = await rateDesk();
    const CD = { index: 'cd' };
    await desk.import('levels', 'date,level\n2024-03-05,800\n2024-03-06,999', CD);
    const corrected = 'date,level\n2024-03-05,800.2\n2024-03-06,999\n2024-03-07,999.5';
    const decided = await desk.decide(correct('levels', corrected, CD));
    // 0.2 / 800
    const days = [
      { date: '2024-03-05', old: '800', new: '800.2', difference_bp: '2.5' },
      { date: '2024-03-07', old: undefined, new: '999.5' },
    ];
    expect(decided.impact.indices).toMatchObject([{ index: 'cd', imported: true, largest_bp: '2.5', days }]);
    expect(decided).toMatchObject({ status: 'approved', restated: 0, notices: 0 });
    expect((await desk.decide({ kind: 'reverse', decision: 'D-1' })).impact.indices[0]?.days).toMatchObject([
      { old: '800.2', new: '800' },
      { old: '999.5', new: undefined },
    ]);
    expect(await noticesIn(desk)).toEqual([]);
    expect((await lib.makeEvidence(desk.ledger, { index: 'cd', from: MON, to: THU })).verified.days).toHaveLength(4);
  });
});
