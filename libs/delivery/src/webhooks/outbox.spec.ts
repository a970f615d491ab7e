import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import * as lib from '../../../operations/src/testing/rooms.js';
import { addFund, DAY, openFloor, setClock } from '../../../intraday/src/testing/floor.js';
import { Desk, file } from '../../../operations/src/testing/desk.js';
import { isSignedWith, startReceiver } from './testing/receiver.js';

const deliver = (desk: Desk, ledger = desk.ledger) => lib.deliverMessages(ledger, 'outbox');
const messages = (desk: Desk) => desk.ledger.read((view) => lib.messages(view));
const set = (desk: Desk, request: lib.WebhookRequest) => lib.setWebhook(desk.ledger, 'admin', request);

/** A rate index with one day closed before the vendor's address was set, and one after. */
async function closedDay(topics?: lib.WebhookTopic[]) {
  const [desk, receiver] = await Promise.all([Desk.open({ now: `${DAY}T09:00:00+09:00` }), startReceiver()]);
  await desk.define('kis-cd-1y', { baseDate: '2024-07-04', baseLevel: '36500' });
  await desk.import('fixings', 'date,series,value\n2024-07-04,KIS-CD-1Y,0.5\n2024-07-05,KIS-CD-1Y,1');
  await desk.close('2024-07-05');
  const { secret = '' } = await set(desk, { name: 'vendor', url: `${receiver.url}/vendor`, topics });
  await desk.close(DAY);
  return { desk, receiver, secret };
}

