import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { SigningKey } from '#log';
import { revokeToken } from '#governance';
import { file } from '../../../libs/operations/src/testing/desk.js';
import { Client } from './testing/client.js';
import { eventually, fixings, Office } from './testing/office.js';

const PUBLISHED = 'manager reader operator committee auditor admin';
const UNLIMITED = 'reader operator committee auditor admin';
const STAFF = 'operator committee auditor admin';
const OPERATORS = 'operator admin';
const PROPOSERS = 'operator committee admin';
const AUDITORS = 'auditor admin';

/** Who may call what, written out apart from the code. `manager` is a reader limited to one index and one fund. */
const ALLOWED: Record<string, string> = {
  'GET /v1/me': PUBLISHED,
  'GET /v1/head': PUBLISHED,
  'GET /v1/checkpoint': PUBLISHED,
  'GET /v1/public-key': PUBLISHED,
  'GET /v1/stream': PUBLISHED,
  'GET /v1/indices': PUBLISHED,
  'GET /v1/indices/:index': PUBLISHED,
  'GET /v1/indices/:index/levels': PUBLISHED,
  'GET /v1/indices/:index/weights': PUBLISHED,
  'GET /v1/indices/:index/issuers': PUBLISHED,
  'GET /v1/indices/:index/pro-forma': PUBLISHED,
  'GET /v1/indices/:index/changes': PUBLISHED,
  'GET /v1/indices/:index/revisions': PUBLISHED,
  'GET /v1/indices/:index/returns': PUBLISHED,
  'GET /v1/indices/:index/milestones': PUBLISHED,
  'GET /v1/notices': PUBLISHED,
  'GET /v1/notices/:id': PUBLISHED,
  'GET /v1/indices/:index/explain': UNLIMITED,
  'POST /v1/indices/:index/reconcile/:kind': UNLIMITED,
  'GET /v1/facts/:kind': UNLIMITED,
  'GET /v1/bonds/:id': UNLIMITED,
  'GET /v1/status': UNLIMITED,
  'GET /v1/calendars': UNLIMITED,
  'GET /v1/rulebooks': UNLIMITED,
  'GET /v1/rulebooks/:id': UNLIMITED,
  'GET /v1/rulebook-schema': UNLIMITED,
  'GET /v1/decisions': STAFF,
  'GET /v1/decisions/:id': STAFF,
  'GET /v1/committee': STAFF,
  'GET /v1/events': STAFF,
  'GET /v1/events/:position': STAFF,
  'GET /v1/events/:position/proof': STAFF,
  'POST /v1/checkpoint/proof': STAFF,
  'POST /v1/verification/evidence': STAFF,
  'GET /v1/diff': STAFF,
  'GET /v1/verification': STAFF,
  'POST /v1/verification': STAFF,
  'GET /v1/schedule': STAFF,
  'GET /metrics': STAFF,
  'POST /v1/indices': OPERATORS,
  'POST /v1/calendars/:calendar/add': OPERATORS,
  'POST /v1/calendars/:calendar/derive': OPERATORS,
  'POST /v1/imports/:kind': OPERATORS,
  'POST /v1/closes': OPERATORS,
  'POST /v1/decisions': PROPOSERS,
  'POST /v1/decisions/:id/withdraw': PROPOSERS,
  'POST /v1/decisions/:id/approve': 'committee',
  'POST /v1/decisions/:id/reject': 'committee',
  'GET /v1/indices/:index/evidence': AUDITORS,
  'GET /v1/indices/:index/evidence-report': AUDITORS,
  'GET /v1/export': AUDITORS,
  'GET /v1/users': AUDITORS,
  'GET /v1/ticks': PUBLISHED,
  'GET /v1/ticks/stream': PUBLISHED,
  'GET /v1/funds': PUBLISHED,
  'GET /v1/funds/:fund/inav': PUBLISHED,
  'GET /v1/indices/:index/tick': UNLIMITED,
  'GET /v1/pre-open': UNLIMITED,
  'GET /v1/valuation/rejected': UNLIMITED,
  'GET /v1/valuation/parameters': UNLIMITED,
  'GET /v1/valuation/items': STAFF,
  'GET /v1/messages': STAFF,
  'POST /v1/live/:kind': OPERATORS,
  'POST /v1/messages/:id/resend': OPERATORS,
  'POST /v1/funds/:fund/write-downs': PROPOSERS,
  'GET /v1/webhooks': 'admin',
  'POST /v1/webhooks': 'admin',
  'POST /v1/webhooks/:webhook/remove': 'admin',
  'POST /v1/committee': 'admin',
  'POST /v1/users': 'admin',
  'POST /v1/users/:user/reissue': 'admin',
  'POST /v1/users/:user/revoke': 'admin',
};

