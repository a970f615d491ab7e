import { describe, expect, it } from 'vitest';
import {
  BOND_BOOK,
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
  NEXT_TUE,
  noticesIn,
  pricesCsv,
  RATE_BOOK,
  rateDesk,
  shownDecision,
  TERMS,
  THU,
  TUE,
  voided,
  WED,
} from '../../decisions/testing/scenes.js';

const AS_PUBLISHED = growing([20000, 20010], [20010, 20020], [20020, 20030], [20030, 20040]);
const A_ALONE_FROM_WED = growing([20000, 20010], [20010, 20020], [10020, 10030], [10030, 10040]);
const amend = (effective: string, method: object) => ({
  kind: 'amend',
  effective,
  rulebook: { ...RATE_BOOK, method: { ...RATE_BOOK.method, ...method } },
});

describe('each kind restates, and its reversal restores', () => {
  it.each([
    [
      'a corrected price',
      correct('prices', pricesCsv(`${TUE},B,9900`)),
      growing([20000, 20010], [20010, 19920], [19920, 20030], [20030, 20040]),
    ],
    [
      'a late amount',
      correct('amounts', `date,id,amount\n${TUE},B,3000000`),
      growing([20000, 20010], [20010, 20020], [40020, 40030], [40030, 40040]),
    ],
    ['a late default', correct('defaults', `time,issuer\n${WED}T10:00,Beta`), A_ALONE_FROM_WED],
    [
      'voided terms',
      voided('securities', `${TERMS}\nB,Beta,bond,bank,KRW,2023-06-20,2026-06-20,4,1,1000000`),
      growing([10000, 10010], [10010, 10020], [10020, 10030], [10030, 10040]),
    ],
    [
      'set-price',
      { kind: 'set-price', prices: [{ date: THU, id: 'B', dirty_price: '6000' }] },
      growing([20000, 20010], [20010, 20020], [20020, 20030], [20030, 16040]),
    ],
    ['force-out', { kind: 'force-out', index: 'bonds', id: 'B', from: WED }, A_ALONE_FROM_WED],
    [
      'force-in',
      { kind: 'force-in', index: 'bonds', id: 'C', from: TUE, to: WED },
      growing([20000, 20010], [30050, 30100], [30100, 30150], [20030, 20040]),
    ],
    [
      'override-level',
      { kind: 'override-level', index: 'bonds', date: WED, level: '2003' },
      [...AS_PUBLISHED.slice(0, 2), '2003.000000000000', '2004.000000000000'],
    ],
    [
      'amend',
      {
        kind: 'amend',
        effective: WED,
        rulebook: {
          ...BOND_BOOK,
          method: {
            ...BOND_BOOK.method,
            eligible: { ...BOND_BOOK.method.eligible, credit: [{ sectors: ['corporate'] }] },
          },
        },
      },
      growing([20000, 20010], [20010, 20020], [10080, 10120], [10120, 10160]),
    ],
    ['end-index', { kind: 'end-index', index: 'bonds', last_day: TUE }, AS_PUBLISHED.slice(0, 2)],
  ])('%s', async (_name, decision, expected) => {
    const desk = await bondDesk();
    await desk.decide(decision);
    await desk.close(THU);
    expect(await levelsOf(desk, 'bonds')).toEqual(expected);
    await desk.decide({ kind: 'reverse', decision: 'D-1' });
    await desk.close(THU);
    expect(await levelsOf(desk, 'bonds')).toEqual(AS_PUBLISHED);
    expect((await desk.verify()).ok).toBe(true);
  });

  it('reinstate-issuer', async () => {
    const desk = await bondDesk();
    await desk.decide(correct('defaults', `time,issuer\n${WED}T10:00,Beta`));
    const { impact } = await desk.decide({ kind: 'reinstate-issuer', issuer: 'Beta', from: THU });
    expect(impact.indices[0]?.days).toMatchObject([{ date: THU, entered: ['B'], left: [] }]);
    expect(await levelsOf(desk, 'bonds')).toEqual(
      growing([20000, 20010], [20010, 20020], [10020, 10030], [20030, 20040]),
    );
    const reversal = await desk.decide({ kind: 'reverse', decision: 'D-2' });
    expect(reversal.impact.indices[0]?.days).toMatchObject([{ entered: [], left: ['B'] }]);
    expect(await levelsOf(desk, 'bonds')).toEqual(A_ALONE_FROM_WED);
  });
});

