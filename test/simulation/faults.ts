import { cpSync, existsSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import Database from 'better-sqlite3';
import { LedgerError } from '#basics';
import { UnknownOutcome, WriteConflict, type SealedEvent, type Store } from '#log';
import type { Dice } from '../../apps/cli/src/demo/market/dice.js';

type Append = Store['append'];
type Fault = (append: Append, after: number, events: SealedEvent[], rival: () => Promise<void>) => Promise<void>;

export const STORE_DOWN = 'The store is down';
const down = () => new LedgerError('unavailable', STORE_DOWN);

function* cutShort(events: SealedEvent[]) {
  yield* events.slice(0, -1);
  throw down();
}

/** What one try of a write can meet. `rival` has the other ledger object carry out a command of its own. */
export const STORE_FAULTS = {
  failed: () => Promise.reject(down()),
  'failed half-way': (append, after, events) => append(after, cutShort(events)),
  conflict: () => Promise.reject(new WriteConflict()),
  overtaken: (append, after, events, rival) => rival().then(() => append(after, events)),
  'unknown, not landed': () => Promise.reject(new UnknownOutcome(down())),
  async 'unknown, and a rival landed'(_append, _after, _events, rival) {
    await rival();
    throw new UnknownOutcome(down());
  },
  async 'unknown, landed'(append, after, events) {
    await append(after, events);
    throw new UnknownOutcome(down());
  },
} satisfies Record<string, Fault>;
export type StoreFault = keyof typeof STORE_FAULTS;

/** The first two tries meet conflicts so often that the third, which is made in a reserved turn, is well tried. */
export function storeFaults(dice: Dice): StoreFault[] {
  const conflicts = Array.from({ length: dice.pick([0, 0, 1, 2, 2]) }, () =>
    dice.pick<StoreFault>(['conflict', 'overtaken', 'overtaken']),
  );
  const last: StoreFault[] = ['failed', 'failed half-way', 'unknown, not landed', 'unknown, landed', 'conflict'];
  // A rival cannot write during another's turn.
  if (conflicts.length < 2) last.push('unknown, and a rival landed');
  return [...conflicts, dice.pick(last)];
}

function alter(file: string, statements: string) {
  const db = new Database(file, { fileMustExist: true, timeout: 0 });
  try {
    db.exec(statements);
  } catch {
    // It is too damaged already to be altered.
  } finally {
    db.close();
  }
}

function alterRows(file: string, dice: Dice) {
  const one = (table: string) => `position = (SELECT 1 + ${dice.between(0, 1e6)} % max(position) FROM ${table})`;
  const unguarded = 'DROP TRIGGER IF EXISTS events_never_change; DROP TRIGGER IF EXISTS events_never_leave;';
  const ofCopy = [
    `${unguarded} DELETE FROM events WHERE ${one('events')}`,
    `${unguarded} UPDATE events SET bytes = replace(CAST(bytes AS TEXT), '9', '8') WHERE ${one('events')}`,
    `${unguarded} UPDATE events SET hash = replace(hash, 'a', 'b') WHERE ${one('events')}`,
    'PRAGMA application_id = 1',
  ];
  const ofCatalogue = [
    `DELETE FROM entries WHERE ${one('entries')}`,
    `UPDATE OR IGNORE entries SET position = position - 1 WHERE ${one('entries')}`,
    `UPDATE OR IGNORE entries SET key = replace(key, '2024', '2023') WHERE ${one('entries')}`,
    'DELETE FROM manifest',
    "UPDATE manifest SET json = replace(json, '1', '2')",
  ];
  alter(file, dice.pick(basename(file) === 'replica.sqlite' ? ofCopy : ofCatalogue));
}

function overwriteBytes(file: string, dice: Dice) {
  const bytes = readFileSync(file);
  const from = dice.between(0, bytes.length);
  writeFileSync(file, bytes.fill(dice.between(0, 255), from, Math.min(bytes.length, from + dice.pick([1, 64, 9000]))));
}

function onOneFile(damage: (file: string, dice: Dice) => void) {
  return (folder: string, dice: Dice) => {
    const names = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: 'utf8' }) : [];
    const databases = names.filter((name) => name.endsWith('.sqlite')).sort();
    if (databases.length > 0) damage(join(folder, dice.pick(databases)), dice);
  };
}

/** What can befall a cache folder, whether or not it is in use. */
export const CACHE_FAULTS = {
  deleted: (folder: string) => rmSync(folder, { recursive: true, force: true }),
  'one file deleted': onOneFile((file) => rmSync(file)),
  'rows altered': onOneFile(alterRows),
  'bytes overwritten': onOneFile(overwriteBytes),
  truncated: onOneFile((file, dice) => truncateSync(file, dice.between(0, readFileSync(file).length))),
  'swapped with an older one'(folder: string) {
    const [kept, spare] = [`${folder}.kept`, `${folder}.spare`];
    for (const [from, to] of [
      [folder, spare],
      [kept, folder],
      [spare, kept],
    ] as const) {
      rmSync(to, { recursive: true, force: true });
      if (existsSync(from)) cpSync(from, to, { recursive: true });
    }
  },
};
