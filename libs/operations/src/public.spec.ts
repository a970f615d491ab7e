import { expect, it, onTestFinished } from 'vitest';
import { addFund, BANK, DAY, inavOf, openFloor, price } from '../../intraday/src/testing/floor.js';
import { showFacts } from './importing/importers.js';
import { openLedger } from './public.js';

it('values a fund as it was known, files prices under their evaluator, and refuses a misspelt option', async () => {
  const desk = await openFloor();
  await addFund(desk, '단기채', ['BANK', 'CAP6']);
  const ledger = await openLedger(desk.location, { actor: 'operator' });
  onTestFinished(() => ledger.disconnect());
  const before = await ledger.head();
  await desk.import('defaults', `time,issuer\n${DAY}T14:00,capital-1`);

  const at = `${DAY}T14:00`;
  const valued = await ledger.inav('단기채'.normalize('NFD'), { at });
  expect(Number(valued.inav)).toBeCloseTo(inavOf(price(BANK), 10_000), 5);
  expect(valued.holdings).toMatchObject([{ source: 'curve' }, { source: 'default' }]);
  expect((await ledger.inav('단기채', { at, knownAt: before.position })).holdings[1]).toMatchObject({
    source: 'curve',
  });
  await expect(ledger.inav('단기채', { at: 'noon' })).rejects.toMatchObject({ kind: 'usage' });

  await ledger.import(
    'prices',
    { name: 'p.csv', content: `date,id,dirty_price\n${DAY},BANK,10001` },
    { source: 'OTHER' },
  );
  const { position } = await ledger.head();
  const misspelt = ledger.import('fixings', { name: 'f.csv', content: `date,series,value\n${DAY},NEW,3` }, {
    dryrun: true,
  } as object);
  await expect(misspelt).rejects.toThrow('There is no option dryrun');
  await expect(ledger.levels('a', { index: 'b' } as object)).rejects.toThrow('There is no option index');
  expect((await ledger.head()).position).toBe(position);
  const stored = await desk.ledger.read((view) => [...showFacts(view, 'prices', { source: 'OTHER' }).rows]);
  expect(stored).toMatchObject([{ id: 'BANK', dirty_price: '10001' }]);
});

it('has every query as a method, and words its refusals in the language that was asked for', async () => {
  const desk = await openFloor();
  await addFund(desk, 'FUND', ['BANK']);
  const ledger = await openLedger(desk.location, { actor: 'operator', language: 'ko' });
  onTestFinished(() => ledger.disconnect());

  expect(await ledger.facts('holdings', { fund: 'FUND' })).toMatchObject([{ date: DAY, id: 'BANK' }]);
  expect(await ledger.funds()).toEqual({ date: DAY, rows: [expect.objectContaining({ fund: 'FUND' })] });
  expect(await ledger.ruleBookSchema()).toMatchObject({ title: 'index-ledger rule book' });
  expect(await ledger.auditTrail({ order: 'oldest', knownAt: 1 })).toMatchObject([{ type: 'ledger-created' }]);
  await expect(ledger.facts('prices', { from: '2024-03-02', to: '2024-03-01' })).rejects.toMatchObject({
    kind: 'usage',
    code: 'input.backwards-range',
    message: expect.stringContaining('보다 늦습니다'),
  });
  await expect(ledger.facts('prices', { from: 'soon' })).rejects.toMatchObject({ kind: 'usage' });
});
