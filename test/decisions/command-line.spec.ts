import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Decimal } from '#basics';
import {
  doubled,
  earning,
  FRI,
  closeOn,
  levelsOf,
  rateDesk,
  shownDecision,
} from '../../libs/ledger/src/decisions/testing/scenes.js';
import { ROOT, Shell } from '../support/cli.js';
import { Ledger, levels, listDecisions, propose, showFacts, vote, type LevelsQuery } from '#ledger';
import { documentOf } from '../../apps/cli/src/file-options.js';

const shell = new Shell();
afterAll(() => shell.dispose());

describe('whole processes', () => {
  it('that race to approve apply the decision once', async () => {
    const desk = await rateDesk();
    await desk.propose(doubled());
    const approve = (actor: string) =>
      shell.json(['decision', 'approve', 'D-1', '--actor', actor, '--ledger', desk.location]);
    const results = await Promise.all(['first', 'second', 'third'].map(approve));
    expect(results.map(({ status, restated }) => `${status} ${restated}`).sort()).toEqual([
      'approved 0',
      'approved 0',
      'approved 2',
    ]);
    expect(await levelsOf(desk, 'cd')).toEqual(earning(1, 1, 2, 1));
    expect(await desk.verify()).toMatchObject({ ok: true, checked: { votes: 1, restated: 2 } });
  });

  it("ask what a vendor's file is for, when no flag says", async () => {
    const ran = await shell.run('decision propose prices.csv --reason typo');
    expect(ran).toMatchObject({ code: 2, stderr: expect.stringContaining('--correct KIND') });
  });

  it('seat a committee, show a moved impact, and take a signed vote on it', async () => {
    const desk = await rateDesk();
    const env = { INDEX_LEDGER: desk.location };
    for (const name of ['chair', 'deputy'])
      shell.write(`${name}.pub`, await shell.ok(`committee keygen ${name} --out ${name}.key`));
    expect(await shell.ok('committee seat chair.pub deputy.pub', env)).toMatch(/deputy\+[^]*Each must be signed/);
    await desk.propose(doubled());
    await closeOn(desk, FRI);
    const refused = await shell.run('decision approve D-1 --key chair.key --actor chair', env);
    const way = `decision approve D-1 --impact ${(await shownDecision(desk, 'D-1')).impact.digest} --key`;
    expect(refused).toMatchObject({
      code: 1,
      stdout: expect.stringContaining(FRI),
      stderr: expect.stringContaining(way),
    });
    expect(await shell.ok(`${way} chair.key --actor chair`, env)).toContain('Days restated: 3');
  });
});

describe('two writers that have both read the ledger before either writes', () => {
  it('apply a decision once', async () => {
    const desk = await rateDesk();
    await desk.propose(doubled());
    let rival: Promise<unknown> | undefined;
    const slow = await desk.connect({
      intercept: (store) => ({
        append: async (...write) => (await (rival ??= desk.approve('D-1', 'first')), store.append(...write)),
      }),
    });
    const late = await vote(slow, 'second', { decision: 'D-1', vote: 'approve' }).finally(() => slow.close());
    expect(late).toMatchObject({ status: 'approved', events_written: 0 });
    expect(await desk.verify()).toMatchObject({ ok: true, checked: { votes: 1, restated: 2 } });
  });
});

describe('the demo', () => {
  let demo: { verification: object };
  let ledger: Ledger;
  const rows = (query: LevelsQuery, knownAt?: string) => ledger.read((view) => [...levels(view, query).rows], knownAt);

  beforeAll(async () => {
    demo = await shell.json('demo --ledger demo');
    ledger = await Ledger.open(join(shell.folder, 'demo'));
  });
  afterAll(() => ledger.close());

  it('has three approved decisions, each on its own day, and verifies', async () => {
    expect(demo.verification).toMatchObject({ ok: true, checked: { restated: 2, decisions: 3 } });
    const decisions = await ledger.read((view) => listDecisions(view));
    expect(decisions.map(({ id, kind, status, proposed_at }) => [id, kind, status, proposed_at.slice(0, 10)])).toEqual([
      ['D-1', 'correct', 'approved', '2025-12-04'],
      ['D-2', 'suspend-rate', 'approved', '2025-12-10'],
      ['D-3', 'resume-rate', 'approved', '2025-12-17'],
    ]);
  });

  it('knew the wrong level, and nothing later, on the evening of the wrong price', async () => {
    const query = { index: 'kap-financial-1-2y', from: '2025-12-02' };
    const [then, [now]] = [await rows(query, '2025-12-02'), await rows(query)];
    expect(then).toMatchObject([{ date: '2025-12-02', status: 'live' }]);
    expect(now?.status).toBe('live restated');
    expect(Number(then[0]?.level)).toBeGreaterThan(Number(now?.level));
  });

  it('accrues the latest deposit rate while the CD rate is suspended', async () => {
    const fixings = (series: string, from: string, to: string) =>
      ledger.read((view) => [...showFacts(view, 'fixings', { series, from, to }).rows]);
    expect(await fixings('KIS-CD-1Y', '2025-12-10', '2025-12-16')).toEqual([]);
    const [october] = await fixings('BOK-DEPOSIT-1Y', '2025-10-01', '2025-10-01');
    const [before, after] = await rows({ index: 'kis-cd-1y', from: '2025-12-10', to: '2025-12-11', decimals: 14 });
    const rate = new Decimal(String(after?.level)).div(String(before?.level)).minus(1).times(36_500);
    expect(rate.toDecimalPlaces(8).toFixed()).toBe(october?.value);
  });

  it('takes each example of a decision', async () => {
    const folder = join(ROOT, 'examples/decisions');
    const names = readdirSync(folder).filter((name) => name.endsWith('.yaml'));
    expect(names).toHaveLength(11);
    for (const name of names) {
      const document = await documentOf(join(folder, name));
      expect(`${(await propose(ledger, 'operator', { document, dryRun: true })).kind}.yaml`).toBe(name);
    }
  });
});
