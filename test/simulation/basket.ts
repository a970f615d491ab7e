import { Fraction } from '../support/fraction.js';
import { bondsIn, GRADES, LEAST_AMOUNT, MOST_MONTHS, type Bond, type Rules } from './bonds.js';
import { businessDay, daysFrom, grown, isOpen, latest, plusDays, plusMonths, valueOf, type Facts } from './market.js';

// The basket's day, as the methodology words it: every bond is screened afresh, and returns are weighted bond by bond.

const PAR = '10000';

export interface Member {
  id: string;
  face: string;
  price: string;
  accrued: string;
  weight: string;
  /** Whether it is below the rating floor, and stays for the rest of the month. */
  inGrace: boolean;
}

export interface BasketDay {
  date: string;
  level: string;
  gross_price?: string;
  clean_price?: string;
  settledTo?: string;
  members?: Member[];
  held?: boolean;
  /** The rules that had work to do, so that a run can show what it has tried. */
  happenings?: string[];
}

function meetsFloor(facts: Facts, { id, issuer }: Bond, date: string) {
  const rated = (subject: string) => latest(facts, 'ratings', subject, plusDays(date, -1))?.value;
  return GRADES.passing.includes(rated(`,${id}`) ?? rated(`${issuer},`) ?? 'unrated');
}

function metFloorThisMonth(facts: Facts, bond: Bond, date: string) {
  const days = Array.from({ length: Number(date.slice(8)) }, (_, back) => plusDays(date, -back));
  return days.some((day) => meetsFloor(facts, bond, day));
}

function defaultDayOf(facts: Facts, { issuer }: Bond) {
  const [date, time] = valueOf(facts, 'defaults', issuer)?.split('T') ?? [];
  if (!date) return 'never';
  return isOpen(facts, date) && time! < '19:00' ? date : businessDay(facts, date, 1);
}

const faceOf = (facts: Facts, { id, amount }: Bond, date: string) =>
  latest(facts, 'amounts', id, date)?.value ?? amount;

/** Why a bond is out on a day, or that it is `in` or in `grace`. */
function verdictOn(rules: Rules, facts: Facts, before: BasketDay, date: string, bond: Bond) {
  const member = before.members?.find(({ id }) => id === bond.id);
  const defaultDay = defaultDayOf(facts, bond);
  if (bond.issued >= date) return 'not issued';
  if (bond.matures <= (before.settledTo ?? date)) return 'matured';
  if (bond.matures <= plusMonths(date, rules.leastMonths)) return 'too short';
  if (bond.matures > plusMonths(date, MOST_MONTHS)) return 'too long';
  if (Number(faceOf(facts, bond, before.date)) < LEAST_AMOUNT) return 'too small';
  if (defaultDay < date || (defaultDay === date && rules.leaves === 'before-return')) return 'default';
  if (meetsFloor(facts, bond, date)) return member || latest(facts, 'prices', bond.id, before.date) ? 'in' : 'waiting';
  if (member && defaultDay === date) return 'in';
  if (!member || rules.downgrade !== 'month-end') return 'rating';
  // Grace that has been published is not taken back by a correction that goes forward.
  const promised = member.inGrace && before.date.slice(0, 7) === date.slice(0, 7);
  return promised || metFloorThisMonth(facts, bond, date) ? 'grace' : 'rating';
}

const couponOf = ({ rate, perYear }: Bond) =>
  Fraction.of(rate)
    .times(PAR)
    .over(100 * perYear)
    .round(18);

/** The coupon dates from maturity back to the last that is not after `date`. */
function couponDates({ matures, perYear }: Bond, date: string) {
  const dates = [matures];
  while (dates.at(-1)! > date) dates.push(plusMonths(matures, (-12 / perYear) * dates.length));
  return dates;
}

function accruedOn(bond: Bond, date: string) {
  const [last, next] = couponDates(bond, date).reverse() as [string, string?];
  return next ? couponOf(bond).times(daysFrom(last, date)).over(daysFrom(last, next)).round(18).toString() : '0';
}