describe('a proposal that makes no sense', () => {
  it('is refused with the cause, and writes nothing', async () => {
    const desk = await bondDesk();
    const position = await desk.position();
    const price = { date: THU, id: 'A', dirty_price: '1' };
    const cases: [object, RegExp][] = [
      [{ kind: 'set-price', prices: [{ ...price, id: 'Z' }] }, /no terms for Z/],
      [{ kind: 'set-price', prices: [price, price] }, /two prices/],
      [{ kind: 'force-out', index: 'bonds', id: 'B', from: WED, to: MON }, /before it starts/],
      [{ kind: 'force-in', index: 'nope', id: 'C', from: WED }, /no index nope/],
      [{ kind: 'override-level', index: 'bonds', date: '2024-03-10', level: '1' }, /not a business day/],
      [{ kind: 'override-level', index: 'bonds', date: WED, level: '1', clean_price: '1' }, /no clean_price level/],
      [{ kind: 'override-level', index: 'bonds', date: WED, level: '1', treatment: 'forward' }, /always a restatement/],
      [{ kind: 'suspend-rate', series: 'CD', from: WED }, /No index .* has a substitute/],
      [{ kind: 'resume-rate', series: 'CD', last_day: WED }, /No suspension/],
      [{ kind: 'reinstate-issuer', issuer: 'Beta', from: WED }, /no default/],
      [{ kind: 'amend', effective: FRI, rulebook: { ...BOND_BOOK, currency: 'USD' } }, /currency/],
      [{ kind: 'amend', effective: FRI, rulebook: BOND_BOOK }, /nothing to decide/],
      [{ kind: 'end-index', index: 'bonds', last_day: '2020-01-01' }, /cannot end before/],
      [{ kind: 'reverse', decision: 'D-9' }, /no decision D-9/],
      [{ kind: 'change-committee', remove: ['chair'] }, /No committee is seated/],
      [correct('prices', pricesCsv(`${THU},B,10000.00`)), /nothing to decide/],
    ];
    for (const [decision, message] of cases) await expect(desk.propose(decision)).rejects.toThrow(message);
    await expect(desk.propose({ kind: 'set-quorum', quorum: 2 }, { reason: ' ' })).rejects.toMatchObject({
      kind: 'invalid',
    });
    expect(await desk.position()).toBe(position);
  });
});

describe('a suspension', () => {
  it('goes down the waterfall, and back to the rate when it ends', async () => {
    const desk = await rateDesk({ through: TUE });
    await desk.import(
      'fixings',
      `date,series,value,released\n${WED},BANK,7,\n${THU},BANK,7,\n2024-02-01,DEPOSIT,10.95,${THU}`,
    );
    await desk.decide({ kind: 'suspend-rate', series: 'CD', from: WED, spread: '0.3' });
    await expect(desk.propose({ kind: 'suspend-rate', series: 'CD', from: FRI })).rejects.toThrow(/suspended already/);
    await closeOn(desk, FRI);
    // Wednesday has only the bank rate and the spread. The deposit rate is out from Thursday.
    expect(await levelsOf(desk, 'cd')).toEqual(earning(1, 1, 2, 3, 9));
    await desk.decide({ kind: 'resume-rate', series: 'CD', last_day: FRI });
    await closeOn(desk, NEXT_MON);
    expect(await levelsOf(desk, 'cd')).toEqual(earning(1, 1, 2, 3, 9, 1));

    await desk.decide({ kind: 'reverse', decision: 'D-2' });
    expect(await levelsOf(desk, 'cd')).toEqual(earning(1, 1, 2, 3, 9, 3));
    await desk.decide({ kind: 'reverse', decision: 'D-1' });
    expect(await levelsOf(desk, 'cd')).toEqual(earning(1, 1, 1, 1, 3, 1));
    expect((await desk.verify()).ok).toBe(true);
  });

  it('warns of a missing spread, and of an end that it moves', async () => {
    const desk = await rateDesk();
    const declared = await desk.propose({ kind: 'suspend-rate', series: 'CD', from: FRI, to: FRI });
    expect(declared.warnings).toEqual([expect.stringContaining('No spread is stated')]);
    await desk.approve('D-1');
    const moved = await desk.propose({ kind: 'resume-rate', series: 'CD', last_day: NEXT_TUE });
    expect(moved.warnings).toEqual([expect.stringContaining(`has an end already, ${FRI}`)]);
  });
});

