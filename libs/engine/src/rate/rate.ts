import {
  absolute,
  daysBetween,
  divideHalfUp,
  fixedText,
  later,
  message,
  ONE,
  OutsideCalendar,
  toFixed,
  type Fixed,
  type IsoDate,
} from '#basics';
import { allOrBlocked, Blocked, type Contribution, type Day, type Fallback, type Hold } from '../calculation/day.js';
import type { Fixing, Suspension } from '../inputs/facts.js';
import type { RateMethod } from '../rulebook/rate-method.js';

/** The date that a rate has accrued to. Undefined before the first close. */
interface RateState {
  readonly through?: IsoDate;
}

/** The value taken for one date of a series, in percent. */
export interface AppliedRate {
  readonly value: Fixed;
  readonly fixing: Fixing;
  readonly fallback?: Fallback;
  readonly suspension?: Suspension;
}

export interface ExtraRate {
  readonly before: AppliedRate;
  readonly now: AppliedRate;
  readonly earned: boolean;
}

export interface RateResult extends Contribution {
  readonly kind: 'rate';
  readonly method: RateMethod;
  readonly appliedRate: AppliedRate;
  readonly extra: ExtraRate | undefined;
  /** In percent a year, with the extra rate if it was earned. */
  readonly rate: Fixed;
  readonly from: IsoDate;
  readonly days: number;
  readonly state: RateState;
}

function read({ facts }: Day, method: RateMethod, series: string, date: IsoDate): AppliedRate {
  const fixing =
    facts.fixing(series, date) ?? (method.missing === 'carry' ? facts.lastFixing(series, date) : undefined);
  if (fixing === undefined) {
    throw new Blocked([message('close.no-fixing', { series, date, orEarlier: method.missing === 'carry' })]);
  }
  const value = toFixed(fixing.value);
  if (fixing.date === date) return { value, fixing };
  return { value, fixing, fallback: { kind: 'carried-fixing', id: series, date, usedDate: fixing.date } };
}

function substitute(
  { facts, calculation }: Day,
  method: RateMethod,
  date: IsoDate,
  suspension: Suspension,
): AppliedRate {
  for (const { series, take, add_spread, max_age_days } of method.substitutes) {
    const fixing =
      take === 'latest-released'
        ? calculation.latestRelease(facts, series, date, max_age_days)
        : facts.fixing(series, date);
    if (fixing === undefined) continue;
    if (add_spread && suspension.spread === undefined) {
      throw new Blocked([message('close.no-spread', { substitute: series, series: method.series, date })]);
    }
    const value = toFixed(fixing.value) + (add_spread ? toFixed(suspension.spread ?? '0') : 0n);
    const fallback = {
      kind: 'substitute-rate',
      id: method.series,
      date,
      usedSeries: series,
      usedDate: fixing.date,
    } as const;
    return { value, fixing, fallback, suspension };
  }
  const substitutes = method.substitutes.map(({ series }) => series);
  throw new Blocked([message('close.no-substitute', { series: method.series, date, substitutes })]);
}

function rateFor(day: Day, method: RateMethod, businessDay: IsoDate): AppliedRate {
  const date = day.calendar.back(businessDay, method.lag);
  const suspension = method.substitutes.length > 0 ? day.facts.suspension(method.series, date) : undefined;
  return suspension ? substitute(day, method, date, suspension) : read(day, method, method.series, date);
}

function extraFor(day: Day, method: RateMethod): ExtraRate | undefined {
  if (method.extra === undefined) return undefined;
  const { series, rise } = method.extra;
  const [before, now] = allOrBlocked([
    () => read(day, method, series, day.calendar.previous(day.date)),
    () => read(day, method, series, day.date),
  ]);
  const nonsense = [before, now].find(({ value }) => value <= 0n)?.fixing;
  if (nonsense) throw new Blocked([message('close.no-rise', { series, value: nonsense.value, date: nonsense.date })]);
  // now / before − 1 ≥ rise / 100, without dividing: a rise of exactly 1% must count.
  return { before, now, earned: (now.value - before.value) * 100n * ONE >= toFixed(rise) * before.value };
}

function holdsOf(day: Day, method: RateMethod, now: AppliedRate): Hold[] {
  if (method.tolerance === undefined) return [];
  try {
    const before = rateFor(day, method, day.calendar.previous(day.date));
    if (absolute(now.value - before.value) <= toFixed(method.tolerance)) return [];
    return [{ kind: 'move', id: method.series, from: fixedText(before.value), to: fixedText(now.value) }];
  } catch (error) {
    // The first day may have nothing to be compared with.
    if (error instanceof Blocked || error instanceof OutsideCalendar) return [];
    throw error;
  }
}

/** `return = rate / 100 × days / basis`, for the days from where the last close stopped. */
export function accrueRate(day: Day, method: RateMethod, state: RateState): RateResult {
  const [appliedRate, extra] = allOrBlocked([() => rateFor(day, method, day.date), () => extraFor(day, method)]);
  const untilNext = method.accrual === 'until-next';
  const from = state.through ?? (untilNext ? day.date : day.start);
  const through = later(from, untilNext ? day.calendar.next(day.date) : day.date);
  const days = daysBetween(from, through);
  const rate = appliedRate.value + (extra?.earned ? toFixed(method.extra?.rate ?? '0') : 0n);
  const earned = divideHalfUp(rate * ONE * BigInt(days), BigInt(100 * method.basis));
  const years = divideHalfUp(BigInt(method.term_days) * ONE * ONE, 365n);
  const whole = (sum: bigint): Contribution['measured']['ytm'] => ({ weight: ONE * ONE, sum });
  return {
    kind: 'rate',
    method,
    appliedRate,
    extra,
    rate,
    from,
    days,
    // All of a rate's return is interest, which a clean price level leaves out.
    returns: { level: earned, gross_price: earned, clean_price: 0n },
    measured: { duration: whole(years), remaining_life: whole(years), convexity: whole(0n), ytm: whole(rate * ONE) },
    holds: holdsOf(day, method, appliedRate),
    fallbacks: [appliedRate, extra?.before, extra?.now].flatMap((taken) => taken?.fallback ?? []),
    remarks: [],
    state: { through },
  };
}
