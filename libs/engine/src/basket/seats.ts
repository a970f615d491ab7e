import { absolute, compareText, daysBetween, ONE, toFixed } from '#basics';
import type { Day } from '../calculation/day.js';
import type { Security } from '../inputs/facts.js';
import type { Selection } from '../rulebook/basket-method.js';

export interface Seat {
  readonly security: Security;
  /** 0 if the rule book's own filters found it; otherwise the fallback that did, from 1. */
  readonly step: number;
}

/**
 * Picks up to `selection.seats` securities, at most one for each issuer. `steps` give the candidates under the rule
 * book's filters and then under each fallback. A step keeps the earlier picks, and runs only if more are needed.
 */
export function fillSeats(day: Day, selection: Selection, steps: readonly (() => readonly Security[])[]): Seat[] {
  const previous = day.calendar.previous(day.date);
  const targetDays = toFixed(selection.target_duration) * 365n;
  const seats = new Map<string, Seat>();
  for (const [step, eligible] of steps.entries()) {
    if (seats.size >= selection.seats) break;
    const ranked = eligible()
      .map((security) => ({
        security,
        distance: absolute(BigInt(daysBetween(day.date, security.maturityDate)) * ONE - targetDays),
        amount: day.facts.amount(security, previous),
      }))
      .sort(
        (a, b) =>
          Number(a.distance - b.distance) || Number(b.amount - a.amount) || compareText(a.security.id, b.security.id),
      );
    for (const { security } of ranked) {
      if (seats.size < selection.seats && !seats.has(security.issuer)) seats.set(security.issuer, { security, step });
    }
  }
  return [...seats.values()];
}
