import type { Dice } from '../../apps/cli/src/demo/market/dice.js';
import { BASE_DATE, CALENDAR, plusDays, plusMonths, valueOf, type Fact, type Facts } from './market.js';

// The basket's rules and the synthetic bonds, which differ from seed to seed.

export interface Rules {
  /** A member has more than this many months to run, and at most `MOST_MONTHS`. With 0 it stays until it is redeemed. */
  leastMonths: number;
  downgrade: 'month-end' | 'next-choice';
  leaves: 'before-return' | 'after-return';
}

export const MOST_MONTHS = 24;
export const LEAST_AMOUNT = 50e9;
export const GRADES = { passing: ['AAA', 'AA', 'AA-'], failing: ['A+', 'BBB'] };
const CAPS = { bank: '0.35', card: '0.12' };

export const rulesFrom = (dice: Dice): Rules => ({
  leastMonths: dice.pick([0, 12]),
  downgrade: dice.pick(['month-end', 'month-end', 'next-choice']),
  leaves: dice.pick(['before-return', 'after-return']),
});

export const basketBook = ({ leastMonths, downgrade, leaves }: Rules) => ({
  id: 'basket',
  name: 'Synthetic',
  currency: 'KRW',
  calendar: CALENDAR,
  base: { date: BASE_DATE, level: '100' },
  other_levels: ['gross_price', 'clean_price'],
  method: {
    kind: 'basket',
    schedule: 'daily',
    eligible: {
      kinds: ['bond'],
      credit: [{ min_rating: GRADES.passing.at(-1) }],
      maturity: { over: { months: leastMonths }, up_to: { months: MOST_MONTHS } },
      min_amount: String(LEAST_AMOUNT),
    },
    caps: Object.entries(CAPS).map(([sector, limit]) => ({ sectors: [sector], limit })),
    downgrade,
    default: { leaves },
    tolerance: '5',
  },
});

/** A, B and C are always members, so that the caps always leave room for 100%. */
const BOND_LIVES = {
  A: ['bank-a', 'stays'],
  B: ['bank-b', 'stays'],
  C: ['bank-c', 'stays'],
  D: ['bank-a', 'runs short'],
  E: ['card-x', 'stays'],
  F: ['card-x', 'comes into range'],
  G: ['card-y', 'runs short'],
  H: ['card-y', 'new'],
  J: ['bank-b', 'new'],
  K: ['card-z', 'stays'],
} as const;

export const BONDS = Object.keys(BOND_LIVES);
export const ANCHORS = BONDS.slice(0, 3);
export const ISSUERS = [...new Set(Object.values(BOND_LIVES).map(([issuer]) => issuer))];
export const SHAKY_ISSUERS = ISSUERS.filter((issuer) => issuer.startsWith('card'));

/** Each bond's terms. Its coupons, and its entry or exit, fall in the weeks that a run goes through. */
export function bondsFrom(dice: Dice, { leastMonths }: Rules): Fact[] {
  return Object.entries(BOND_LIVES).map(([id, [issuer, life]]) => {
    const soon = plusDays(BASE_DATE, dice.between(1, 14));
    const months = { stays: 18, new: 18, 'runs short': leastMonths, 'comes into range': MOST_MONTHS }[life];
    const matures = plusMonths(soon, months);
    // A whole number of periods before maturity, so that the first one is regular.
    const issued = plusMonths(matures, life === 'new' ? -months : -60);
    const coupon = [dice.between(150, 600) / 100, dice.pick([2, 4, 12])];
    const value = [issuer, 'bond', issuer.slice(0, 4), 'KRW', issued, matures, ...coupon, dice.between(50, 300) * 1e9];
    return { kind: 'securities', when: '', subject: id, value: value.join() };
  });
}

export function bondOf(id: string, terms: string) {
  const [issuer = '', , sector, , issued = '', matures = '', rate = '', perYear, amount = ''] = terms.split(',');
  return { id, issuer, cap: CAPS[sector as 'bank'], issued, matures, rate, perYear: Number(perYear), amount };
}
export type Bond = ReturnType<typeof bondOf>;

export const bondsIn = (facts: Facts) =>
  BONDS.flatMap((id) => {
    const terms = valueOf(facts, 'securities', id);
    return terms ? bondOf(id, terms) : [];
  });
