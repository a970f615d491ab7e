import { join } from 'node:path';
import { Decimal, required, type IsoDate } from '#basics';
import { ensureKeyFile, type SigningKey } from '#log';
import { bufferSource } from '#intake';
import type { Ledger, View } from '#ledger';
import { weights } from '#indices';
import { addUser, seatCommittee, type Role } from '#governance';
import { propose, showFacts } from '#operations';
import { DEMO_PERIOD } from './build.js';
import { TRADING_DAY } from './trading-day.js';

/** With two on the committee, one member's proposal can be approved by the other. */
const USERS: Readonly<Record<string, Role>> = {
  operator: 'operator',
  reviewer: 'committee',
  chair: 'committee',
  auditor: 'auditor',
  admin: 'admin',
  reader: 'reader',
};

const CORRECTED = 'kap-financial-1-2y';

interface SampleFile {
  readonly name: string;
  readonly kind: string;
  readonly use: 'import' | 'correct';
  readonly text: string;
}

/** The users' tokens and keys, and sample files, with which one person can try every role in the console. */
export interface Kit {
  readonly users: readonly {
    readonly name: string;
    readonly role: Role;
    readonly token: string;
    readonly key?: string;
  }[];
  readonly files: readonly SampleFile[];
}

function sample(use: SampleFile['use'], kind: string, label: string, lines: readonly string[]): SampleFile {
  return { name: `synthetic-${kind}-${label}.csv`, kind, use, text: `${lines.join('\n')}\n` };
}

const PRICE_HEADER = 'date,id,dirty_price,ytm,duration,convexity';

function pricesOn(view: View, date: IsoDate): string[][] {
  const { rows } = showFacts(view, 'prices', { from: date, to: date });
  return Array.from(rows, (row) => PRICE_HEADER.split(',').map((column) => String(row[column] ?? '')));
}

/** A correction file that adds `by` to the price of the index's largest member on `date`. */
function correction(view: View, date: IsoDate, by: number): SampleFile {
  const members = [...weights(view, { index: CORRECTED, date }).rows];
  const { id } = members.reduce((a, b) => (Number(b.weight) > Number(a.weight) ? b : a));
  const row = required(
    pricesOn(view, date).find((cells) => cells[1] === id),
    'the price to correct',
  );
  const moved = row.map((cell, at) => (at === 2 ? new Decimal(cell).plus(by).toFixed(2) : cell));
  return sample('correct', 'prices', `${date}-corrected`, [PRICE_HEADER, moved.join(',')]);
}

/**
 * The sample files: prices and fixings for the trading day, which repeat the last close's values; a price file with
 * faults, to show how they are reported; and a correction.
 */
function filesOf(view: View): SampleFile[] {
  const { to: last } = DEMO_PERIOD;
  const { date } = TRADING_DAY;
  const prices = pricesOn(view, last).map((cells) => cells.with(0, date));
  const fixings = Array.from(
    showFacts(view, 'fixings', { from: last, to: last }).rows,
    ({ series, value }) => `${date},${series},${value}`,
  );
  const faulty = prices
    .slice(0, 8)
    .map((cells, at) => (at === 2 ? cells.with(2, '1O0.02') : at === 5 ? cells.with(0, '2026-02-30') : cells));
  return [
    sample('import', 'prices', date, [PRICE_HEADER, ...prices.map(String)]),
    sample('import', 'fixings', date, ['date,series,value', ...fixings]),
    sample('import', 'prices', 'with-faults', [PRICE_HEADER, ...faulty.map(String)]),
    correction(view, '2025-12-15', 150),
  ];
}

/** Adds users, a committee that signs its votes, and an open decision to a ledger that `buildDemo` has just made. */
export async function furnish(
  ledger: Ledger,
): Promise<{ readonly kit: Kit; readonly keys: ReadonlyMap<string, SigningKey> }> {
  const members = Object.keys(USERS).filter((name) => USERS[name] === 'committee');
  const keys = new Map(members.map((name) => [name, ensureKeyFile(join(ledger.keysFolder, `demo-${name}.key`), name)]));
  const users: Kit['users'][number][] = [];
  for (const [name, role] of Object.entries(USERS)) {
    const { token } = await addUser(ledger, 'admin', { name, role });
    users.push({ name, role, token, key: keys.get(name)?.reveal() });
  }
  await seatCommittee(
    ledger,
    'admin',
    Array.from(keys.values(), ({ verifier }) => String(verifier)),
  );
  const { name, kind, text } = await ledger.read((view) => correction(view, '2025-12-22', -120));
  await propose(ledger, 'operator', {
    correct: { kind, source: bufferSource(name, Buffer.from(text)) },
    reason: 'The vendor has revised a price after a challenge',
    reason_ko: '이의 제기에 따른 평가사의 가격 수정',
  });
  return { kit: { users, files: await ledger.read(filesOf) }, keys };
}
