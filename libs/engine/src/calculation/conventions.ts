import type { Calendar, IsoDate } from '#basics';
import { CashFlows, type OddPeriods } from '#bonds';
import type { Facts, Security } from '../inputs/facts.js';
import type { Settlement } from '../rulebook/basket-method.js';
import type { Calculation } from './versions.js';

type KnownFlows = Readonly<Record<OddPeriods, WeakMap<Security, CashFlows>>>;

const noFlows = (): KnownFlows => ({ 'pro-rata': new WeakMap(), 'in-full': new WeakMap() });

/** Cash flows are shared by all indices and days. Only those of a bond with ex-coupon days depend on a calendar. */
const SHARED_FLOWS = noFlows();
const FLOWS_BY_CALENDAR = new WeakMap<Calendar, KnownFlows>();

/** How a set of prices is read: when a price settles, and what a bond pays under a calculation version. */
export class Conventions {
  constructor(
    readonly calculation: Calculation,
    /** The days on which trades settle. Ex-coupon days are counted in it too. */
    readonly calendar: Calendar,
    private readonly settlementDays: number = 1,
  ) {}

  /** By default a price settles on the next business day of the calendar that it is dated by. */
  static of(facts: Facts, calculation: Calculation, calendar: string, settlement?: Settlement): Conventions {
    return new Conventions(calculation, facts.calendar(settlement?.calendar ?? calendar), settlement?.days);
  }

  settlementOf(priceDate: IsoDate): IsoDate {
    return this.calendar.forward(priceDate, this.settlementDays);
  }

  flowsOf(security: Security): CashFlows {
    const { oddPeriods } = this.calculation;
    const calendar = security.exCouponDays ? this.calendar : undefined;
    if (calendar && !FLOWS_BY_CALENDAR.has(calendar)) FLOWS_BY_CALENDAR.set(calendar, noFlows());
    const known = ((calendar && FLOWS_BY_CALENDAR.get(calendar)) ?? SHARED_FLOWS)[oddPeriods];
    let flows = known.get(security);
    if (flows === undefined) known.set(security, (flows = new CashFlows(security, { oddPeriods, calendar })));
    return flows;
  }
}
