import { describe, expect, it } from 'vitest';
import * as lib from '../../../operations/src/testing/rooms.js';
import { bondDesk, doubled, FRI, NEXT_MON, noticesIn, RATE_BOOK, rateDesk, THU, WED } from './testing/scenes.js';

describe('a notice', () => {
  it('of a restatement gives the index, period, cause, and old and new levels in both languages', async () => {
    const desk = await rateDesk();
    await desk.decide(doubled(), { reason: 'A wrong fixing', reason_ko: '금리 오류' });
    const [notice] = await noticesIn(desk);
    expect(notice).toMatchObject({ id: 'N-1', decision: 'D-1', issued_at: `${THU}T20:00:00+09:00` });
    const days = [`  ${WED}: 1000.30 → 1000.40`, `  ${THU}: 1000.40 → 1000.50`];
    expect([notice?.en.title, ...(notice?.en.body.split('\n') ?? [])]).toEqual([
      'Restatement of CD Index',
      `CD Index is restated from ${WED} to ${THU} (2 days). The largest change is 0.9999 bp.`,
      ...days,
      'Reason: A wrong fixing',
      'Index committee decision D-1.',
    ]);
    expect([notice?.ko.title, ...(notice?.ko.body.split('\n') ?? [])]).toEqual([
      '지수 정정 공지: CD 지수',
      `CD 지수의 지수값을 정정합니다. 기간: ${WED} ~ ${THU} (2영업일), 최대 변동: 0.9999bp`,
      ...days,
      '사유: 금리 오류',
      '근거: 지수위원회 결의 D-1',
    ]);
  });

  it('announces a substitute rate on and off, a change of method and an ending', async () => {
    const desk = await rateDesk();
    await desk.decide({ kind: 'suspend-rate', series: 'CD', from: FRI, spread: '-0.05' });
    await desk.decide({ kind: 'resume-rate', series: 'CD', last_day: NEXT_MON });
    const rulebook = { ...RATE_BOOK, name: 'Renamed', method: { ...RATE_BOOK.method, basis: 360 } };
    await desk.decide({ kind: 'amend', effective: '2024-05-02', rulebook });
    await desk.decide({ kind: 'end-index', index: 'cd', last_day: '2024-12-30' });
    desk.now += 60 * 86_400_000;
    const all = await noticesIn(desk);
    expect(all.map(({ en, ko }) => [en.title, ko.title])).toEqual([
      ['Switch to a substitute rate for CD', '대체금리 전환 공지: CD'],
      ['Return to CD', '재전환 공지: CD'],
      ['Change of method for CD Index', '산출방법 변경 공지: CD 지수'],
      ['End of CD Index', '산출 종료 공지: CD 지수'],
    ]);
    const facts = [
      [FRI, 'DEPOSIT, BANK -0.05%p'],
      [FRI, NEXT_MON, 'DEPOSIT'],
      ['2024-05-02', 'method.basis, name'],
      ['2024-12-30'],
    ];
    for (const [at, { en, ko }] of all.entries())
      for (const fact of [...(facts[at] ?? []), 'a test'])
        expect([en.body, ko.body]).toEqual([expect.stringContaining(fact), expect.stringContaining(fact)]);
  });

  it('announces an extraordinary removal, and is found by id or index', async () => {
    const desk = await bondDesk();
    await desk.decide({ kind: 'force-out', index: 'bonds', id: 'B', from: FRI });
    const { en, ko } = await desk.ledger.read((view) => lib.notice(view, 'n-1'));
    expect(en.body).toContain(`B is removed from ${FRI} until further notice.`);
    expect(ko.body).toContain(`B 종목을 편출합니다. 기간: ${FRI} ~ 별도 공지 시까지`);
    expect(await desk.ledger.read((view) => lib.notices(view, { index: 'bonds' }))).toHaveLength(1);
    await expect(desk.ledger.read((view) => lib.notices(view, { index: 'bond' }))).rejects.toThrow(/no index bond /);
  });
});
