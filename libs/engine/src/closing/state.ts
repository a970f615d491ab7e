import type { DecimalText, IsoDate } from '#basics';
import { withBasketPrices } from '../basket/resume.js';
import type { SleeveState } from '../basket/state.js';
import type { Calculation } from '../calculation/versions.js';
import type { Facts } from '../inputs/facts.js';
import { basketsOf, type LevelName, type RuleBook } from '../rulebook/rulebook.js';

export type Levels = { readonly level: DecimalText } & Readonly<Partial<Record<LevelName, DecimalText>>>;

/** All that one close hands to the next. */
export interface IndexState {
  readonly date: IsoDate;
  readonly levels: Levels;
  readonly sleeves: ReadonlyMap<string, SleeveState>;
  /** The version that closed the day. Undefined for the state that an index opens with. */
  readonly calculation?: Calculation;
}

/**
 * A stored state holds no prices, so this looks them up again. `book` and `facts` must be the ones that the state's day
 * was published with.
 */
export function withMemberPrices(book: RuleBook, facts: Facts, state: IndexState): IndexState {
  const { date, calculation } = state;
  if (calculation === undefined) return state;
  const sleeves = new Map(state.sleeves);
  for (const { name, method } of basketsOf(book)) {
    const stored = sleeves.get(name);
    if (!stored) continue;
    const day = { facts, calculation, calendar: facts.calendar(book.calendar), date };
    sleeves.set(name, withBasketPrices(day, method, stored));
  }
  return { ...state, sleeves };
}
