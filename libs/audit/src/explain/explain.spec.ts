import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { View } from '#ledger';
import * as lib from '../../../operations/src/testing/rooms.js';
import {
  BOND_BOOK,
  bondDesk,
  closeOn,
  correct,
  DAYS,
  doubled,
  fixingsCsv,
  FRI,
  MON,
  NEXT_TUE,
  pricesCsv,
  RATE_BOOK,
  rateDesk,
  TERMS,
  THU,
  TUE,
  WED,
} from '../../../governance/src/decisions/testing/scenes.js';
import { Desk } from '../../../operations/src/testing/desk.js';
import { RecordingHistory } from '../evidence/histories.js';
import { restatedDesk } from '../testing/scenes.js';

const explained = (desk: Desk, index: string, date: string, id?: string, knownAt?: number) =>
  desk.ledger.read((view) => lib.explain(view, { index, date, id }), knownAt);

const method = (more: object) => ({ book: { method: { ...RATE_BOOK.method, ...more } } });

describe('explain, for a rate', () => {
  it('gives the formula, and the fixing with its position, row, file, hash and actor', async () => {
    const desk = await rateDesk({ through: FRI });
    const day = await explained(desk, 'cd', FRI);
    const sha256 = createHash('sha256')
      .update(`${fixingsCsv(...DAYS.map((date) => `${date},CD,3.65`))}\n`)
      .digest('hex');
    // 1000 × 1.0001⁴, and then three days at a basis point each.
    expect(day.formulas).toMatchObject([
      { previous: '1000.4000600040001', return: '0.0003', carried: '1000.70018002200130003' },
    ]);
    expect(day.sleeves[0]?.text).toContain('3.65 / 100 × 3 / 365 = 0.0003');
    const fixing = day.inputs.find(({ kind }) => kind === 'fixing')!;
    expect(fixing).toMatchObject({
      id: 'CD',
      date: FRI,
      value: '3.65',
      row: 5,
      file: 'fixings.csv',
      sha256,
      actor: 'operator',
    });
    const { event } = await desk.ledger.read((view, history) => lib.showEvent(view, history, fixing.position));
    expect((event.data.rows as object[])[4]).toMatchObject({ date: FRI });
    expect(JSON.parse(JSON.stringify(day))).toEqual(day);
  });

  it('shows a carried fixing, and an accepted hold', async () => {
    const desk = await rateDesk({ through: WED, missing: THU, ...method({ missing: 'carry', tolerance: '1' }) });
    await closeOn(desk, THU);
    await desk.import('fixings', fixingsCsv(`${FRI},CD,7.3`), { replace: 'sent again' });
    desk.now += 86_400_000;
    await desk.close(FRI, { indices: ['cd'], accept: 'the bank confirmed it' });
    expect((await explained(desk, 'cd', THU)).fallbacks).toMatchObject([{ kind: 'carried-fixing', used_date: WED }]);
    expect((await explained(desk, 'cd', FRI)).holds).toMatchObject([
      { from: '3.65', to: '7.3', reason: 'the bank confirmed it' },
    ]);
  });

  it('shows a substitute with its spread, and the decision that declared it', async () => {
    const desk = await rateDesk();
    await desk.import('fixings', fixingsCsv(`${FRI},BANK,3.5`));
    await desk.decide({ kind: 'suspend-rate', series: 'CD', from: FRI, spread: '0.15' });
    await closeOn(desk, FRI);
    expect(await explained(desk, 'cd', FRI)).toMatchObject({
      sleeves: [{ accrual: { series: 'BANK', fixing: '3.5', spread: '0.15', rate: '3.65' } }],
      decisions: [{ id: 'D-1', bearing: 'input' }],
    });
    expect((await explained(desk, 'cd', THU)).decisions).toEqual([]);
  });

  it('names a decision that is pending, and then left standing, on its own day only', async () => {
    const desk = await rateDesk();
    await desk.propose(doubled(), { treatment: 'forward' });
    expect((await explained(desk, 'cd', WED)).decisions).toMatchObject([{ bearing: 'pending' }]);
    await desk.approve('D-1');
    expect((await explained(desk, 'cd', WED)).decisions).toMatchObject([
      { bearing: 'left-standing', approvers: ['reviewer'] },
    ]);
    expect((await explained(desk, 'cd', TUE)).decisions).toEqual([]);
  });

  it('says why a day has no explanation', async () => {
    await expect(explained(await rateDesk(), 'cd', FRI)).rejects.toThrow(`closed through ${THU}`);
  });
});