/** These hold nothing of the ledger. */
const OPEN = /^(GET|HEAD) \/(|health|ready|openapi\.json|docs(\/.*)?)$/;

function addressOf(route: string, index = 'alpha') {
  const id = route.includes('notices') ? 'N-1' : route.includes('rulebooks') ? 'kis-cd-1y' : 'D-1';
  const values: Record<string, string> = {
    index,
    id,
    kind: 'levels',
    position: '1',
    calendar: 'KRX',
    fund: 'own-fund',
  };
  const [method = '', pattern = ''] = route.split(' ');
  const path = pattern.replace(/:(\w+)/g, (_, name) => values[name] ?? 'nobody');
  return { method, path: path + (/(weights|issuers|revisions|explain)$/.test(path) ? '?date=2024-03-06' : '') };
}

/** A correction of both indices has been approved, and the next close of each is short of a fixing. */
async function restated() {
  const office = await Office.withIndices();
  const correct = file('fixings', fixings('RATE', [6], '3.7777'));
  await office.desk.decide({ correct }, { reason: 'omega had 3.65 for 3.7777' });
  await office.addUser({ name: 'manager', role: 'reader', indices: ['alpha'], funds: ['own-fund'] });
  return { office, service: await office.serve() };
}

describe('access', () => {
  it('lets each role, and nobody else, through each route that the service answers', async () => {
    const { office, service } = await restated();
    await office.addUser({ name: 'leaver', role: 'admin' });
    await revokeToken(office.desk.ledger, 'founder', 'leaver');
    office.tokens.forger = `ixl_${'A'.repeat(43)}`;
    const guarded = service.routes.filter((route) => !OPEN.test(route));
    expect(guarded.filter((route) => !route.startsWith('HEAD')).sort()).toEqual(Object.keys(ALLOWED).sort());

    const faults: string[] = [];
    for (const route of guarded) {
      const { method, path } = addressOf(route);
      for (const user of [undefined, 'forger', 'leaver', ...PUBLISHED.split(' ')]) {
        const response = await service.as(user).fetch(path, { method });
        await (response.headers.get('content-type') === 'text/event-stream'
          ? response.body?.cancel()
          : response.text());
        const { status } = response;
        const allowed = ALLOWED[route.replace('HEAD', 'GET')]!.split(' ').includes(user ?? '');
        const refusal = user && PUBLISHED.split(' ').includes(user) ? 403 : 401;
        const isRight = allowed ? [200, 400, 404, 409, 422].includes(status) : status === refusal;
        if (!isRight) faults.push(`${route} as ${user}: ${status}`);
      }
    }
    expect(faults).toEqual([]);

    const { paths } = await service.as().ok('/openapi.json');
    const manual = readFileSync(new URL('../../../docs/api.md', import.meta.url), 'utf8');
    for (const route of Object.keys(ALLOWED)) {
      const [method = '', path = ''] = route.replace(/:(\w+)/g, '{$1}').split(' ');
      expect(paths[path]?.[method.toLowerCase()], route).toBeDefined();
      expect(manual).toContain(`\`${method} ${path}\``);
    }
    const log = JSON.stringify(office.logged);
    expect(log).toContain('"user":"manager"');
    expect(log).not.toContain('ixl_');
  });

  it('tells a limited token nothing of other indices, inputs or people, by any route', async () => {
    const { service } = await restated();
    const manager = service.as('manager');
    // Staff ask first, so that whatever is cached holds all that the manager must not see.
    const secrets = /omega|3\.7777|founder|operator|reviewer/;
    const readable = Object.keys(ALLOWED).filter((route) => route.startsWith('GET') && !/stream|live/.test(route));
    let secretsSeen = 0;
    for (const route of readable) {
      const { path } = addressOf(route);
      if (secrets.test((await service.as('admin').send(path)).text)) secretsSeen += 1;
      // At position 6 there is no index yet, and at 11 none is closed.
      for (const more of ['', 'knownAt=6', 'knownAt=11', 'format=csv']) {
        const { text } = await manager.send(`${path}${path.includes('?') ? '&' : '?'}${more}`);
        expect(text, `${route} ${more}`).not.toMatch(secrets);
      }
      if (!route.includes(':index')) continue;
      const [other, none] = await Promise.all(['omega', 'sigma'].map((id) => manager.send(addressOf(route, id).path)));
      expect([other!.status, other!.json.detail.replace('omega', 'sigma')]).toEqual([none!.status, none!.json.detail]);
    }
    expect(secretsSeen).toBeGreaterThan(5);

    expect((await manager.ok('/v1/indices')).rows).toMatchObject([{ index: 'alpha', state: 'waiting', lacks: [] }]);
    expect((await manager.ok('/v1/notices/N-1')).en.title).toBe('Restatement of The alpha index');
    expect((await manager.send('/v1/indices/alpha/levels?view=recomputed')).status).toBe(403);
    expect((await manager.send('/v1/stream?index=alpha&index=omega')).status).toBe(404);
    const stream = await manager.listen('/v1/stream?after=0');
    await eventually(() => expect(stream.heard.at(-1)?.event).toBe('notice'));
    expect(JSON.stringify(stream.heard)).not.toMatch(secrets);

    expect((await service.as('operator').send('/v1/events/2')).status).toBe(403);
    expect((await service.as('operator').send('/v1/events/2/proof')).status).toBe(403);
    expect((await service.as('operator').send('/v1/events?type=token')).text).not.toMatch(/[0-9a-f]{64}/);
    expect((await service.as('auditor').ok('/v1/events/2')).entry.event.data.tokenHash).toHaveLength(64);
  });

  it('ends a revoked token at once on every node and on open streams, whatever knownAt says', async () => {
    const office = await Office.withIndices();
    // The second node never looks at the store of its own accord.
    const [one, other] = [await office.serve(), await office.serve({ pollMs: 3_600_000 })];
    const admin = one.as('admin');
    const { token, position } = await admin.ok('/v1/users', { name: '운용사 A', role: 'auditor' });
    const user = new Client(other.url, token);
    const past = `/v1/decisions?knownAt=${position}`;
    const etag = (await user.send(past)).headers.get('etag')!;
    const stream = await new Client(one.url, token).listen('/v1/stream');

    const path = `/v1/users/${encodeURIComponent('운용사 A')}`;
    expect(await admin.ok(`${path}/revoke`, { reason: 'left' })).toMatchObject({ events_written: 1 });
    expect((await user.send(past, { headers: { 'if-none-match': etag } })).status).toBe(401);
    await stream.ended;
    expect(stream.heard.map(({ event }) => event)).toEqual(['revoked']);
    expect(await admin.ok(`${path}/revoke`, {})).toMatchObject({ events_written: 0 });

    const demoted = new Client(other.url, (await admin.ok(`${path}/reissue`, { role: 'reader' })).token);
    expect(await demoted.ok('/v1/me')).toMatchObject({ name: '운용사 A', role: 'reader', limits: null });
    expect((await demoted.send(past)).status).toBe(403);
    expect((await user.send('/v1/me')).status).toBe(401);
  });

  it("records the token's owner as the actor, and takes only the owner's own signature", async () => {
    const office = await Office.withIndices();
    await office.addUser({ name: 'chair', role: 'committee' });
    await office.addUser({ name: 'outsider', role: 'committee' });
    const service = await office.serve();
    const [member, chair] = [service.as('committee'), service.as('chair')];
    const proposing = '/v1/decisions?correct=fixings&reason=typo';
    const body = fixings('RATE', [6], '3.7');
    expect((await member.send(`${proposing}&actor=chair`, { body })).status).toBe(400);
    const { id } = await member.ok(proposing, body);
    const approving = `/v1/decisions/${id}/approve`;
    expect((await member.send(approving, { body: {} })).json.detail).toContain("a proposer's own vote never counts");
    expect((await member.send(approving, { body: { actor: 'chair' } })).status).toBe(400);

    const keys = ['committee', 'chair', 'deputy'].map((name) => SigningKey.generate(name));
    await service.as('admin').ok('/v1/committee', { keys: keys.map(({ verifier }) => String(verifier)) });
    const { ballots } = await chair.ok(`/v1/decisions/${id}`);
    const signed = (at: number, ballot: string = ballots.approve) => ({
      body: { signature: keys[at]!.sign(Buffer.from(ballot)).toString('base64') },
    });
    const refusals = [
      await chair.send(approving, { body: {} }),
      await chair.send(approving, signed(2)),
      await chair.send(approving, signed(1, ballots.reject)),
      await member.send(approving, signed(1)),
      await service.as('outsider').send(approving, signed(1)),
    ];
    expect(refusals.map(({ status }) => status)).toEqual([409, 409, 409, 409, 409]);
    expect((await chair.send(approving, signed(1))).json).toMatchObject({ status: 'approved', restated: 6 });
    expect((await chair.send(approving, signed(1))).json).toMatchObject({ status: 'approved', events_written: 0 });
    expect(await chair.ok(`/v1/decisions/${id}`)).toMatchObject({ proposer: 'committee', votes: [{ voter: 'chair' }] });
    expect(await office.desk.verify()).toMatchObject({ ok: true });
  });
});
