import { dayNumber, FIXED_DECIMALS, ONE, powerOfTen, toFixed, type Fixed, type IsoDate } from '#basics';
import { CashFlows, Curve, distressedValue, priceAt, riskAt, truncated, ZeroCurve, type Distress } from '#bonds';
import type { Dice } from './dice.js';
import { CAST } from './issuers.js';
import type { Security, Setting } from './securities.js';

/** What the downgrade adds to the issuer's yields, in percent. */
const DOWNGRADE_COST = 0.45;
const DISTRESS: Distress = { junkSpread: 12n * ONE, haircut: 35n * ONE };
const YIELD_UNIT = powerOfTen(FIXED_DECIMALS - 4);

const percent = (rate: number): Fixed => BigInt(Math.round(rate * 10_000)) * YIELD_UNIT;
/** Formats through a float, which is much faster. It loses nothing, because these figures have at most nine digits. */
const printed = (value: Fixed, decimals: number): string => (Number(value) / 1e18).toFixed(decimals);

function flowsOf({ issuer, programme, issueDate, maturityDate, couponRate }: Security): CashFlows {
  const { kind, couponsPerYear } = programme;
  return new CashFlows({
    kind,
    currency: issuer.currency,
    issueDate,
    maturityDate,
    interest: couponsPerYear === 0 ? 'discount' : 'coupon',
    couponRate: toFixed(couponRate),
    couponsPerYear,
    monthEnd: false,
  });
}

function governmentCurve({ economy }: Setting, at: number): ZeroCurve {
  const rateFor = (years: number): Fixed => percent(economy.yieldOf({ currency: 'KRW', spread: 0 }, at, years));
  return new ZeroCurve(new Curve([0, 1, 2, 3].map((years) => ({ days: 365 * years, rate: rateFor(years) }))));
}

function isPriced({ issuer, issueDate, maturityDate }: Security, at: number, { timeline, plot }: Setting): boolean {
  const day = timeline.day(at);
  if (issueDate > day || maturityDate <= timeline.settlement(at)) return false;
  if (issuer.currency === 'JPY') return !timeline.tokyoHolidays.has(day);
  return issuer !== CAST.defaults || day <= plot.defaultDay;
}

function dirtyPriceOf(security: Security, flows: CashFlows, at: number, setting: Setting, dice: Dice): Fixed {
  const { timeline, plot, economy } = setting;
  const { issuer, maturityDate, premium } = security;
  const day = timeline.day(at);
  const settlement = timeline.settlement(at);
  if (issuer === CAST.defaults && day === plot.defaultDay) {
    return distressedValue(flows, settlement, governmentCurve(setting, at), DISTRESS).dirtyPrice;
  }
  const years = (dayNumber(maturityDate) - dayNumber(settlement)) / 365;
  const penalty = issuer === CAST.downgraded && day >= plot.downgrade ? DOWNGRADE_COST : 0;
  const ytm = economy.yieldOf(issuer, at, years) + premium + penalty + dice.noise(0.0015);
  return priceAt(flows, settlement, percent(ytm));
}

/** Yield, duration and convexity are those of the price as printed. */
function priceCells(flows: CashFlows, settlement: IsoDate, exact: Fixed): string {
  const decimals = flows.terms.currency === 'KRW' ? 2 : 6;
  const price = truncated(exact, decimals);
  const { ytm, duration, convexity } = riskAt(flows, settlement, price);
  return `${printed(price, decimals)},${printed(ytm, 4)},${printed(duration, 4)},${printed(convexity, 4)}`;
}

/** The rows of the prices file, joined into one string for each day. */
export function priceRows(securities: readonly Security[], setting: Setting, dice: Dice): string[] {
  const { timeline } = setting;
  const listed = securities.map((security) => ({ security, flows: flowsOf(security) }));
  return timeline.days.map((day, at) => {
    const rows: string[] = [];
    for (const { security, flows } of listed) {
      if (!isPriced(security, at, setting)) continue;
      const price = dirtyPriceOf(security, flows, at, setting, dice);
      rows.push(`${day},${security.id},${priceCells(flows, timeline.settlement(at), price)}`);
    }
    return rows.join('\n');
  });
}
