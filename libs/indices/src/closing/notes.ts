import { english, message, remembered, type IsoDate, type Message } from '#basics';
import { STATED_COUPON_DAYS, type Fallback, type Remark } from '#engine';
import type { Publication } from './events.js';

export function describeFallback({ kind, id, usedSeries = '', count = 0 }: Fallback): Message {
  switch (kind) {
    case 'carried-fixing':
      return message('note.carried-fixing', { series: id });
    case 'substitute-rate':
      return message('note.substitute-rate', { series: id, substitute: usedSeries });
    case 'carried-price':
      return message('note.carried-price');
    case 'empty-seats':
      return message('note.empty-seats', { sleeve: id, count });
  }
}

/** What a reader of a publication should know beyond its figures, each with the date that it concerns. */
export function notesOf({ date, fallbacks = [], sleeves, accepted, override }: Publication): [Message, IsoDate][] {
  const notes = fallbacks.map((fallback): [Message, IsoDate] => [describeFallback(fallback), fallback.date]);
  for (const { waiting } of sleeves) {
    if (!waiting) continue;
    const ids = waiting.ids.slice(0, 10);
    notes.push([message('note.never-priced', { ids, more: waiting.count - ids.length }), date]);
  }
  if (accepted) notes.push([message('note.accepted', { ids: accepted.ids, reason: accepted.reason }), date]);
  if (override) notes.push([message('note.overridden', { position: override }), date]);
  return notes;
}

export function describeRemark({ kind, id }: Remark): Message {
  switch (kind) {
    case 'coupon-unscheduled':
      return message('note.coupon-unscheduled', { id, days: STATED_COUPON_DAYS });
    case 'coupon-withheld':
      return message('note.coupon-withheld', { id, days: STATED_COUPON_DAYS });
    case 'off-schedule':
      return message('note.off-schedule', { id });
    case 'no-accrued':
      return message('note.no-accrued', { id });
    case 'not-repaid':
      return message('note.not-repaid', { id });
    case 'no-yield':
      return message('note.no-yield', { id });
  }
}

/** Gathers the notes of many days, so that each is said once. */
export class CloseNotes {
  /** Keyed by each note's English. */
  private readonly notes = new Map<string, { readonly note: Message; readonly dates: IsoDate[] }>();

  /** `before` is the calculation version of the index's previous publication, if it has one. */
  add(publication: Publication, remarks: readonly Remark[], before: number | undefined): void {
    const { date, calculation } = publication;
    const upgrade = message('note.new-calculation', { version: calculation, before: before ?? calculation });
    const ofDay = [...(calculation > (before ?? calculation) ? [upgrade] : []), ...remarks.map(describeRemark)];
    const notes = [...ofDay.map((note) => [note, date] as const), ...notesOf(publication)];
    for (const [note, dated] of notes)
      remembered(this.notes, english(note), () => ({ note, dates: [] })).dates.push(dated);
  }

  lines(): Message[] {
    return Array.from(this.notes.values(), (dated) => message('note.on-dates', dated));
  }
}
