// Publishes two days of a rate index on synthetic fixings, corrects one of them, and verifies the ledger.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { LedgerError, openLedger, type FileInput, type LevelRow, type RuleBook } from 'index-ledger';

const rulebook: RuleBook = {
  id: 'deposit',
  name: 'Synthetic Deposit Index',
  currency: 'KRW',
  calendar: 'KRX',
  base: { date: '2024-03-04', level: '1000' },
  decimals: 4,
  method: { kind: 'rate', series: 'DEPOSIT', accrual: 'until-next', lag: 0, basis: 365 },
};

function fixings(name: string, values: Record<string, string>): FileInput {
  const rows = Object.entries(values).map(([date, value]) => `${date},DEPOSIT,${value}`);
  return { name, content: ['date,series,value', ...rows].join('\n') };
}

function show(title: string, rows: readonly LevelRow[]): void {
  console.log(`${title}: ${rows.map(({ level }) => level).join(' ')}`);
}

const folder = mkdtempSync(join(tmpdir(), 'library-example-'));
const operator = await openLedger(folder, { actor: 'operator', create: true });
const reviewer = await openLedger(folder, { actor: 'reviewer' });
try {
  await operator.define(rulebook);
  await operator.import('fixings', fixings('rates.csv', { '2024-03-05': '3.65', '2024-03-06': '3.65' }));
  const { position } = await operator.close({ through: '2024-03-06' });

  // A published figure never changes quietly: the import is refused, and it takes a decision.
  const corrected = fixings('corrected.csv', { '2024-03-06': '7.3' });
  await operator.import('fixings', corrected).catch((error: unknown) => {
    if (!(error instanceof LedgerError)) throw error;
    console.log('The import was refused.');
  });
  const { id } = await operator.proposeCorrection('fixings', corrected, { reason: 'The vendor sent a correction' });
  await reviewer.vote(id, 'approve');

  show('As first known', await operator.levels('deposit', { knownAt: position }));
  show('As restated', await operator.levels('deposit'));
  const verification = await operator.verify();
  console.log(verification.ok ? 'Verified.' : verification.divergence.message);
} finally {
  await Promise.all([operator.disconnect(), reviewer.disconnect()]);
  rmSync(folder, { recursive: true });
}
