import {
  daysBetween,
  divideHalfUp,
  FIXED_DECIMALS,
  fixedText,
  LedgerError,
  ONE,
  powerOfTen,
  type Fixed,
  type IsoDate,
} from '#basics';
import type { CashFlows } from './cash-flows.js';
import { SOLVED_DECIMALS } from './floats.js';
import { priceAt, priceFraction } from './price.js';
import { DAYS_A_YEAR, remainingFlows, requireOutstanding } from './remaining.js';
import { riskOf } from './risk.js';
import { HUNDRED_PERCENT } from './terms.js';

/** A rate in percent a year. The same number means a lower price as a discount rate than as a yield. */
export interface RateQuote {
  readonly basis: 'yield' | 'discount-rate';
  readonly rate: Fixed;
}

const PERCENT_DAYS = HUNDRED_PERCENT * BigInt(DAYS_A_YEAR);

/** Cut toward zero at up to 18 decimals, as Korean and Japanese quotes are. */
export function truncated(value: Fixed, decimals: number): Fixed {
  return value - (value % powerOfTen(FIXED_DECIMALS - decimals));
}

/** The discount, times `PERCENT_DAYS`. */
function discountOn(face: Fixed, rate: Fixed, days: number): bigint {
  if (rate * BigInt(days) < PERCENT_DAYS) return face * rate * BigInt(days);
  throw new LedgerError(
    'invalid',
    `A discount rate of ${fixedText(rate)}% for ${days} days leaves nothing of the face. Give it in percent a year.`,
  );
}

/** What is paid for paper at a discount rate: the face less the discount, which is truncated to a whole unit. */
export function discountProceeds(face: Fixed, rate: Fixed, days: number): Fixed {
  return face - (discountOn(face, rate, days) / (PERCENT_DAYS * ONE)) * ONE;
}

/** The dirty price for a quote, half-up at 18 decimals. */
export function priceOfQuote(flows: CashFlows, settlement: IsoDate, { basis, rate }: RateQuote): Fixed {
  if (basis === 'yield') return priceAt(flows, settlement, rate);
  requireOutstanding(flows, settlement);
  if (flows.paysCoupons) throw new LedgerError('invalid', 'A coupon bond has no discount rate. Quote its yield.');
  const discount = discountOn(flows.redemption, rate, daysBetween(settlement, flows.terms.maturityDate));
  return divideHalfUp(flows.redemption * PERCENT_DAYS - discount, PERCENT_DAYS);
}

/** The yield truncated toward zero, as the Korea Exchange (3 decimals) and Japan's bill auctions (4) publish it. */
export function quotedYield(flows: CashFlows, settlement: IsoDate, dirtyPrice: Fixed, decimals: number): Fixed {
  if (decimals >= SOLVED_DECIMALS) throw new RangeError(`A quoted yield has fewer than ${SOLVED_DECIMALS} decimals`);
  const left = remainingFlows(flows, settlement);
  const { ytm, note } = riskOf(left, dirtyPrice);
  if (note !== undefined) throw new LedgerError('refused', `No yield can be quoted. ${note}`);
  const quoted = truncated(ytm, decimals);
  if (quoted !== ytm || quoted === 0n) return quoted;
  // The solver may have rounded up to this tick from just short of it. Only the exact price can tell.
  const [numerator, denominator] = priceFraction(left, quoted);
  const sign = quoted > 0n ? 1n : -1n;
  const fallsShort = (dirtyPrice * denominator - numerator) * sign > 0n;
  return fallsShort ? quoted - sign * powerOfTen(FIXED_DECIMALS - decimals) : quoted;
}
