import {
  absolute,
  decimalsOf,
  divideHalfUp,
  FIXED_DECIMALS,
  fixedText,
  isPositive,
  message,
  ONE,
  powerOfTen,
  rescale,
  scaledText,
  SIGNIFICANT_DIGITS,
  toFixed,
  toScaled,
  type DecimalText,
  type IsoDate,
} from '#basics';
import { closeBasket, type BasketResult } from '../basket/close.js';
import { openBasket } from '../basket/open.js';
import { underDaysCalculation } from '../basket/resume.js';
import type { SleeveState } from '../basket/state.js';
import {
  allOrBlocked,
  Blocked,
  TERM_DECIMALS,
  type Day,
  type Fallback,
  type Hold,
  type Remark,
  type ScaledTerm,
} from '../calculation/day.js';
import type { Calculation } from '../calculation/versions.js';
import { weightsDigest } from './digest.js';
import type { Facts, LevelOverride } from '../inputs/facts.js';
import { accrueRate, type RateResult } from '../rate/rate.js';
import {
  AVERAGE_NAMES,
  levelNamesOf,
  sleevesOf,
  type AverageName,
  type LevelName,
  type RuleBook,
  type Sleeve,
} from '../rulebook/rulebook.js';
import type { IndexState, Levels } from './state.js';
import type { OpenSleeve } from './weights.js';

export type SleeveResult = (RateResult | BasketResult) & { readonly sleeve: Sleeve };
export type Averages = Readonly<Partial<Record<AverageName, DecimalText>>>;

export interface DayResult {
  readonly calculation: Calculation;
  readonly book: RuleBook;
  /** With the day's date and levels. */
  readonly state: IndexState;
  /** Fractions, not percent. */
  readonly returns: Readonly<Partial<Record<LevelName, DecimalText>>>;
  readonly averages: Averages;
  readonly weightsDigest: string;
  readonly sleeves: readonly SleeveResult[];
  readonly holds: readonly Hold[];
  readonly fallbacks: readonly Fallback[];
  readonly remarks: readonly Remark[];
  readonly override: LevelOverride | undefined;
}

/** The decimals of a sleeve's weight times a `ScaledTerm`, with no rounding. */
const BLEND_DECIMALS = FIXED_DECIMALS + TERM_DECIMALS;

function blend(sleeves: readonly SleeveResult[], termOf: (result: SleeveResult) => ScaledTerm): bigint {
  return sleeves.reduce((sum, result) => sum + toFixed(result.sleeve.weight) * termOf(result), 0n);
}

/**
 * level × (1 + return), rounded to `SIGNIFICANT_DIGITS`, and then to the rule book's decimals if `carry` is `rounded`.
 */
function grow(book: RuleBook, level: DecimalText, blended: bigint): DecimalText {
  const decimals = decimalsOf(level) + BLEND_DECIMALS;
  const exact = toScaled(level, decimalsOf(level)) * (powerOfTen(BLEND_DECIMALS) + blended);
  const excess = powerOfTen(Math.max(0, String(absolute(exact)).length - SIGNIFICANT_DIGITS));
  const grown = divideHalfUp(exact, excess) * excess;
  const kept = book.carry === 'rounded' ? book.decimals : decimals;
  const carried = scaledText(rescale(grown, decimals, kept), kept);
  if (!isPositive(carried)) throw new Blocked([message('close.level-not-positive', { level: carried })]);
  return carried;
}

function averagesOf(book: RuleBook, sleeves: readonly SleeveResult[]): Averages {
  const averages: Partial<Record<AverageName, DecimalText>> = {};
  for (const name of AVERAGE_NAMES.filter((wanted) => book.averages.includes(wanted))) {
    if (name === 'members') {
      averages[name] = String(
        sleeves.reduce((sum, part) => sum + (part.kind === 'basket' ? part.memberRows.length : 0), 0),
      );
      continue;
    }
    const weight = blend(sleeves, ({ measured }) => measured[name].weight);
    const sum = blend(sleeves, ({ measured }) => measured[name].sum);
    if (weight > 0n) averages[name] = fixedText(divideHalfUp(sum * ONE, weight));
  }
  return averages;
}

function dayOf(calculation: Calculation, book: RuleBook, facts: Facts, state: IndexState, date: IsoDate): Day {
  return { calculation, book, facts, calendar: facts.calendar(book.calendar), date, start: state.date };
}

/** Where a sleeve starts the day. */
function stateOf(
  day: Day,
  { name, method }: Sleeve,
  { sleeves, calculation = day.calculation }: IndexState,
): SleeveState {
  const state = sleeves.get(name) ?? {};
  return method.kind === 'rate' || calculation === day.calculation ? state : underDaysCalculation(day, method, state);
}

/** Calculates one day from the previous state and the facts. The result includes the next state. Throws `Blocked`. */
export function closeDay(
  calculation: Calculation,
  book: RuleBook,
  facts: Facts,
  state: IndexState,
  date: IsoDate,
): DayResult {
  const day = dayOf(calculation, book, facts, state, date);
  const closeSleeve = (sleeve: Sleeve): SleeveResult => {
    const { method } = sleeve;
    const before = stateOf(day, sleeve, state);
    const result =
      method.kind === 'rate' ? accrueRate(day, method, before) : closeBasket(day, { ...sleeve, method }, before);
    return { ...result, sleeve };
  };
  const sleeves = allOrBlocked(sleevesOf(book).map((sleeve) => () => closeSleeve(sleeve)));
  const override = facts.override(date);
  const returns: Partial<Record<LevelName, DecimalText>> = {};
  const levels: Partial<Record<LevelName, DecimalText>> = {};
  for (const name of levelNamesOf(book)) {
    const blended = blend(sleeves, (result) => result.returns[name]);
    returns[name] = scaledText(blended, BLEND_DECIMALS);
    // A level that an amendment adds starts from the total return level.
    levels[name] = override?.levels[name] ?? grow(book, state.levels[name] ?? state.levels.level, blended);
  }
  return {
    calculation,
    book,
    state: {
      date,
      levels: levels as Levels,
      sleeves: new Map(sleeves.map((part) => [part.sleeve.name, part.state])),
      calculation,
    },
    returns,
    averages: averagesOf(book, sleeves),
    weightsDigest: weightsDigest(sleeves),
    sleeves,
    holds: sleeves.flatMap((part) => part.holds),
    fallbacks: sleeves.flatMap((part) => part.fallbacks),
    remarks: sleeves.flatMap((part) => part.remarks),
    override,
  };
}

/** A day's members and weights, which can be worked out before that day's prices are known. */
export function openDay(
  calculation: Calculation,
  book: RuleBook,
  facts: Facts,
  state: IndexState,
  date: IsoDate,
): readonly OpenSleeve[] {
  const day = dayOf(calculation, book, facts, state, date);
  const open = (sleeve: Sleeve): OpenSleeve => {
    const { method } = sleeve;
    if (method.kind === 'rate') return { sleeve };
    return { sleeve, ...openBasket(day, { ...sleeve, method }, stateOf(day, sleeve, state)) };
  };
  return allOrBlocked(sleevesOf(book).map((sleeve) => () => open(sleeve)));
}
