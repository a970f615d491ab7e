import { join } from 'node:path';
import Database from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { leafHash } from '#log';
import { basketBook, close, given, prices, terms, weekdays } from '../../../operations/src/testing/small-market.js';
import { exported, overwrite } from '../testing/scenes.js';

// Ids long enough that a sheet is followed by its two ends, and enough days for both threads to have some to replay.
const IDS = Array.from({ length: 150 }, (_, at) => `BOND${1000 + at}`.padEnd(110, '0'));
const each = <T>(value: T) => Object.fromEntries(IDS.map((id) => [id, value]));
const [FIRST, MIDDLE, LAST, UNREAD] = ['2024-03-05', '2024-05-20', '2024-07-30', '2024-07-31'];

/** Keeps the bytes as they are edited, and makes each link right again. */
function relinked(lines: readonly string[]) {
  let previous = '';
  return lines.map((line) => {
    const text = line.replace(/(?<="previous":")[0-9a-f]{64}/, previous);
    previous = leafHash(Buffer.from(text));
    return text;
  });
}

async function ledger() {
  const desk = await given(basketBook(), { securities: terms(each({})), prices: prices(each({}), '07-31') });
  await close(desk, LAST);
  const { lines } = await exported(desk.ledger);
  const positionOf = (type: string, date: string) =>
    lines.findIndex((line) => line.includes(`"type":"${type}"`) && line.includes(`"date":"${date}"`)) + 1;
  return { desk, lines, positionOf };
}

describe.each([1, 2])('verify in %i threads', (threads) => {
  it('replays each publication once, with or without the index of ends', async () => {
    const { desk, lines } = await ledger();
    // KRX was closed on 10 April, on 1, 6 and 15 May and on 6 June.
    const checked = { events: lines.length, publications: weekdays(FIRST, LAST).length - 5 };
    expect(await desk.verify({ threads })).toMatchObject({ ok: true, checked });
    new Database(join(desk.location, 'log.sqlite')).exec('DROP INDEX events_ends').close();
    expect(await desk.verify({ threads })).toMatchObject({ ok: true, checked });
  });

  it('names the first fault, wherever in the log it is', async () => {
    const { desk, lines, positionOf } = await ledger();
    const [sheet, level] = ['prices-recorded', 'level-published'];
    const edits: [type: string, date: string, from: string, to: string, shows: string, fault: string][] = [
      [level, FIRST, '"level":"100"', '"level":"100.1"', level, 'not what replay gives'],
      [level, LAST, '"level":"100"', '"level":"100.1"', level, 'not what replay gives'],
      [sheet, LAST, ',10000"', ',10001"', level, 'not what replay gives'],
      [sheet, MIDDLE, 'BOND1075', 'BOND1074', sheet, 'repeated or out of order'],
      [sheet, MIDDLE, ',10000"', '"', sheet, 'wrong length'],
      [sheet, UNREAD, ',10000"', ',1000x"', sheet, 'expected decimals'],
      [sheet, MIDDLE, '"values":{', `"values":{"coupon":"x${','.repeat(IDS.length - 1)}",`, sheet, 'expected decimals'],
      [sheet, UNREAD, 'BOND1020', 'BOND\t1020', sheet, 'not JSON'],
      [sheet, UNREAD, 'BOND1020', '\\u0042OND1020', sheet, 'not canonical'],
      [sheet, UNREAD, 'BOND1020', '","id":"BOND1020', sheet, 'not canonical'],
      [sheet, UNREAD, 'BOND1020', '","note":"BOND1020', sheet, 'malformed'],
    ];
    for (const [type, date, from, to, shows, fault] of edits) {
      const at = positionOf(type, date) - 1;
      await overwrite(desk, relinked(lines.with(at, lines[at]!.replace(from, to))));
      const divergence = { position: positionOf(shows, date), fault: expect.stringContaining(fault) };
      expect(await desk.verify({ threads }), to).toMatchObject({ ok: false, divergence });
    }
  });

  it('does not take bytes that are not UTF-8 for the character that stands in for them', async () => {
    const { desk, lines } = await ledger();
    const edited = relinked(lines.map((line) => line.replace('"actor":"operator"', '"actor":"\ufffd"')));
    await overwrite(desk, edited);
    expect(await desk.verify({ threads })).toMatchObject({ ok: true });
    const db = new Database(join(desk.location, 'log.sqlite')).exec('DROP TRIGGER events_never_change');
    const bytes = Buffer.from(edited[0]!.replace('\ufffd', '\xff'), 'latin1');
    db.prepare('UPDATE events SET bytes = ? WHERE position = 1').run(bytes);
    db.close();
    const divergence = { position: 1, fault: "the event's bytes do not have the hash stored with them" };
    expect(await desk.verify({ threads })).toMatchObject({ ok: false, divergence });
  });

  it.each([MIDDLE, UNREAD])('finds a price of %s that was changed under its old hash', async (date) => {
    const { desk, lines, positionOf } = await ledger();
    const position = positionOf('prices-recorded', date);
    const db = new Database(join(desk.location, 'log.sqlite')).exec('DROP TRIGGER events_never_change');
    const bytes = Buffer.from(lines[position - 1]!.replace(',10000"', ',10001"'));
    db.prepare('UPDATE events SET bytes = ? WHERE position = ?').run(bytes, position);
    db.close();
    const divergence = { position, fault: "the event's bytes do not have the hash stored with them" };
    expect(await desk.verify({ threads })).toMatchObject({ ok: false, divergence });
  });
});