describe('the outbox', () => {
  it("tells the vendor of every fund's credit events, and a manager only of their own", async () => {
    const [desk, receiver] = await Promise.all([openFloor(), startReceiver()]);
    await addFund(desk, 'ONE', ['BANK', 'CAP6'], { manager: 'manager-1' });
    await addFund(desk, 'TWO', ['CAP3', 'CAP6'], { manager: 'manager-2', agency: 'KIS' });
    await addFund(desk, 'SOUND', ['BANK'], { manager: 'manager-1' });
    await set(desk, { name: 'vendor', url: `${receiver.url}/vendor` });
    await set(desk, { name: 'first', url: `${receiver.url}/first`, manager: 'manager-1' });
    await set(desk, { name: 'second', url: `${receiver.url}/second`, funds: ['TWO'] });
    await desk.import('defaults', `time,issuer\n${DAY}T14:00,capital-1`);
    expect(await deliver(desk)).toMatchObject({ queued: 0 });
    setClock(desk, '14:00:05');
    expect(await deliver(desk)).toMatchObject({ queued: 4, delivered: 4 });
    await desk.decide({ kind: 'write-down', fund: 'ONE', id: 'CAP6', from: `${DAY}T14:00`, percent: 75 });
    await deliver(desk);

    expect(receiver.at('/first')).toMatchObject([
      { type: 'credit.default', data: { fund: 'ONE', issuer: 'capital-1', holdings: [{ id: 'CAP6' }] } },
      { type: 'credit.write-down', data: { fund: 'ONE', holdings: [{ id: 'CAP6', price: '2500' }] } },
    ]);
    expect(receiver.at('/first')[0]?.data.holdings).toMatchObject([{ price: '10000', source: 'default' }]);
    expect(receiver.at('/second')).toMatchObject([
      { data: { fund: 'TWO', holdings: [{ price: null }, { source: 'unpriced' }] } },
    ]);
    expect(
      receiver
        .at('/vendor')
        .map(({ data }) => data.fund)
        .sort(),
    ).toEqual(['ONE', 'ONE', 'TWO']);
    expect(await deliver(desk)).toEqual({ queued: 0, delivered: 0, failed: 0, warnings: [] });
    expect(await desk.verify()).toMatchObject({ ok: true });
  });

  it('tells of a default though the calendar has run out', async () => {
    const [desk, receiver] = await Promise.all([openFloor(), startReceiver()]);
    await addFund(desk, 'ONE', ['CAP6']);
    await addFund(desk, 'ONE', ['CAP6'], { date: '2060-07-09' });
    await set(desk, { name: 'vendor', url: receiver.url });
    setClock(desk, '20:00:05', '2060-07-09');
    await desk.import('defaults', 'time,issuer\n2060-07-09T20:00,capital-1');
    expect(await deliver(desk)).toMatchObject({ delivered: 1 });
    expect(receiver.at('/')).toMatchObject([{ data: { holdings: [{ id: 'CAP6', price: null }] } }]);
    expect(await desk.ledger.read((view) => lib.valuationItems(view))).toMatchObject([{ day: '2060-07-12' }]);
  });

  it('tells no fund of a ruling on a security that it has sold', async () => {
    const [desk, receiver] = await Promise.all([openFloor(), startReceiver()]);
    await addFund(desk, 'HOLDS', ['CAP6']);
    await addFund(desk, 'SOLD', ['BANK']);
    await desk.import('holdings', `date,fund,id,quantity\n${DAY},SOLD,CAP6,0`);
    await set(desk, { name: 'vendor', url: receiver.url });
    await desk.decide({ kind: 'live-price', from: `${DAY}T07:00`, prices: [{ id: 'CAP6', dirty_price: 9000 }] });
    await deliver(desk);
    expect(receiver.at('/').map(({ data }) => data.fund)).toEqual(['HOLDS']);
  });

  it('delivers a close, a restatement and a late close, signed with a secret that is not in the log', async () => {
    const { desk, receiver, secret } = await closedDay();
    await desk.decide({ correct: file('fixings', 'date,series,value\n2024-07-05,KIS-CD-1Y,1.5') });
    setClock(desk, '09:04:59', '2024-07-09');
    await deliver(desk);
    setClock(desk, '09:05:00', '2024-07-09');
    await deliver(desk);
    await deliver(desk);
    // 36,500 earns 1.5 over the weekend and a little more than 1 on Monday.
    expect(receiver.at('/vendor')).toMatchObject([
      {
        type: 'close.published',
        data: { date: DAY, levels: { level: '36502.50' }, constituents: [{ id: 'KIS-CD-1Y' }] },
      },
      { type: 'notice.restatement', data: { ko: { title: expect.any(String) as string } } },
      {
        type: 'alert.close-late',
        data: { date: '2024-07-09', lacks: [expect.stringContaining('No KIS-CD-1Y fixing')] },
      },
    ]);
    expect(receiver.received.map((request) => isSignedWith(secret, request))).toEqual([true, true, true]);
    for await (const { bytes } of desk.ledger.store.read(0)) expect(bytes.includes(secret.slice(6))).toBe(false);
    const folder = join(desk.ledger.keysFolder, 'webhooks');
    expect(readdirSync(folder).map((name) => statSync(join(folder, name)).mode & 0o777)).toEqual([0o600]);
  });

  it('retries through a restart with the same bytes, follows no redirect, and records each attempt', async () => {
    const { desk, receiver } = await closedDay(['close']);
    receiver.answer = (response) => response.writeHead(307, { location: `${receiver.url}/elsewhere` }).end();
    expect(await deliver(desk)).toMatchObject({ failed: 1 });
    desk.now += 4999;
    expect(await deliver(desk)).toMatchObject({ failed: 0, delivered: 0 });
    desk.now += 1;
    receiver.answer = (response) => response.destroy();
    await deliver(desk);
    desk.now += 15_000;
    receiver.answer = () => undefined;
    await lib.deliverMessages(desk.ledger, 'outbox', { timeoutMs: 500 });
    await desk.restart({ loseCache: true });
    desk.now += 60_000;
    receiver.answer = (response) => response.end();
    await deliver(desk);
    expect(new Set(receiver.received.map(({ path, raw }) => path + raw)).size).toBe(1);
    const deliveries = [
      { status: 307 },
      { error: expect.any(String) as string },
      { error: 'no answer in time' },
      { status: 200 },
    ];
    expect(await messages(desk)).toMatchObject([{ state: 'delivered', attempts: 4, deliveries }]);
  });

  it('gives up after its last retry, and sends again when asked', async () => {
    const { desk, receiver } = await closedDay(['close']);
    receiver.answer = (response) => response.writeHead(500).end();
    for (let round = 0; round < 15; round++, desk.now += 43_200_000) await deliver(desk);
    const [failed] = await messages(desk);
    expect(failed).toMatchObject({ state: 'failed', attempts: 13 });
    receiver.answer = (response) => response.end();
    await lib.resendMessage(desk.ledger, 'admin', failed?.id ?? '');
    expect(await deliver(desk)).toMatchObject({ delivered: 1 });
  });

  it('sends once from racing nodes, and not at all from one without the secret', async () => {
    const { desk, receiver } = await closedDay(['close']);
    const [second, keyless] = await Promise.all([
      desk.connect(),
      desk.connect({ keysFolder: join(desk.folder, 'none') }),
    ]);
    expect(await deliver(desk, keyless)).toMatchObject({ delivered: 0, warnings: [expect.stringContaining('secret')] });
    await Promise.all([deliver(desk), deliver(desk, second)]);
    await Promise.all([second.close(), keyless.close()]);
    expect(receiver.received).toHaveLength(1);
  });

  it('takes over from a node that died before it recorded its delivery, under the same id', async () => {
    const { desk, receiver } = await closedDay(['close']);
    const dying = await desk.connect({
      intercept: (store) => ({
        append: (after, events) =>
          receiver.received.length > 0 ? Promise.reject(new Error('died')) : store.append(after, events),
      }),
    });
    await expect(deliver(desk, dying)).rejects.toThrow('died');
    await dying.close();
    expect(await deliver(desk)).toMatchObject({ delivered: 0 });
    desk.now += 120_000;
    expect(await deliver(desk)).toMatchObject({ delivered: 1 });
    const [first, again] = receiver.at('/vendor');
    expect(again).toEqual(first);
  });

  it('keeps a secret through a change of address, and drops what a narrowed address may not hear', async () => {
    const { desk, receiver, secret } = await closedDay(['close']);
    const moved = { name: 'vendor', url: `${receiver.url}/moved`, topics: ['close' as const] };
    expect(await set(desk, moved)).toMatchObject({ secret: undefined, events_written: 1 });
    expect(await set(desk, moved)).toMatchObject({ events_written: 0 });
    await deliver(desk);
    expect(receiver.received.map((request) => [request.path, isSignedWith(secret, request)])).toEqual([
      ['/moved', true],
    ]);
    await lib.resendMessage(desk.ledger, 'admin', receiver.at('/moved')[0]?.id ?? '');
    expect((await set(desk, { ...moved, topics: undefined, funds: ['F'], newSecret: true })).secret).toMatch(/^whsec_/);
    await deliver(desk);
    expect(await messages(desk)).toMatchObject([{ state: 'dropped', attempts: 1 }]);
    await lib.removeWebhook(desk.ledger, 'admin', 'vendor');
    expect(readdirSync(join(desk.ledger.keysFolder, 'webhooks'))).toEqual([]);
  });

  it('refuses an address that is not one, or that holds a password', async () => {
    const [desk, { url }] = await Promise.all([Desk.open(), startReceiver()]);
    for (const request of [
      { url: 'vendor' },
      { url: url.replace('//', '//user:word@') },
      { url, funds: ['F'], topics: ['close' as const] },
    ]) {
      await expect(set(desk, { name: 'vendor', ...request })).rejects.toMatchObject({ kind: 'usage' });
    }
    expect(await desk.position()).toBe(1);
  });
});