/** Cuts each issuer that is over its cap, gives what is left to the others pro rata, and looks again. */
function cappedWeights(holdings: { bond: Bond; value: Fraction }[], capped: Bond[] = []): [Fraction[], boolean] {
  const isCapped = ({ issuer }: Bond) => capped.some((other) => other.issuer === issuer);
  const worth = (counts: (bond: Bond) => boolean) =>
    Fraction.sum(holdings, ({ bond, value }) => (counts(bond) ? value : 0));
  const issuerWorth = ({ issuer }: Bond) => worth((other) => other.issuer === issuer);
  const left = Fraction.of(1).minus(Fraction.sum(capped, ({ cap }) => cap));
  const weightPerWon = left.over(worth((bond) => !isCapped(bond)));
  const over = holdings.find(({ bond }) => !isCapped(bond) && issuerWorth(bond).times(weightPerWon).exceeds(bond.cap));
  if (over) return cappedWeights(holdings, [...capped, over.bond]);
  const weights = holdings.map(({ bond, value }) =>
    isCapped(bond) ? value.times(bond.cap).over(issuerWorth(bond)) : value.times(weightPerWon),
  );
  return [weights, capped.length > 0];
}

/** The day after `before`, or the bonds that lack a price for it. */
export function basketDay(rules: Rules, facts: Facts, before: BasketDay, date: string): BasketDay | string[] {
  const from = before.settledTo ?? date;
  const settledTo = [from, businessDay(facts, date, 1)].sort()[1]!;
  const happenings: string[] = [];
  const holdings = bondsIn(facts).flatMap((bond) => {
    const verdict = verdictOn(rules, facts, before, date, bond);
    const member = before.members?.find(({ id }) => id === bond.id);
    if (verdict === 'grace' || verdict === 'waiting') happenings.push(verdict);
    else if (member && verdict !== 'in') happenings.push(`exit, ${member.inGrace ? 'after grace' : verdict}`);
    if (verdict !== 'in' && verdict !== 'grace') return [];
    const inDefault = defaultDayOf(facts, bond) === date;
    const redeemed = bond.matures <= settledTo && !inDefault;
    const face = faceOf(facts, bond, before.date);
    const coupons = couponDates(bond, from).filter((due) => from < due && due <= settledTo).length;
    const happened = {
      [bond.issued >= before.date ? 'entry, new issue' : 'entry']: before.members && !member,
      'amount changed': member && member.face !== face,
      'default day': inDefault,
      redemption: redeemed,
      coupon: coupons > 0,
    };
    happenings.push(...Object.keys(happened).filter((what) => happened[what]));
    return {
      ...{ bond, face, inDefault, inGrace: verdict === 'grace', cash: couponOf(bond).times(coupons) },
      old: member?.price ?? valueOf(facts, 'prices', bond.id, before.date) ?? '',
      price: redeemed ? PAR : (valueOf(facts, 'prices', bond.id, date) ?? ''),
      oldAccrued: member?.accrued ?? accruedOn(bond, from),
      accrued: accruedOn(bond, settledTo),
    };
  });
  for (const which of ['old', 'price'] as const) {
    const unpriced = holdings.filter((holding) => !holding[which]);
    if (unpriced.length > 0) return unpriced.map(({ bond }) => bond.id);
  }

  const [weights, capped] = cappedWeights(
    holdings.map(({ bond, face, old }) => ({ bond, value: Fraction.of(face).times(old) })),
  );
  type Gain = (holding: (typeof holdings)[number]) => Fraction;
  const gross: Gain = ({ price, old }) => Fraction.of(price).minus(old);
  const total: Gain = (holding) => gross(holding).plus(holding.cash);
  const clean: Gain = (holding) => gross(holding).minus(holding.accrued).plus(holding.oldAccrued);
  const grownBy = (gain: Gain, level = before.level) =>
    grown(
      level,
      Fraction.sum([...holdings.entries()], ([at, it]) => weights[at]!.times(gain(it)).over(it.old)).plus(1),
    );
  const moves = holdings.filter(({ inDefault }) => !inDefault).map((holding) => total(holding).over(holding.old));
  return {
    date,
    settledTo,
    level: grownBy(total),
    gross_price: grownBy(gross, before.gross_price),
    clean_price: grownBy(clean, before.clean_price),
    members: holdings.map(({ bond: { id }, face, price, accrued, inGrace }, at) => ({
      ...{ id, face, price, accrued, inGrace },
      weight: weights[at]!.round(12).toString(),
    })),
    held: moves.some((move) => move.exceeds('0.05') || move.times(-1).exceeds('0.05')),
    happenings: capped ? [...happenings, 'cap binds'] : happenings,
  };
}
