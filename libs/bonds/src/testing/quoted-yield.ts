import { FIXED_DECIMALS, LedgerError, powerOfTen, type Fixed, type IsoDate } from '#basics';
import type { CashFlows } from '../cash-flows.js';
import { SOLVED_DECIMALS } from '../floats.js';
import { priceFraction } from '../price.js';
import { truncated } from '../quotes.js';
import { remainingFlows } from '../remaining.js';
import { riskOf } from '../risk.js';

/** The yield truncated toward zero, as the Korea Exchange (3 decimals) and Japan's bill auctions (4) publish it. */
export function quotedYield(flows: CashFlows, settlement: IsoDate, dirtyPrice: Fixed, decimals: number): Fixed {
  if (decimals >= SOLVED_DECIMALS) throw new RangeError(`A quoted yield has fewer than ${SOLVED_DECIMALS} decimals`);
  const left = remainingFlows(flows, settlement);
  const { ytm, note } = riskOf(left, dirtyPrice);
  if (note !== undefined) throw new LedgerError('refused', note);
  const quoted = truncated(ytm, decimals);
  if (quoted !== ytm || quoted === 0n) return quoted;
  // The solver may have rounded up to this tick from just short of it. Only the exact price can tell.
  const [numerator, denominator] = priceFraction(left, quoted);
  const sign = quoted > 0n ? 1n : -1n;
  const fallsShort = (dirtyPrice * denominator - numerator) * sign > 0n;
  return fallsShort ? quoted - sign * powerOfTen(FIXED_DECIMALS - decimals) : quoted;
}
