import {
  daysBetween,
  divideHalfUp,
  FIXED_DECIMALS,
  fixedText,
  LedgerError,
  message,
  powerOfTen,
  type Fixed,
  type IsoDate,
} from '#basics';
import type { CashFlows } from './cash-flows.js';
import { priceAt } from './price.js';
import { DAYS_A_YEAR, requireKnownPayments, requireOutstanding } from './remaining.js';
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

/** The dirty price for a quote, half-up at 18 decimals. */
export function priceOfQuote(flows: CashFlows, settlement: IsoDate, { basis, rate }: RateQuote): Fixed {
  if (basis === 'yield') return priceAt(flows, settlement, rate);
  requireOutstanding(flows, settlement);
  requireKnownPayments(flows);
  if (flows.schedule) throw new LedgerError('invalid', message('bond.no-discount-rate'));
  const days = daysBetween(settlement, flows.terms.maturityDate);
  const left = PERCENT_DAYS - rate * BigInt(days);
  if (left > 0n) return divideHalfUp(flows.redemption * left, PERCENT_DAYS);
  throw new LedgerError('invalid', message('bond.discount-too-high', { rate: fixedText(rate), days }));
}
