import { createHash } from 'node:crypto';
import { expect, it } from 'vitest';
import { setWebhook } from '#delivery';
import { Office } from './testing/office.js';

it('holds to its manual in the corners: errors, addresses, tags, the alarm and a large upload', async () => {
  const office = await Office.withIndices();
  const { desk } = office;
  await desk.import('funds', 'date,fund,cash,shares\n2024-03-08,THEIRS,1000,1000');
  await office.addUser({ name: 'manager', role: 'reader', funds: ['MINE'] });
  const webhook = { name: 'vendor', url: 'https://vendor.invalid/in?key=private', topics: ['notice' as const] };
  const { position } = await setWebhook(desk.ledger, 'founder', webhook);
  const service = await office.serve();
  const operator = service.as('operator');

  expect((await operator.send('/v1/facts/funds')).text).toContain('THEIRS');
  const { status, text } = await service.as('manager').send('/v1/funds/MINE/inav');
  expect([status, text.includes('THEIRS')]).toEqual([404, false]);

  expect((await operator.send('/v1/events?type=webhook')).text).not.toContain('private');
  expect((await operator.send(`/v1/events/${position}`)).status).toBe(403);
  expect((await service.as('auditor').send(`/v1/events/${position}`)).text).toContain('private');

  for (const path of ['/v1/notices', '/v1/stream'])
    expect((await operator.send(`${path}?index=alhpa`)).status).toBe(404);

  const backwards = await operator.send('/v1/indices/alpha/changes?from=2024-03-08&to=2024-03-05');
  expect(backwards.json).toMatchObject({
    status: 400,
    code: 'input.backwards-range',
    detail: '`from` 2024-03-08 is after `to` 2024-03-05.',
  });
  expect((await operator.send('/v1/schedule?format=csv')).text).toMatch(/^index,due_at,overdue\nalpha,2024-03-11T/);
  expect((await operator.send('/v1/messages?webhook=vednor')).json.detail).toContain('There are vendor');
  const idle = await operator.send('/v1/decisions?source=KAP', {
    body: 'kind: set-quorum\nquorum: 2\nreason: More eyes',
  });
  expect(idle.json).toMatchObject({ status: 400, detail: expect.stringMatching(/source`? goes with `?correct/) });

  const headers = { 'if-none-match': (await operator.send('/v1/checkpoint')).headers.get('etag')! };
  expect((await operator.send('/v1/checkpoint', { headers })).status).toBe(304);

  const verified = async (body: object) => {
    await operator.send('/v1/verification', { body });
    return /^index_ledger_verified (\d)$/m.exec((await operator.send('/metrics')).text)?.[1];
  };
  expect((await operator.send('/metrics')).text).not.toMatch(/^index_ledger_verified/m);
  expect(await verified({ root: '0'.repeat(64) })).toBe('0');
  expect(await verified({ indices: ['alpha'] })).toBe('0');
  expect(await verified({ knownAt: 'soon' })).toBe('0');
  expect(await verified({})).toBe('1');

  // Letters of three bytes, so that some fall across the pieces that it is read in.
  const rows = Array.from({ length: 2000 }, (_, at) => `2024-03-11,금리${at},3.65,${'비고'.repeat(750)}\n`);
  const large = Buffer.from(`date,series,value,remark\n${rows.join('')}`);
  expect(large.length).toBeGreaterThan(8 << 20);
  const sha256 = createHash('sha256').update(large).digest('hex');
  expect(await operator.ok('/v1/imports/fixings', large)).toMatchObject({ new: 2000, sha256 });
  expect((await operator.send('/v1/checkpoint', { headers })).status).toBe(200);
});
