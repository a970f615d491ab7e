import { expect, it } from 'vitest';
import { notices } from '#governance';
import { caused } from '#ledger';
import type { Desk } from '../../../operations/src/testing/desk.js';
import { close, column, fixings, flat, given, rateBook } from '../../../operations/src/testing/small-market.js';
import { numberedNotices } from './notice-event.js';

async function suspended(monthly: string, more: object = {}) {
  const substitutes = [
    { series: 'M', take: 'latest-released', ...more },
    { series: 'D', add_spread: true },
  ];
  const desk = await given(rateBook({ substitutes }, { averages: ['ytm'] }), {
    fixings: fixings(flat('9', '03-04', '04-05'), 'D'),
  });
  await desk.import('fixings', `date,value,released\n${monthly.replaceAll(' ', '\n')}`, { read: { series: 'M' } });
  await desk.decide({ kind: 'suspend-rate', series: 'R', from: '2024-03-05', spread: '0.5' }, { reason: 'No quotes' });
  return desk;
}

const issued = (desk: Desk) => desk.ledger.read((view) => notices(view));

it.each([
  ["a monthly figure counts from the next month's last day", '2024-01,1, 2024-02,2, 2024-03,3,', {}, [1, 2]],
  ['a stated release date is believed', '2024-01,1, 2024-02,2,2024-03-04', {}, [2, 2]],
  ['one that was released over 100 days ago is passed over', '2023-10,1,', {}, [1, 9.5]],
  ['or over the days that the rule book sets', '2024-01,1,', { max_age_days: 4 }, [9.5, 9.5]],
  ['a daily series is public on its own date', '2024-03-01,1, 2024-03-04,2, 2024-03-05,3,', {}, [3, 3]],
])('%s', async (_, monthly, more, [first, last]) => {
  const desk = await suspended(monthly, more);
  await close(desk, '04-01');
  const rates = await column(desk, 'rate', 'ytm');
  expect([rates[0], rates.at(-1)]).toEqual([first, last]);
});

it('announces the substitute that is really used, each change of it, and at the end those that were', async () => {
  // October's figure was released on 30 November, and is 100 days old on 9 March.
  const desk = await suspended('2023-10,1,');
  await close(desk, '03-06');
  await close(desk, '03-07');
  await desk.decide({ kind: 'resume-rate', series: 'R', last_day: '2024-03-12' });
  await close(desk, '03-12');
  const all = await issued(desk);
  expect(all.map(({ id, subject }) => `${id} ${subject.kind}`)).toEqual([
    'N-1 substitute-on',
    'N-2 substitute-used',
    'N-3 substitute-off',
    'N-4 substitute-used',
  ]);
  expect(all[1]!.en.body).toMatch(/From its fixing of 2024-03-05, Synthetic uses M in its place\.\nReason: No quotes/);
  expect(all[2]!.en.body).toContain('with M as its substitute');
  expect(all[3]!.en.body).toMatch(
    /2024-03-11, Synthetic uses D \+0\.5%p in its place, and no longer M\.\nReason: No quotes/,
  );
  expect(all[3]!.ko.title).toBe('대체금리 변경 공지: R');
  expect(await desk.verify()).toMatchObject({ ok: true });
});

it('does not verify a notice that no close or decision called for', async () => {
  const desk = await suspended('2024-01,1,');
  const subject = { kind: 'index-ending', lastDay: '2024-03-05' } as const;
  await desk.ledger.write('forger', (view) => ({
    drafts: caused(numberedNotices(view, [{ decision: 'D-1', indices: ['rate'], subject }]), { command: 'close' }),
    result: {},
  }));
  expect(await desk.verify()).toMatchObject({ divergence: { fault: expect.stringContaining('notices') } });
});
