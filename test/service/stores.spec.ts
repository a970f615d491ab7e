import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { Decimal } from '#basics';
import { BUILT_IN_RULE_BOOKS } from '#engine';
import { restore } from '#operations';
import type { Client } from '../../apps/api/src/testing/client.js';
import { Office } from '../../apps/api/src/testing/office.js';
import { FakeEsdb } from '../../libs/log/src/testing/esdb.js';
import { hasPostgres, TestPostgres } from '../../libs/log/src/testing/postgres.js';
import { recordsIn, type Records } from '../support/records.js';
import { describeWithShared, shared } from '../support/shared.js';

const INDICES = [...BUILT_IN_RULE_BOOKS.keys()];
const BASKETS = ['kap-financial-1-2y', 'kap-japan-tbill', 'kis-short-term-plus'];
const caseFile = (name: string) => readFileSync(shared('cases/market-2024', name), 'utf8');

function expectNear(found: Records, expected: Records, key: string) {
  expect(found.map((row) => row[key])).toEqual(expected.map((row) => row[key]));
  const apart = expected.flatMap((row, at) =>
    Object.keys(row)
      .filter((column) => column !== 'date' && column !== 'id')
      .filter((column) => new Decimal(row[column]!).minus(found[at]![column]!).abs().gt('1e-10'))
      .map((column) => `${row[key]} ${column}: ${found[at]![column]}, not ${row[column]}`),
  );
  expect(apart).toEqual([]);
}

async function expectTheCase(reader: Client) {
  for (const index of INDICES) {
    const { text } = await reader.send(`/v1/indices/${index}/levels?from=2024-01-02&decimals=12&format=csv`);
    expectNear(recordsIn(text), recordsIn(caseFile(`expected/${index}.levels.csv`)), 'date');
  }
  for (const index of BASKETS) {
    const expected = recordsIn(caseFile(`expected/${index}.weights.csv`));
    for (const date of new Set(expected.map((row) => row.date))) {
      const { rows } = await reader.ok(`/v1/indices/${index}/weights?date=${date}&decimals=12`);
      expectNear(
        rows,
        expected.filter((row) => row.date === date),
        'id',
      );
    }
  }
}

describeWithShared('the five-index case, over HTTP', () => {
  const withPostgres = hasPostgres();
  let postgres: TestPostgres | undefined;
  let esdb: FakeEsdb;
  beforeAll(async () => {
    [esdb, postgres] = await Promise.all([FakeEsdb.start(), withPostgres ? TestPostgres.start() : undefined]);
  });
  afterAll(async () => {
    esdb.stop();
    await postgres?.stop();
  });

  function fresh(store: string) {
    if (store !== 'SQLite') return store === 'PostgreSQL' ? postgres!.freshUrl() : esdb.freshUrl();
    const folder = mkdtempSync(join(tmpdir(), 'stores-'));
    onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
    return folder;
  }

  const stores = ['SQLite', ...(withPostgres ? ['PostgreSQL'] : []), 'the EventStoreDB stand-in'];
  const moves = stores.map((store, at) => [store, stores[(at + 1) % stores.length]!] as const);

  it.each(moves)('comes out on %s, and has the same root once restored on %s', async (store, next) => {
    const office = await Office.open({ location: fresh(store) });
    const service = await office.serve({ pollMs: 250 });
    const [operator, auditor] = [service.as('operator'), service.as('auditor')];
    for (const index of INDICES) await operator.ok(`/v1/indices?rulebook=${index}&baseDate=2023-12-28`, '');
    for (const kind of ['securities', 'amounts', 'ratings', 'defaults', 'fixings', 'prices']) {
      await operator.ok(`/v1/imports/${kind}?name=${kind}.csv`, caseFile(`${kind}.csv`));
    }
    expect(await operator.ok('/v1/closes', { through: '2024-12-30' })).toMatchObject({ complete: true });
    await expectTheCase(auditor);

    if (store === 'SQLite') {
      // As CSV these are more than an answer may hold in memory.
      const prices = await auditor.send('/v1/facts/prices?format=csv');
      expect(prices.text.split('\n').length).toBe(caseFile('prices.csv').split('\n').length);
    }

    const { position, root } = await auditor.ok('/v1/head');
    const exported = { name: 'export', chunks: [Buffer.from((await auditor.send('/v1/export')).text)] };
    await service.close();
    const ledger = fresh(next);
    expect(await restore(ledger, exported, { root })).toMatchObject({ ok: true, restored: true });
    expect(await (await office.serve({ ledger })).as('auditor').ok('/v1/head')).toMatchObject({ position, root });
  });
});