describe('an amendment', () => {
  it('carries over the level and the date accrued to', async () => {
    const desk = await rateDesk({ through: FRI });
    const { impact } = await desk.decide(amend(NEXT_MON, { accrual: 'since-previous' }));
    expect(impact.changes).toEqual([
      `the rule book of cd from ${NEXT_MON}: method.accrual "until-next" → "since-previous"`,
    ]);
    await closeOn(desk, NEXT_TUE);
    // Friday's level holds the weekend already, so Monday must not earn it again.
    expect(await levelsOf(desk, 'cd')).toEqual(earning(1, 1, 1, 1, 3, 0, 1));
    expect((await desk.verify()).ok).toBe(true);
  });

  it('carries over members that a monthly choice keeps', async () => {
    const method = { ...BOND_BOOK.method, schedule: 'monthly' };
    const desk = await bondDesk({ book: { method } });
    const wider = { ...method, eligible: { ...method.eligible, credit: [{ sectors: ['bank', 'corporate'] }] } };
    await desk.decide({ kind: 'amend', effective: FRI, rulebook: { ...BOND_BOOK, method: wider } });
    await closeOn(desk, FRI);
    expect(Object.keys(await desk.weights('bonds', FRI))).toEqual(['A', 'B']);
    expect((await levelsOf(desk, 'bonds')).at(-1)).toBe('1002.500000000000');
  });

  it('warns of short notice as of the approval, not only of the proposal', async () => {
    const desk = await rateDesk();
    expect((await desk.propose(amend('2024-04-02', { basis: 360 }), { dryRun: true } as object)).warnings).toEqual([
      expect.stringContaining('19 days of notice'),
    ]);
    expect((await desk.propose(amend('2024-04-03', { basis: 360 }))).warnings).toEqual([]);
    desk.now += 5 * 86_400_000;
    expect((await desk.approve('D-1')).warnings).toEqual([expect.stringContaining('15 days of notice')]);
  });

  it('cannot go forward once closes have overtaken its date', async () => {
    const desk = await rateDesk();
    await desk.propose(amend(FRI, { basis: 360 }), { treatment: 'forward' });
    await closeOn(desk, FRI);
    const { digest } = (await shownDecision(desk, 'D-1')).impact;
    await expect(desk.approve('D-1', 'reviewer', { impact: digest })).rejects.toThrow(/always a restatement/);
  });
});

describe('ending an index', () => {
  it('stops its closes after the last day', async () => {
    const desk = await rateDesk();
    await desk.decide({ kind: 'end-index', index: 'cd', last_day: FRI });
    expect((await closeOn(desk, NEXT_TUE)).indices).toMatchObject([{ days: 1, closed_through: FRI, stop: undefined }]);
  });
});

describe('a reversal', () => {
  it('waits for later changes to the same fact, happens once, and can itself be reversed', async () => {
    const desk = await rateDesk();
    const reverse = (decision: string) => ({ kind: 'reverse', decision });
    await desk.decide(doubled());
    await desk.propose(correct('fixings', fixingsCsv(`${WED},CD,10.95`)));
    await expect(desk.propose(reverse('D-2'))).rejects.toThrow(/never approved/);
    await desk.approve('D-2');
    await expect(desk.propose(reverse('D-1'))).rejects.toThrow(/changed again since/);
    await desk.decide(reverse('D-2'));
    expect(await levelsOf(desk, 'cd')).toEqual(earning(1, 1, 2, 1));
    await expect(desk.propose(reverse('D-2'))).rejects.toThrow('D-2 was reversed already, by D-3.');
    expect((await shownDecision(desk, 'D-2')).reversed_by).toBe('D-3');
    await desk.decide(reverse('D-3'));
    expect(await levelsOf(desk, 'cd')).toEqual(earning(1, 1, 3, 1));
    expect((await noticesIn(desk)).map(({ subject }) => subject.kind).slice(2, 4)).toEqual(['reversal', 'restatement']);
  });

  it('of a reversed override is still never forward', async () => {
    const desk = await rateDesk();
    await desk.decide({ kind: 'override-level', index: 'cd', date: WED, level: '1001' });
    await desk.decide({ kind: 'reverse', decision: 'D-1' });
    await expect(desk.propose({ kind: 'reverse', decision: 'D-2', treatment: 'forward' })).rejects.toThrow(
      /always a restatement/,
    );
  });
});