describe('explain, for a basket', () => {
  it("gives each constituent's contribution", async () => {
    expect((await explained(await bondDesk(), 'bonds', MON)).constituents).toMatchObject([
      { id: 'A', weight: '0.5', price_before: '10000', price: '10010', return: '0.001', contribution: '0.0005' },
      { id: 'B', weight: '0.5', return: '0', contribution: '0' },
    ]);
  });

  it('cites a corrected price to its decision, and still gives the first explanation', async () => {
    const desk = await restatedDesk();
    const day = await explained(desk, 'bonds', TUE);
    expect(day).toMatchObject({
      level: '1006.00',
      superseded: [{ level: '1001.00' }],
      decisions: [{ bearing: 'republished' }],
    });
    expect(day.inputs.filter(({ kind, date }) => kind === 'price' && date === TUE)).toMatchObject([
      { id: 'A', value: '10120', row: 1, decision: 'D-1', file: 'prices.csv' },
      { id: 'B', value: '10000', row: 2, actor: 'operator' },
    ]);
    const first = await explained(desk, 'bonds', TUE, undefined, day.decisions[0]!.position - 1);
    expect(first).toMatchObject({ level: '1001.00', superseded: [], decisions: [] });
  });

  it('reads no more for a late day than for an early one', async () => {
    const desk = await bondDesk({ through: NEXT_TUE });
    const eventsRead = (date: string) =>
      desk.ledger.read((view, history) => {
        const recording = new RecordingHistory(history, view.position);
        lib.explain(new View(recording), { index: 'bonds', date });
        return recording.positions.size;
      });
    expect(await eventsRead(NEXT_TUE)).toBeLessThanOrEqual(await eventsRead(TUE));
  });

  async function creditDesk(more: object = {}) {
    const desk = await Desk.open();
    const eligible = {
      kinds: ['bond'],
      credit: [{ sectors: ['bank'], min_rating: 'AA-' }],
      maturity: { over: { months: 12 } },
      min_amount: '500',
    };
    await desk.define({ ...BOND_BOOK, method: { ...BOND_BOOK.method, eligible, downgrade: 'month-end', ...more } });
    const ids = ['BIG', 'FAILS', 'FALLS', 'PLAIN', 'SHORT', 'SMALL', 'WEAK', 'UNPRICED'];
    const maturity = (id: string) => ({ SHORT: '2025-03-01', PLAIN: '2026-03-11' })[id] ?? '2026-06-20';
    const amount = (id: string) => ({ BIG: 7000, SMALL: 499 })[id] ?? 1000;
    await desk.import(
      'securities',
      [TERMS, ...ids.map((id) => `${id},${id} Bank,bond,bank,KRW,2023-06-20,${maturity(id)},4,1,${amount(id)}`)].join(
        '\n',
      ),
    );
    await desk.import(
      'ratings',
      [
        'date,issuer,rating',
        ...ids.map((id) => `2023-01-02,${id} Bank,${id === 'WEAK' ? 'A+' : 'AA'}`),
        `${MON},FALLS Bank,A`,
      ].join('\n'),
    );
    await desk.import('defaults', `time,issuer\n${TUE}T10:00,FAILS Bank`);
    await desk.import(
      'prices',
      pricesCsv(...['2024-03-08', MON, TUE].flatMap((day) => ids.slice(0, -1).map((id) => `${day},${id},10000`))),
    );
    await desk.close(TUE);
    return desk;
  }

  it('says why each security was in or out, with the numbers and the event behind the rule', async () => {
    const desk = await creditDesk({ caps: [{ limit: '0.4' }] });
    const cases = [
      ['PLAIN', true, 'eligible', []],
      [
        'FALLS',
        true,
        'grace',
        [{ test: 'rating', found: 'A', least: 'AA-', inputs: [{ date: MON, file: 'ratings.csv' }] }],
      ],
      [
        'FAILS',
        false,
        'default',
        [{ test: 'default', found: `${TUE}T10:00:00+09:00`, inputs: [{ file: 'defaults.csv', row: 1 }] }],
      ],
      ['WEAK', false, 'rating', [{ test: 'rating', found: 'A+' }]],
      [
        'SHORT',
        false,
        'too-short',
        [{ test: 'maturity', found: '2025-03-01', least: '2025-03-13', inputs: [{ row: 1 }] }],
      ],
      ['SMALL', false, 'amount', [{ test: 'amount', found: '499', least: '500' }]],
      ['UNPRICED', false, 'no-price', [{ test: 'price' }]],
    ] as const;
    for (const [id, member, rule, failed] of cases) {
      const [verdict] = (await explained(desk, 'bonds', TUE, id)).security!.sleeves;
      expect(verdict, id).toMatchObject({ member, rule });
      expect(
        verdict!.tests.filter(({ passed }) => !passed),
        id,
      ).toMatchObject(failed);
    }
    expect((await explained(desk, 'bonds', MON)).caps).toMatchObject([
      { issuer: 'BIG Bank', uncapped: '0.7', cap: '0.4' },
    ]);
    await expect(explained(desk, 'bonds', TUE, 'TYPO')).rejects.toThrow(/no security TYPO/);
  });

  it('names who took the seat', async () => {
    const desk = await creditDesk({ selection: { seats: 1, target_duration: '2' } });
    const [verdict] = (await explained(desk, 'bonds', MON, 'BIG')).security!.sleeves;
    // 20 June 2026 is 101 days after 11 March 2026, which is 730 days from the day.
    expect(verdict?.rule).toBe('not-selected');
    expect(verdict?.tests.at(-1)).toMatchObject({
      test: 'seat',
      passed: false,
      found: '101',
      most: '0',
      rival: 'PLAIN',
    });
  });

  it('cites the ruling that forced one in', async () => {
    const desk = await bondDesk();
    await desk.decide({ kind: 'force-in', index: 'bonds', id: 'C', from: WED });
    await desk.decide(correct('prices', pricesCsv(`${MON},C,10041`)));
    const day = await explained(desk, 'bonds', THU, 'C');
    expect(day.security?.sleeves).toMatchObject([{ member: true, rule: 'forced-in', ruling: { decision: 'D-1' } }]);
    expect(day.decisions.map(({ id }) => id)).toEqual(['D-1']);
  });
});
