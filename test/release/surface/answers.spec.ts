import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { SigningKey } from '#log';
import { IMPORT_KINDS } from '#operations';
import { openApiDocument } from '../../../apps/api/src/http/openapi.js';
import { startService } from '../../../apps/api/src/index.js';
import { Client, type Sending } from '../../../apps/api/src/testing/client.js';
import { uncheckedRoutes } from '../../../apps/api/src/testing/declared.js';
import { eventually, fixings, Office, rateBook } from '../../../apps/api/src/testing/office.js';
import { startReceiver } from '../../../libs/delivery/src/webhooks/testing/receiver.js';
import { ROOT } from '../../support/cli.js';
import { FIRST, unpacked } from '../fixtures.js';
import { output } from '../in-process.js';
import { scratchFolder } from '../processes.js';
import { expectFrozen, fieldsOf } from './frozen.js';

const scratch = scratchFolder();
const DAY = '2024-03-05';

/** Asked of the first fixture. */
const QUERIES = `
  me head indices indices/deposit status schedule calendars rulebooks rulebooks/kis-cd-1y
  indices/deposit/levels indices/bank-bonds/levels indices/deposit/returns indices/deposit/milestones
  indices/bank-bonds/weights?date=2024-02-29 indices/bank-bonds/issuers?date=2024-02-29 indices/deposit/pro-forma
  indices/bank-bonds/changes indices/deposit/revisions?date=2024-02-29 indices/deposit/explain?date=2024-02-29
  indices/bank-bonds/explain?date=2024-02-29&id=SYN-D1 indices/bank-bonds/tick?at=${DAY}T10:00
  bonds/SYN-A1?settle=${DAY}&ytm=3.5 facts/fixings facts/prices funds?date=${DAY} funds/FUND/inav?at=${DAY}T14:00 ticks?date=${DAY} pre-open?date=${DAY}
  valuation/items valuation/rejected?date=${DAY} valuation/parameters
  decisions decisions/D-1 notices notices/N-1 committee users messages webhooks verification
  events?exceptions=true events/1 events/2/proof diff?from=2024-03-04T20:30&to=2024-03-04T21:30 checkpoint public-key`
  .trim()
  .split(/\s+/);

/** Streams and downloads, which are not one JSON answer, and the schema, which rule books are held to. */
const UNSAMPLED = /\/(stream|export|evidence|evidence-report|rulebook-schema)$/;

it('has a sample of every query', () => {
  const unsampled = Object.entries(openApiDocument().paths)
    .filter(([path, methods]) => path.startsWith('/v1/') && 'get' in methods && !UNSAMPLED.test(path))
    .map(([path]) => new RegExp(`^${path.slice('/v1/'.length).replace(/\{\w+\}/g, '[^/?]+')}(\\?|$)`))
    .filter((pattern) => !QUERIES.some((query) => pattern.test(query)));
  expect(unsampled).toEqual([]);
});

async function servedFixture() {
  const ledger = unpacked(FIRST, scratch);
  const { token } = JSON.parse(await output(ledger, 'user add admin --role admin --format json'));
  const clock = () => Date.parse(`${DAY}T20:00:00+09:00`);
  const service = await startService({ ledger, clock, port: 0, rateLimit: 0, log: () => undefined });
  onTestFinished(() => service.close());
  return { ledger, admin: new Client(service.url, token) };
}

async function* ofQueries() {
  const { admin } = await servedFixture();
  for (const query of QUERIES) {
    const json = await admin.ok(`/v1/${query}`);
    yield* fieldsOf(`GET ${query} => json `, json);
    for (const [at, name] of (json.columns ?? []).entries()) {
      yield `GET ${query} => column ${String(at + 1).padStart(2, '0')} ${name}`;
    }
  }
}

/** A new ledger's first days, with what a stream and a webhook hear of them. */
async function* ofWrites() {
  const office = await Office.open();
  const service = await office.serve();
  const receiver = await startReceiver();
  const stream = await service.as('admin').listen('/v1/stream');
  const holder = 'date,fund,cash,shares\n2024-03-11,FUND,0,100';
  const terms = readFileSync(join(ROOT, 'examples/synthetic/securities.csv'), 'utf8');
  const end = { kind: 'end-index', index: 'alpha', last_day: '2024-12-30', reason: 'A sample' };
  const steps: [path: string, body: Sending['body'], status?: number, user?: string][] = [
    ['webhooks', { name: 'vendor', url: receiver.url, topics: ['close', 'notice', 'credit'] }],
    ['indices', rateBook('alpha', 'RATE')],
    ['calendars/TOKYO/add', ''],
    ['imports/fixings?name=rates.csv', fixings('RATE', [4, 5, 6])],
    ['imports/fixings?name=bad.csv', fixings('RATE', [7], '3x'), 422],
    ['calendars/DESK/derive', { series: 'RATE' }],
    ['closes', { through: '2024-03-07' }],
    ['imports/fixings?name=late.csv', fixings('RATE', [6], '3.7'), 409],
    ['decisions?correct=fixings&reason=Wrong', fixings('RATE', [6], '3.7')],
    ['decisions/D-1/approve', {}, 200, 'committee'],
    ['decisions', end],
    ['decisions/D-2/reject', {}, 200, 'committee'],
    ['decisions?name=again.json', end],
    ['decisions/D-3/withdraw', {}],
    ['indices/alpha/reconcile/levels', 'date,level\n2024-03-05,1000.1'],
    ['imports/securities', terms],
    ['imports/funds', holder],
    ['imports/holdings', 'date,fund,id,quantity\n2024-03-11,FUND,SYN-C1,1000000'],
    ['imports/prices', 'date,id,dirty_price\n2024-03-08,SYN-C1,10000'],
    ['live/trades', 'time,id,quantity,dirty_price\n2024-03-11T10:00,SYN-C1,1000000000,10001'],
    ['imports/defaults', 'time,issuer\n2024-03-11T14:00,bank-c'],
    ['funds/FUND/write-downs', { id: 'SYN-C1', from: '2024-03-11T15:00', percent: '80', reason: 'A sample' }],
    ['users', { name: 'desk', role: 'reader', indices: ['alpha'] }],
    ['users/desk/reissue', {}],
    ['users/desk/revoke', {}],
    ['verification', {}],
  ];
  for (const [path, body, status = 200, user = 'admin'] of steps) {
    const answer = await service.as(user).send(`/v1/${path}`, { body });
    expect(answer.status, `${path}: ${answer.text}`).toBe(status);
    yield* fieldsOf(`POST ${path} => json `, answer.json);
  }
  const types = () => new Set(receiver.received.map(({ body }) => body.type));
  await eventually(() => expect(types()).toEqual(new Set(['close.published', 'notice.restatement', 'credit.default'])));
  await eventually(() => expect(stream.heard.map(({ event }) => event)).toContain('notice'));
  await stream.leave();
  for (const { body } of receiver.received) yield* fieldsOf(`webhook ${body.type} => json `, body);
  for (const { event, data } of stream.heard) yield* fieldsOf(`stream ${event} => json `, data);
}

