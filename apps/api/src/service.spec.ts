import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { describe, expect, it, onTestFinished } from 'vitest';
import { stringify } from 'yaml';
import { revokeToken } from '#governance';
import { verifyProof } from '#audit';
import { verifyEvidence } from '#operations';
import { eventually, fixings, Office, rateBook } from './testing/office.js';

const levelsOf = ({ rows }: { rows: { level: string }[] }) => rows.map(({ level }) => level);

describe('the service', () => {
  it('takes an index from its rule book to a restatement', async () => {
    const office = await Office.open();
    const service = await office.serve();
    const [operator, member] = [service.as('operator'), service.as('committee')];
    const book = stringify(rateBook('alpha', 'RATE', {}, { tolerance: '1' }));
    expect(await operator.ok('/v1/indices?name=alpha.yaml', book)).toMatchObject({ outcome: 'defined' });

    const vendors = '날짜;금리\n04.03.2024;3,65\n05.03.2024;3,65\n06.03.2024;3,65\n';
    const flags = { name: '금리.csv', series: 'RATE', column: '금리', dateOrder: 'dmy', map: 'date=날짜' };
    const importing = `/v1/imports/fixings?${new URLSearchParams(flags)}`;
    expect(await operator.ok(`${importing}&dryRun`, vendors)).toMatchObject({ new: 3, events_written: 0 });
    const sha256 = createHash('sha256').update(vendors).digest('hex');
    expect(await operator.ok(importing, vendors)).toMatchObject({ file: '금리.csv', sha256, new: 3 });
    expect(await operator.ok(importing, vendors)).toMatchObject({ unchanged: 3, events_written: 0 });

    const bad = await operator.send('/v1/imports/fixings?name=bad.csv', { body: fixings('RATE', [7], 'three') });
    expect(bad.headers.get('content-type')).toContain('application/problem+json');
    expect(bad.json).toMatchObject({ status: 422, kind: 'invalid', problems: [{ file: 'bad.csv', line: 2 }] });

    const closed = await operator.ok('/v1/closes', { through: '2024-03-07' });
    expect(closed).toMatchObject({ complete: false, indices: [{ days: 2, stop: { kind: 'blocked' } }] });
    // 1000 × 1.0001 and 1000 × 1.0001².
    const first = ['1000.0000', '1000.1000', '1000.2000'];
    expect(levelsOf(await operator.ok('/v1/indices/alpha/levels'))).toEqual(first);
    expect((await operator.ok('/v1/indices')).rows).toMatchObject([
      { index: 'alpha', name_ko: 'alpha 지수', level: '1000.2000', day_return: '0.00010000', state: 'waiting' },
    ]);

    const correction = fixings('RATE', [6], '4.015');
    expect((await operator.send('/v1/imports/fixings', { body: correction })).json).toMatchObject({ status: 409 });
    const { id, impact } = await operator.ok('/v1/decisions?correct=fixings&reason=typo', correction);
    await operator.ok('/v1/imports/fixings', fixings('RATE', [7]));
    const { position: before } = await operator.ok('/v1/closes', { through: '2024-03-07' });
    const moved = (await member.send(`/v1/decisions/${id}/approve`, { body: {} })).json;
    expect(moved).toMatchObject({ status: 409, kind: 'impact-moved' });
    expect([impact, moved.impact].map(({ indices }) => indices[0].days.length)).toEqual([1, 2]);
    office.desk.now += 60_000;
    await member.ok(`/v1/decisions/${id}/approve`, { impact: moved.impact.digest });

    // 1000.1 × 1.00011.
    const day = '/v1/indices/alpha/levels?from=2024-03-06&to=2024-03-06';
    const views = ['', '&view=recomputed', '&view=first', `&knownAt=${before}`, '&knownAt=2026-12-18T20:00:30+09:00'];
    const answers = await Promise.all(views.map((view) => operator.ok(day + view)));
    expect(answers.flatMap(levelsOf)).toEqual(['1000.2100', '1000.2100', '1000.2000', '1000.2000', '1000.2000']);
    expect(await operator.ok(`/v1/head?knownAt=${before}`)).toMatchObject({ recorded_at: '2026-12-18T20:00:00+09:00' });
    const theirs = 'date,level\n2024-03-05,1000.10\n2024-03-06,1000.22\n';
    expect(await operator.ok('/v1/indices/alpha/reconcile/levels', theirs)).toMatchObject({ disagreements: 1 });

    // Two held days in a row: a request that is sent twice must not accept both.
    await operator.ok('/v1/imports/fixings', `${fixings('RATE', [8], '7.3')}2024-03-11,RATE,3.65\n`);
    for (const days of [1, 0]) {
      expect((await operator.ok('/v1/closes', { through: '2024-03-11', accept: 'checked' })).indices[0].days).toBe(
        days,
      );
    }

    const started = await operator.send('/v1/verification', { body: { wait: false } });
    expect([started.status, started.json.running.by]).toEqual([202, 'operator']);
    const { root } = await operator.ok('/v1/head');
    await eventually(async () =>
      expect(await operator.ok('/v1/verification')).toMatchObject({
        running: null,
        last: { result: { ok: true, root } },
      }),
    );
    const { text: metrics } = await operator.send('/metrics');
    expect(metrics).toContain('index_ledger_requests_total{route="POST /v1/closes",status="200"} 4\n');
    expect(metrics).toContain('index_ledger_verified 1\n');
  });

  it('answers tables in JSON or CSV, in pages that keep to one position, with ETags', async () => {
    const office = await Office.withIndices();
    const cacheFolder = join(office.desk.folder, 'node-cache');
    const reader = (await office.serve({ cacheFolder })).as('auditor');
    const levels = '/v1/indices/alpha/levels';
    const csv = 'date,level,status\n2024-03-08,1000.4001,live\n';
    expect((await reader.send(`${levels}?from=2024-03-08&format=csv`)).text).toBe(csv);
    expect((await reader.send(`${levels}?from=2024-03-08`, { headers: { accept: 'text/csv' } })).text).toBe(csv);
    const prefersJson = { headers: { accept: 'application/json, text/csv;q=0.5' } };
    const page = await reader.send(`${levels}?limit=3`, prefersJson);
    const unchanged = { headers: { 'if-none-match': page.headers.get('etag')! } };
    expect((await reader.send(`${levels}?limit=3`, unchanged)).status).toBe(304);
    expect((await reader.send(`${levels}?limit=3&format=csv`, unchanged)).headers.get('ledger-next')).toBe(
      page.json.next,
    );

    rmSync(cacheFolder, { recursive: true });
    await office.desk.import('fixings', fixings('RATE', [11]));
    await office.desk.close('2024-03-11');
    expect((await reader.send(`${levels}?limit=3`, unchanged)).status).toBe(200);
    const rest = await reader.ok(`${levels}?limit=3&cursor=${page.json.next}`);
    expect(rest.position).toBe(page.json.position);
    expect([levelsOf(rest), rest.next]).toEqual([['1000.3000', '1000.4001'], undefined]);

    const positions: number[] = [];
    for (let next = ''; next !== 'undefined';) {
      const events = await reader.ok(`/v1/events?order=oldest&limit=7${next && `&cursor=${next}`}`);
      positions.push(...events.rows.map(({ position }: { position: number }) => position));
      next = String(events.next);
    }
    expect(positions).toEqual(Array.from({ length: await office.desk.position() }, (_, at) => at + 1));

    const wrong = {
      [`${levels}?from=2024-02-30`]: 400,
      [`${levels}?form=2024-03-05`]: 400,
      [`${levels}?from=2024-03-08&to=2024-03-05`]: 400,
      [`${levels}?cursor=nonsense`]: 400,
      [`${levels}?knownAt=soon`]: 400,
      [`${levels}?knownAt=99999`]: 409,
      '/v1/indices/%E0%A4%A/levels': 400,
      '/v1/indices/sigma/levels': 404,
      '/v1/indices/alpha/weights?date=2024-03-09': 404,
      '/v1/nothing': 404,
      '/v1/head?format=csv': 406,
    };
    for (const [path, status] of Object.entries(wrong)) {
      const { json } = await reader.send(path);
      expect(json, path).toMatchObject({
        status,
        type: expect.stringContaining('problem'),
        detail: expect.any(String),
      });
    }
  });

  it('gives an auditor checkpoints, proofs and evidence that verify away from it', async () => {
    const office = await Office.withIndices();
    const auditor = (await office.serve()).as('auditor');
    const { public_key: publicKey } = await auditor.ok('/v1/public-key');
    const { note, position } = await auditor.ok('/v1/checkpoint');
    await office.desk.import('fixings', fixings('RATE', [11]));
    const proofs = [
      await auditor.send('/v1/events/12/proof'),
      await auditor.send('/v1/checkpoint/proof', { body: note }),
    ];
    for (const { text } of proofs) {
      const checked = await verifyProof({ name: 'proof', text }, { publicKey });
      expect(checked).toMatchObject({ ok: true, checkpoint: { size: position + 1 } });
    }
    expect((await auditor.send('/v1/checkpoint/proof', { body: 'no checkpoint' })).status).toBe(409);
    expect(await auditor.ok('/v1/verification', { checkpoint: note, publicKey })).toMatchObject({ ok: true });
    expect(await auditor.ok('/v1/verification', { root: '0'.repeat(64) })).toMatchObject({ ok: false });

    const period = '?from=2024-03-06&to=2024-03-08';
    const { text, headers } = await auditor.send(`/v1/indices/alpha/evidence${period}`);
    expect(headers.get('content-disposition')).toBe('attachment; filename="alpha-2024-03-06-2024-03-08.json"');
    const file = { name: 'evidence', chunks: [Buffer.from(text)] };
    expect(await verifyEvidence(file, { publicKey })).toMatchObject({ ok: true });
    const checking = '/v1/verification/evidence?againstLedger';
    expect(await auditor.ok(checking, text)).toMatchObject({ ok: true, completeness: 'checked' });
    expect(await auditor.ok(checking, text.replace('3.65', '3.66'))).toMatchObject({ ok: false });
    expect((await auditor.send(`/v1/indices/alpha/evidence-report${period}`)).text).toContain('1000.4001');
  });

  it('refuses bodies past their limit with 413, and a user who asks too often with 429', async () => {
    const office = await Office.open();
    const service = await office.serve({ maxUploadBytes: 1000, rateLimit: 2 });
    const operator = service.as('operator');
    const { position } = await operator.ok('/v1/head');
    const large = fixings('RATE', Array(100).fill(4));
    expect((await operator.send('/v1/imports/fixings', { body: large })).json).toMatchObject({
      status: 413,
      most: 1000,
    });
    // With no length stated, the limit is met on the way.
    const chunked = await fetch(`${service.url}/v1/imports/fixings`, {
      ...{ method: 'POST', duplex: 'half', body: new Blob([large]).stream() },
      headers: { authorization: `Bearer ${operator.token}` },
    });
    expect(chunked.status).toBe(413);
    expect((await operator.send('/v1/closes', { body: { accept: 'x'.repeat(1 << 20) } })).status).toBe(413);
    expect((await operator.send('/v1/closes', { body: '{"through":' })).status).toBe(400);
    const form = { body: 'x', headers: { 'content-type': 'multipart/form-data; boundary=x' } };
    expect((await operator.send('/v1/imports/fixings', form)).status).toBe(415);

    for (const user of ['reader', undefined]) {
      const burst = await Promise.all(Array.from({ length: 40 }, () => service.as(user).send('/v1/me')));
      const refused = burst.filter(({ status }) => status === 429);
      expect(40 - refused.length).toBeGreaterThanOrEqual(10);
      expect(refused[0]?.headers.get('retry-after')).toBe('1');
    }
    expect(await service.as('auditor').ok('/v1/head')).toMatchObject({ position });
  });

  it('keeps answering while another writer holds the log, bounds what waits, and finishes it at shutdown', async () => {
    const office = await Office.withIndices();
    const service = await office.serve({ maxQueued: 1 });
    const operator = service.as('operator');
    const turn = await office.desk.ledger.store.reserve(0);
    onTestFinished(() => turn.release());
    const jobs = (state: string) =>
      eventually(async () => expect((await operator.send('/metrics')).text).toContain(`"writes",state="${state}"} 1`));
    const running = operator.send('/v1/imports/fixings', { body: fixings('RATE', [11]) });
    await jobs('running');
    const queued = operator.send('/v1/imports/fixings', { body: fixings('RATE', [12]) });
    await jobs('queued');
    const third = await operator.send('/v1/closes', { body: { through: '2024-03-11' } });
    expect([third.status, third.json.kind, third.headers.get('retry-after')]).toEqual([503, 'busy', '1']);
    expect((await operator.ok('/v1/indices/alpha/levels')).rows).toHaveLength(5);
    expect((await operator.ok('/v1/indices/alpha/weights?date=2024-03-08')).rows).toHaveLength(1);

    const stream = await operator.listen('/v1/stream');
    const closing = service.close();
    await stream.ended;
    expect((await queued).status).toBe(503);
    await turn.release();
    expect((await running).json).toMatchObject({ new: 1 });
    await closing;
    await expect(operator.send('/health')).rejects.toThrow();
  });

  it("answers levels while another writer's import is being filed, but lets no revocation wait behind one", async () => {
    const office = await Office.withIndices();
    const { desk } = office;
    await desk.import(
      'securities',
      `id,issuer,kind,sector,currency,issue_date,maturity_date,coupon_rate,coupons_per_year,amount
       B1,bank-1,bond,bank,KRW,2023-06-30,2025-06-30,3.5,4,100000000000`,
    );
    const cacheFolder = join(desk.folder, 'node-cache');
    const service = await office.serve({ cacheFolder });
    const reader = service.as('reader');
    const before = await desk.position();
    const filer = new Database(join(cacheFolder, readdirSync(cacheFolder)[0]!, 'catalogue.sqlite')).exec(
      'BEGIN IMMEDIATE',
    );
    onTestFinished(() => void filer.close());

    const prices = [11, 12, 13, 14, 15, 18, 19, 20, 21, 22].map((day) => `2024-03-${day},B1,10000`);
    const { position, events_written } = await desk.import('prices', `date,id,dirty_price\n${prices.join('\n')}`);
    expect(events_written).toBeGreaterThan(8);
    expect(await reader.ok('/v1/indices/alpha/levels')).toMatchObject({ position: before });
    const head = service.as('auditor').ok('/v1/head');
    await eventually(async () => expect((await service.as().send('/ready')).status).toBe(200));

    await revokeToken(desk.ledger, 'founder', 'reader');
    const revoked = reader.send('/v1/indices/alpha/levels');
    expect((await service.as().send('/health')).status).toBe(200);
    filer.exec('ROLLBACK');
    expect((await revoked).status).toBe(401);
    expect((await head).position).toBeGreaterThanOrEqual(position);
  });

  it('serves a console and the reading page under policies that allow no other host', async () => {
    const office = await Office.open();
    const folder = join(office.desk.folder, 'console');
    mkdirSync(folder);
    writeFileSync(join(folder, 'index.html'), '<title>console</title>');
    const service = await office.serve();
    const visitor = service.as();
    const home = await visitor.send('/?index=alpha');
    expect(home.text).toBe('<title>console</title>');
    expect(home.headers.get('content-security-policy')).toMatch(/^default-src 'none'; script-src 'self';/);
    expect(home.headers.get('content-security-policy')).not.toMatch(/unsafe|http|\*/);
    expect((await visitor.send('/v1/nothing')).json).toMatchObject({ status: 404 });
    expect((await visitor.send('/v1/head')).status).toBe(401);

    const docs = await visitor.send('/docs');
    expect(docs.headers.get('content-security-policy')).not.toMatch(/http|\*/);
    const loaded = [...docs.text.matchAll(/(?:src|href)=["']([^"']+)/g)].map(([, path]) => new URL(path!, service.url));
    expect(loaded.length).toBeGreaterThan(2);
    for (const { origin, pathname } of loaded) {
      expect([origin, (await visitor.send(pathname)).status]).toEqual([service.url, 200]);
    }
    await expect(office.serve({ port: Number(new URL(service.url).port) })).rejects.toThrow('it is in use');
  });
});
