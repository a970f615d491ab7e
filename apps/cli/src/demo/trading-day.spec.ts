import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { inav, preOpen, rejections, ticks, valuationItems } from '#intraday';
import { connectLedger } from '#operations';
import { buildDemo } from './build.js';
import { DemoDay, TRADING_DAY } from './trading-day.js';

it("plays the demo's day through its default, and resumes where it was stopped", { timeout: 180_000 }, async () => {
  const folder = mkdtempSync(join(tmpdir(), 'demo-day-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const { date, funds } = TRADING_DAY;
  const seed = 7;
  await buildDemo(folder, seed);
  const stop = new AbortController();
  const onMinute = ({ time }: { time: string }) => (time.includes('T13:35') ? stop.abort() : undefined);
  await new DemoDay().play(folder, { seed, signal: stop.signal, onMinute });
  const day = new DemoDay();
  await day.play(folder, { seed });

  const ledger = await connectLedger(folder, { clock: day.clock });
  onTestFinished(() => ledger.close());
  await ledger.read((view) => {
    const rows = [...ticks(view, { date }, day.clock()).rows];
    expect(rows).toHaveLength(421 * 6);
    // From the default at 13:30 to the committee's decision at 13:45.
    const gaps = rows.filter(({ status }) => status !== 'sent').map(({ id, status }) => `${id} ${status}`);
    expect(gaps).toEqual(Array(15).fill(`${funds.short} unpriced`));
    const sources = (fund: string) => inav(view, fund, { at: `${date}T16:00` }).holdings.map(({ source }) => source);
    expect(sources(funds.financial)).toEqual(expect.arrayContaining(['curve', 'trade', 'committee', 'write-down']));
    expect(sources(funds.short)).toContain('distressed');
    expect(sources(funds.yen)).toContain('quote');
    expect(preOpen(view, date).filter(({ result }) => result === 'fail')).toEqual([]);
    expect(valuationItems(view, { from: date }).map(({ event }) => event)).toEqual(
      expect.arrayContaining(['downgrade', 'default']),
    );
    expect([...rejections(view, date).rows].length).toBeGreaterThan(5);
  });
});