/** The client holds each answer to its declared schema. These are the routes and variants that the samples leave out. */
async function askTheRest() {
  const { admin } = await servedFixture();
  const { position } = await admin.ok('/v1/head');
  const queries = [
    'rulebook-schema',
    `events?limit=${position}`,
    `diff?from=1&to=${position}`,
    ...IMPORT_KINDS.flatMap((kind) => [`facts/${kind}`, `facts/${kind}?disregarded`]),
    ...(await admin.ok('/v1/decisions')).rows.map(({ id }: { id: string }) => `decisions/${id}`),
    ...(await admin.ok('/v1/notices')).rows.map(({ id }: { id: string }) => `notices/${id}`),
  ];
  for (const { index } of (await admin.ok('/v1/indices')).rows) {
    const [, ...days] = (await admin.ok(`/v1/indices/${index}/levels`)).rows as { date: string; status: string }[];
    const published = days.filter(({ status }) => !/base|imported|opening/.test(status));
    queries.push(...published.map(({ date }) => `indices/${index}/explain?date=${date}&id=SYN-C1`));
    queries.push(`indices/${index}`, `indices/${index}/milestones`);
  }
  for (const query of queries) await admin.ok(`/v1/${query}`);

  const { note } = await admin.ok('/v1/checkpoint');
  await admin.ok('/v1/checkpoint/proof', note);
  await admin.ok('/v1/verification', { checkpoint: note });
  expect(await admin.ok('/v1/verification', { root: '0'.repeat(64) })).toMatchObject({ ok: false });
  await admin.ok('/v1/verification');
  const { text } = await admin.send('/v1/indices/deposit/evidence?from=2024-02-28&to=2024-03-04');
  expect(await admin.ok('/v1/verification/evidence?againstLedger', text)).toMatchObject({ ok: true });

  const office = await Office.withIndices();
  const fresh = (await office.serve()).as('admin');
  await fresh.ok('/v1/webhooks', { name: 'vendor', url: (await startReceiver()).url, topics: ['close'] });
  await fresh.ok('/v1/imports/fixings', fixings('RATE', [11]));
  await fresh.ok('/v1/closes', { through: '2024-03-11' });
  const delivered = async () =>
    (await fresh.ok('/v1/messages')).rows.filter(({ attempts }: { attempts: number }) => attempts);
  await eventually(async () => expect(await delivered()).not.toEqual([]));
  await fresh.ok(`/v1/messages/${(await delivered())[0].id}/resend`, '');
  await fresh.ok('/v1/webhooks/vendor/remove', '');
  const keys = ['chair', 'deputy'].map((name) => SigningKey.generate(name).verifier.toString());
  await fresh.ok('/v1/committee', { keys });
}

it("keeps the fields of the service's answers, its stream and its webhooks", async () => {
  const lines = [];
  for (const source of [ofQueries, ofWrites]) for await (const line of source()) lines.push(line);
  // Only an event that is quoted as it is stored has names in camel case.
  expect(lines.filter((line) => /=>.*[a-z][A-Z]/.test(line) && !line.includes('.event.'))).toEqual([]);
  expectFrozen('answers', lines);
  await askTheRest();
  expect(uncheckedRoutes(), 'No answer of these routes was held to its schema').toEqual([]);
});

it('gives the trail in the language that was asked for', async () => {
  const { admin } = await servedFixture();
  const { json } = await admin.send('/v1/events?exceptions&actor=reviewer', { headers: { 'accept-language': 'ko' } });
  expect(json.rows[0].changes[0].text).toMatch(/[가-힣]/);
});

it('gives the trail as the same CSV as the command line', async () => {
  const { ledger, admin } = await servedFixture();
  const { text } = await admin.send('/v1/events?exceptions=true&actor=reviewer&format=csv');
  expect(text).toContain('DEPOSIT on 2024-02-29: value 3.65 → 7.3');
  // fetch takes off the byte order mark.
  expect(`\ufeff${text}`).toBe(await output(ledger, 'audit --exceptions --by reviewer --format csv'));
});
