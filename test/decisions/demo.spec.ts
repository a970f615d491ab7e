import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Decimal } from '#basics';
import type { Ledger } from '#ledger';
import { levels, type LevelsQuery } from '#indices';
import { listDecisions } from '#governance';
import { connectLedger, propose, showFacts } from '#operations';
import { documentOf } from '../../apps/cli/src/file-options.js';
import { ROOT, Shell } from '../support/cli.js';

const shell = new Shell();
afterAll(() => shell.dispose());

describe('the demo', () => {
  let demo: { verification: object };
  let ledger: Ledger;
  const rows = (query: LevelsQuery, knownAt?: string) => ledger.read((view) => [...levels(view, query).rows], knownAt);

  beforeAll(async () => {
    demo = await shell.json('demo --ledger demo');
    ledger = await connectLedger(join(shell.folder, 'demo'));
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
