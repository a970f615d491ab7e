import { isWeekend, required, type IsoDate } from '#basics';
import { BUILT_IN_RULE_BOOKS } from '#engine';
import { bufferSource } from '#intake';
import { closeIndices, defineIndex, importFile, loadBuiltInCalendars, type Ledger, type Progress } from '#ledger';
import { syntheticMarket, type Story } from './market/index.js';

export const DEMO_PERIOD = { from: '2024-12-30', to: '2025-12-30' } as const;

async function openOn(calendar: string): Promise<(date: IsoDate) => boolean> {
  const { closed } = required((await loadBuiltInCalendars([calendar]))[0], calendar);
  return (date) => !isWeekend(date) && !closed.has(date);
}

/** Fills a new ledger with a synthetic year, and publishes all five built-in indices from it. */
export async function buildDemo(ledger: Ledger, seed: number, progress?: Progress): Promise<Story> {
  const calendars = { isSeoulOpen: await openOn('KRX'), isTokyoOpen: await openOn('TOKYO') };
  const { files, story } = syntheticMarket({ seed, ...DEMO_PERIOD, ...calendars });
  for (const rulebook of BUILT_IN_RULE_BOOKS.keys())
    await defineIndex(ledger, 'operator', { rulebook, baseDate: DEMO_PERIOD.from });
  for (const [kind, text] of Object.entries(files)) {
    await importFile(ledger, 'operator', { kind, source: bufferSource(`synthetic-${kind}.csv`, Buffer.from(text)) });
  }
  await closeIndices(ledger, 'operator', { through: story.lastDay }, progress);
  return story;
}
