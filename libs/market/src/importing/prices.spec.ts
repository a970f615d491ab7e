import { describe, expect, it } from 'vitest';
import { showFacts } from '#operations';
import { Desk } from '../../../operations/src/testing/desk.js';

const shown = (desk: Desk) => desk.rows((view) => showFacts(view, 'prices'));

describe('prices as sheets', () => {
  it('keeps the cash and accrued interest of a replaced price, and drops its yield', async () => {
    const desk = await Desk.open();
    await desk.import('prices', 'date,id,dirty_price,accrued,coupon,ytm\n2024-03-04,A,10010,2.5,105,3.4');
    await desk.import('prices', 'date,id,dirty_price\n2024-03-04,A,10001', { replace: 'a typing error' });
    expect(await shown(desk)).toEqual([
      { date: '2024-03-04', id: 'A', dirty_price: '10001', accrued: '2.5', coupon: '105' },
    ]);
  });

  it('splits a day that is too large for one event, whatever the order of its rows and the letters of its ids', async () => {
    const desk = await Desk.open();
    const ids = Array.from({ length: 30_000 }, (_, at) => `채권 ${(at * 7919) % 30_000}, 5%`);
    const file = ['date,id,dirty_price', ...ids.map((id, at) => `2024-03-04,"${id}",${9000 + at}.25`)].join('\n');
    expect((await desk.import('prices', file)).events_written).toBeGreaterThan(1);
    const expected = ids.map((id, at) => `${id} ${9000 + at}.25`).sort();
    expect((await shown(desk)).map(({ id, dirty_price }) => `${id} ${dirty_price}`).sort()).toEqual(expected);
    expect(await desk.import('prices', file)).toMatchObject({ unchanged: 30_000, events_written: 0 });
  });
});
