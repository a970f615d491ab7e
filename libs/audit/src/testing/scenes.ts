import { join } from 'node:path';
import Database from 'better-sqlite3';
import { canonicalJson, leafHash } from '#log';
import * as lib from '../../../operations/src/testing/rooms.js';
import { bondDesk, closeOn, correct, FRI, pricesCsv, TUE } from '../../../governance/src/decisions/testing/scenes.js';
import type { Desk } from '../../../operations/src/testing/desk.js';

/** The bond index, with Tuesday's price of A restated from 10,020 to 10,120 by D-1, and then Friday closed. */
export async function restatedDesk(grounds: lib.Grounds = {}) {
  const desk = await bondDesk();
  await desk.decide(correct('prices', pricesCsv(`${TUE},A,10120`)), { reason: 'a wrong price', ...grounds });
  await closeOn(desk, FRI);
  return desk;
}

/** Streams the content in chunks that end in the middle of lines. */
export function streamOf(content: string | Buffer, name = 'file'): lib.NamedStream {
  const bytes = Buffer.from(content);
  const chunks = Array.from({ length: Math.ceil(bytes.length / 999) }, (_, at) =>
    bytes.subarray(at * 999, (at + 1) * 999),
  );
  return { name, chunks };
}

export async function exported(ledger: lib.Ledger) {
  const pieces: Buffer[] = [];
  const result = await lib.exportLog(ledger, async (all) => {
    for await (const piece of all) pieces.push(piece);
  });
  const text = Buffer.concat(pieces).toString();
  return { ...result, text, lines: text.split('\n').slice(0, -1) };
}

export const joined = (lines: readonly string[]) => lines.map((line) => `${line}\n`).join('');

/** Rewrites each event's position and `previous` hash, so that an edited log has a valid hash chain again. */
export function rechained(lines: readonly string[]) {
  let previous: string | null = null;
  return lines.map((line, at) => {
    const text = canonicalJson({ ...JSON.parse(line), position: at + 1, previous });
    previous = leafHash(Buffer.from(text));
    return text;
  });
}

/** Replaces the log's events directly in the database, bypassing the ledger. Each is stored with its correct hash. */
export async function overwrite(desk: Desk, lines: readonly string[]) {
  const db = new Database(join(desk.location, 'log.sqlite'));
  db.exec('DROP TRIGGER IF EXISTS events_never_leave; DELETE FROM events');
  const insert = db.prepare('INSERT INTO events VALUES (?, ?, ?)');
  db.transaction(() =>
    lines.forEach((line, at) => insert.run(at + 1, leafHash(Buffer.from(line)), Buffer.from(line))),
  )();
  db.close();
  await desk.restart();
}

export async function anchorsOf(desk: Desk) {
  const { note, public_key } = await lib.checkpoint(desk.ledger);
  return { checkpoint: { name: 'kept', text: note }, publicKey: public_key };
}

export const faultOf = (outcome: lib.Outcome<object>) => (outcome.ok ? 'it verified' : outcome.divergence.message);

const find = (lines: readonly string[], text: string) => lines.findIndex((line) => line.includes(text));

/** Edits that leave the chain broken, each with the position at which that first shows. */
export const CRUDE_EDITS: [string, (lines: string[]) => [edited: string[], position: number]][] = [
  ['a price altered', (lines) => [lines.map((line) => line.replace('"10010,', '"10011,')), find(lines, '"10010,') + 2]],
  ['an event dropped', (lines) => [lines.toSpliced(6, 1), 7]],
  ['an event repeated', (lines) => [lines.toSpliced(6, 0, lines[6]!), 8]],
  ['two events swapped', (lines) => [lines.toSpliced(6, 2, lines[7]!, lines[6]!), 7]],
  ['the first event dropped', (lines) => [lines.slice(1), 1]],
  [
    'a cut in the middle of a write',
    (lines) => [lines.slice(0, find(lines, 'notice-issued')), find(lines, 'notice-issued')],
  ],
  ['a cut in the middle of an event', (lines) => [lines.with(-1, lines.at(-1)!.slice(0, 99)), lines.length]],
  [
    'the last level altered',
    (lines) => [lines.with(-1, lines.at(-1)!.replace('"level":"1', '"level":"2')), lines.length],
  ],
  [
    'a name given twice in the last event',
    (lines) => [lines.with(-1, lines.at(-1)!.replace('{', '{"actor":"x",')), lines.length],
  ],
];

/**
 * Edits after which the log is still self-consistent, so that only a checkpoint or root kept elsewhere reveals them.
 */
export const CAREFUL_EDITS: [string, (lines: string[]) => string[], RegExp][] = [
  ['a cut after a whole write', (lines) => lines.slice(0, -1), /cut off/],
  ['the last actor changed', (lines) => lines.with(-1, lines.at(-1)!.replace('"operator"', '"another"')), /rewritten/],
  [
    'an unused price changed, and every hash made again',
    (lines) => rechained(lines.map((line) => line.replace(',10040"', ',10041"'))),
    /rewritten/,
  ],
];
