import { counted, listed, remembered, type IsoDate } from '#basics';
import { STATED_COUPON_DAYS, type Fallback, type Remark } from '#engine';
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

export function describeRemark({ kind, id }: Remark): string {
  switch (kind) {
    case 'coupon-unscheduled':
      return `${id} stated a coupon that was counted, although its terms have none within ${STATED_COUPON_DAYS} days. Check its terms`;
    case 'not-repaid':
      return `${id} had been counted as repaid, and came back at its distressed price for its issuer's default day`;
    case 'no-yield':
      return `${id} is inflation-linked, and was left out of each average for which its price row has no figure`;
  }
}

/** Gathers the notes of many days, so that each is said once. */
export class CloseNotes {
  private readonly dates = new Map<string, IsoDate[]>();

  /** `before` is the calculation version of the index's previous publication, if it has one. */
  add(publication: Publication, remarks: readonly Remark[], before: number | undefined): void {
    const { date, calculation } = publication;
    const upgrade =
      `Calculation version ${calculation} takes over from version ${before}. Earlier days stay as published, and ` +
      '`index-ledger verify` lists those on which it would differ. Its first day is';
    const ofDay = [...(calculation > (before ?? calculation) ? [upgrade] : []), ...remarks.map(describeRemark)];
    const notes = [...ofDay.map((note) => [note, date] as const), ...notesOf(publication)];
    for (const [note, dated] of notes) remembered(this.dates, note, () => []).push(dated);
  }

  lines(): string[] {
    return [...this.dates].map(([note, dates]) => `${note}: ${listed(dates, 5)}.`);
  }
}
