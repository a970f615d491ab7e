import { expect, it, onTestFinished } from 'vitest';
import { isSignedWith, startReceiver } from '../libs/delivery/src/webhooks/testing/receiver.js';
import { addFund, BANK, DAY, inavOf, openFloor, price } from '../libs/intraday/src/testing/floor.js';
import { Shell } from './support/cli.js';

it('values a fund and tells its manager of a default, with no service', { timeout: 90_000 }, async () => {
  const [desk, receiver] = await Promise.all([openFloor(), startReceiver()]);
  const shell = new Shell();
  onTestFinished(() => shell.dispose());
  shell.env.INDEX_LEDGER = desk.location;
  await addFund(desk, '단기채', ['BANK', 'CAP6']);
  await addFund(desk, 'BROKEN', ['CAP6', 'NOBODY']);
  const { secret } = await shell.json(`webhook set --fund 단기채 --fund ABSENT manager ${receiver.url}`);
  await desk.import('defaults', `time,issuer\n${DAY}T14:00,capital-1`);

  const [valued, broken, round] = await Promise.all([
    shell.json(`inav 단기채 --at ${DAY}T05:00:00Z`),
    shell.run(`inav BROKEN --at ${DAY}T10:00`),
    shell.json('webhook deliver'),
  ]);
  expect(Number(valued.inav)).toBeCloseTo(inavOf(price(BANK), 10_000), 5);
  expect(valued.holdings).toMatchObject([{ source: 'curve' }, { id: 'CAP6', price: '10000', source: 'default' }]);
  expect(broken).toMatchObject({ code: 1, stdout: '', stderr: expect.stringContaining('NOBODY') });
  expect(round).toMatchObject({ queued: 1, delivered: 1 });
  expect(receiver.received.map((request) => isSignedWith(secret, request))).toEqual([true]);
});
