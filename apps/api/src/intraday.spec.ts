import { describe, expect, it } from 'vitest';
import { lastSentMinute } from '#intraday';
import { isSignedWith, startReceiver } from '../../../libs/delivery/src/webhooks/testing/receiver.js';
import {
  addFund,
  BANK,
  BONDS,
  DAY,
  inavOf,
  price,
  priceRows,
  securityRows,
  setClock,
} from '../../../libs/intraday/src/testing/floor.js';
import { eventually, Office } from './testing/office.js';

async function tradingOffice() {
  const office = await Office.open({ now: `${DAY}T09:59:30+09:00` });
  const { desk } = office;
  await desk.import('securities', securityRows(BONDS));
  await desk.import('prices', priceRows(BONDS));
  await addFund(desk, 'MINE', ['BANK']);
  await addFund(desk, 'THEIRS', ['CAP6']);
  await office.addUser({ name: 'manager', role: 'reader', funds: ['MINE'] });
  return office;
}

describe('the service during the day', { timeout: 90_000 }, () => {
  it('ticks once across two nodes, streams a manager only their fund, and loses no minute to a long write', async () => {
    const office = await tradingOffice();
    const { desk } = office;
    const [node] = await Promise.all([office.serve({ schedule: true }), office.serve({ schedule: true })]);
    const manager = node.as('manager');
    const stream = await manager.listen('/v1/ticks/stream?after=0');
    const heard = (count: number) => eventually(() => expect(stream.heard).toHaveLength(count));
    await heard(1);
    const batch = [{ time: `${DAY}T09:59:20`, id: 'BANK', quantity: 1e9, dirty_price: 10_080 }];
    expect(await node.as('operator').ok('/v1/live/trades', batch)).toMatchObject({ new: 1 });

    // Another writer holds the store while three minutes pass.
    const turn = await desk.ledger.store.reserve(60_000);
    setClock(desk, '10:00:02');
    await new Promise((resolve) => setTimeout(resolve, 300));
    setClock(desk, '10:02:02');
    await turn.release();
    await heard(4);
    // Nothing runs for longer than a minute is worth sending late.
    setClock(desk, '10:35:02');
    await heard(36);
    await stream.leave();

    expect(new Set(stream.heard.map(({ data }) => data.fund))).toEqual(new Set(['MINE']));
    expect(Number(stream.heard[0]?.data.value)).toBeCloseTo(inavOf(price(BANK)), 5);
    expect(stream.heard.slice(1, 5)).toMatchObject([
      { event: 'tick', data: { time: `${DAY}T10:00:00+09:00`, value: '10580.000000' } },
      { event: 'tick', data: { status: 'late' } },
      { event: 'tick', data: { status: 'sent' } },
      { event: 'missed', data: { from: `${DAY}T10:03:00+09:00`, to: `${DAY}T10:04:00+09:00` } },
    ]);
    const { rows } = await manager.ok('/v1/ticks?from=10:02');
    expect(rows.slice(0, 3)).toMatchObject([
      { id: 'MINE', status: 'sent' },
      { status: 'missed', value: null },
      { status: 'missed' },
    ]);
    expect(await manager.ok('/v1/funds/MINE/inav')).toMatchObject({
      inav: '10580.000000',
      holdings: [{ source: 'trade' }],
    });
    await desk.import('prices', `date,id,dirty_price\n${DAY},BANK,10077`);
    const closed = `/v1/funds/MINE/inav?at=${DAY}T16:00`;
    expect((await node.as('operator').ok(closed)).holdings).toMatchObject([{ source: 'close', price: '10077' }]);
    const [line] = (await manager.ok(closed)).holdings;
    expect([line.source, line.price ?? line.value ?? line.weight ?? 'withheld']).toEqual(['close', 'withheld']);
    expect((await manager.ok('/v1/funds')).rows).toMatchObject([{ fund: 'MINE' }]);
    for (const path of ['/v1/funds/THEIRS/inav', '/v1/ticks?fund=THEIRS', '/v1/ticks/stream?fund=THEIRS']) {
      expect((await manager.send(path)).status).toBe(404);
    }
    expect(await desk.verify()).toMatchObject({ ok: true, checked: { ticks: 35 } });
  });

  it('lets trades that came in time go before the minutes that waited with them, and names no other fund', async () => {
    const office = await tradingOffice();
    const { desk } = office;
    await office.addUser({ name: 'newcomer', role: 'reader', funds: ['NEW'] });
    const node = await office.serve({ schedule: true });
    const minutes = () => desk.ledger.read((view) => lastSentMinute(view, DAY));
    await eventually(async () => expect(await minutes()).toContain('09:59'));
    const turn = await desk.ledger.store.reserve(60_000);
    setClock(desk, '09:59:55');
    const batches = [51, 52, 53].map((second) =>
      node.as('operator').ok('/v1/live/trades', `time,id,quantity,ytm\n${DAY}T09:59:${second},BANK,1000000000,3.6\n`),
    );
    await eventually(async () =>
      expect((await node.as('admin').send('/metrics')).text).toContain('{lane="live",state="queued"} 2'),
    );
    setClock(desk, '10:00:02');
    await new Promise((resolve) => setTimeout(resolve, 300));
    await turn.release();
    expect(await Promise.all(batches)).toMatchObject([{ new: 1 }, { new: 1 }, { new: 1 }]);
    await eventually(async () => expect(await minutes()).toContain('10:00'));

    const refusal = await node.as('newcomer').send('/v1/funds/NEW/inav');
    expect(refusal.status).toBe(404);
    expect(refusal.text).toMatch(/^(?!.*(MINE|THEIRS)).*NEW has no deposit file/);
  });

  it('takes a default to the committee and the vendor, while another receiver does not answer', async () => {
    const [office, vendor, silent] = await Promise.all([tradingOffice(), startReceiver(), startReceiver()]);
    const node = await office.serve();
    const [admin, operator] = [node.as('admin'), node.as('operator')];
    const held: { end(): void }[] = [];
    silent.answer = (response) => held.push(response);
    await admin.ok('/v1/webhooks', { name: 'silent', url: silent.url });
    const { secret } = await admin.ok('/v1/webhooks', { name: 'vendor', url: vendor.url });
    expect(await operator.ok('/v1/pre-open')).toMatchObject({ date: DAY, ready: true });

    await operator.ok('/v1/live/defaults', `time,issuer\n${DAY}T09:59,capital-1\n`);
    await eventually(() => expect([vendor.received.length, held.length]).toEqual([1, 1]));
    expect((await operator.ok('/v1/valuation/items')).rows).toMatchObject([
      { id: 'CAP6', funds: 'THEIRS', status: 'automatic' },
    ]);
    const { id } = await operator.ok('/v1/funds/THEIRS/write-downs', {
      id: 'CAP6',
      from: `${DAY}T09:59`,
      percent: 60,
      reason: "the manager's request",
    });
    await node.as('committee').ok(`/v1/decisions/${id}/approve`, {});
    await eventually(() =>
      expect(vendor.at('/').map(({ type }) => type)).toEqual(['credit.default', 'credit.write-down']),
    );
    expect(vendor.received.map((request) => isSignedWith(secret, request))).toEqual([true, true]);
    expect(await operator.ok(`/v1/funds/THEIRS/inav?at=${DAY}T10:00`)).toMatchObject({ inav: '4500.000000' });

    silent.answer = (response) => response.end();
    for (const response of held) response.end();
    await admin.ok('/v1/webhooks/silent/remove', '');
    expect((await admin.ok('/v1/webhooks')).rows).toMatchObject([{ name: 'vendor', can_sign: true }]);
    await eventually(async () => {
      expect((await operator.ok('/v1/messages?webhook=vendor')).rows).toMatchObject([
        { state: 'delivered' },
        { state: 'delivered' },
      ]);
    });
  });
});
