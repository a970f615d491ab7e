import { counted, listed, remembered, type IsoDate } from '#basics';
import type { Fallback } from '#engine';
import type { Publication } from './events.js';

export function describeFallback({ kind, id, usedSeries, count = 0 }: Fallback): string {
  switch (kind) {
    case 'carried-fixing':
      return `${id} had no fixing, and the last one before was carried`;
    case 'substitute-rate':
      return `${id} was suspended, and ${usedSeries} stood in`;
    case 'carried-price':
      return 'The last prices were carried, their market being closed';
    case 'empty-seats':
      return `The basket "${id}" has ${counted(count, 'seat')} that no security could fill`;
  }
}

/** What a reader of a publication should know beyond its figures, each with the date that it concerns. */
export function notesOf({ date, fallbacks = [], sleeves, accepted, override }: Publication): [string, IsoDate][] {
  const notes = fallbacks.map((fallback): [string, IsoDate] => [describeFallback(fallback), fallback.date]);
  for (const { waiting } of sleeves) {
    if (!waiting) continue;
    const names =
      waiting.count > 10
        ? `${waiting.ids.slice(0, 10).join(', ')} and ${waiting.count - 10} more`
        : listed(waiting.ids);
    notes.push([`${names} met the rules but had never been priced, and waited outside`, date]);
  }
  if (accepted) notes.push([`The move of ${listed(accepted.ids)} was accepted (${accepted.reason})`, date]);
  if (override) notes.push([`The committee's ruling at position ${override} set the level`, date]);
  return notes;
}

/** Gathers the notes of many days, so that each is said once. */
export class CloseNotes {
  private readonly dates = new Map<string, IsoDate[]>();

  add(publication: Publication): void {
    for (const [note, date] of notesOf(publication)) remembered(this.dates, note, () => []).push(date);
  }

  lines(): string[] {
    return [...this.dates].map(([note, dates]) => `${note}: ${listed(dates, 5)}.`);
  }
}
