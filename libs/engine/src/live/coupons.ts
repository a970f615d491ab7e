import { remembered, type Fixed, type IsoDate } from '#basics';
import { CouponHistory } from '../calculation/coupon-history.js';
import { COUNT_COUPONS, type CouponException } from '../calculation/coupons.js';
import type { Quote, Security } from '../inputs/facts.js';
import type { PreviousClose } from './previous-close.js';

/** The coupons that leave a security's price during one day, and so become a holder's cash. */
export class LiveCoupons {
  private readonly from: IsoDate;
  private readonly history: CouponHistory;
  private readonly exceptions = new Map<string, readonly CouponException[]>();
  private readonly scheduled = new Map<string, Fixed | undefined>();

  constructor(private readonly close: PreviousClose) {
    const { live, calendar, conventions, basis, previous } = close;
    const sources = basis.anySource ? [...basis.sources, ...live.priceSources(previous)] : basis.sources;
    this.from = conventions.settlementOf(previous);
    this.history = new CouponHistory(live.facts, calendar, conventions, sources, previous, this.from);
  }

  /** The coupons that left a price worked out from a yield. Such a price follows the coupon schedule exactly. */
  bySchedule(security: Security): Fixed {
    return this.fallingDue(security) ?? 0n;
  }

  /**
   * The coupons that left a market price. They are counted as a close counts them, so that a coupon which the evaluator
   * paid on another day is not counted twice. Undefined if a coupon is due whose amount only a price row can give.
   */
  ofMarketPrice(security: Security, closing?: Quote): Fixed | undefined {
    const { close, from } = this;
    const flows = close.flowsOf(security);
    const stated = closing?.figure('coupon');
    // A security that is still held on or after its maturity has not paid its last coupon yet.
    if (security.maturityDate <= from)
      return flows.schedule && !security.exCouponDays ? (stated ?? flows.lastCoupon) : 0n;
    if (!stated && this.fallingDue(security) === undefined) return 0n;
    const { cash, doubts } = COUNT_COUPONS[close.live.calculation.statedCoupons]({
      flows,
      from,
      to: close.settlement,
      exceptions: remembered(this.exceptions, security.id, () => this.history.exceptionsOf(security)),
      stated,
      statedBefore: close.quoteOn(close.previous, security.id)?.figure('coupon'),
      redeemed: security.maturityDate <= close.settlement,
    });
    return doubts.some(({ kind }) => kind === 'coupon-unstated') ? undefined : cash;
  }

  /** Undefined if no coupon falls due. */
  private fallingDue(security: Security): Fixed | undefined {
    return remembered(this.scheduled, security.id, () => {
      const flows = this.close.flowsOf(security);
      const due = flows.coupons(flows.detachedBy(this.from), flows.detachedBy(this.close.settlement));
      return due.length > 0 ? due.reduce((sum, { amount }) => sum + amount, 0n) : undefined;
    });
  }
}
