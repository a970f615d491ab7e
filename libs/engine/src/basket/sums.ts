import { dayNumber, divideHalfUp, ONE } from '#basics';
import { riskAt } from '#bonds';
import type { Contribution, Day, Term } from '../day.js';
import type { Mark } from '../state.js';
import type { Group } from './caps.js';
import type { Outcome } from './close.js';
import { accruedOf } from './marks.js';
import type { Holding } from './open.js';

/** One group's exact sums. Those of face × a price have 36 decimals; those of value × a measure, 54. */
class GroupSums {
  worth = 0n;
  cash = 0n;
  accrual = 0n;
  /** The value of the members that the averages leave out. */
  unmeasured = 0n;
  duration = 0n;
  convexity = 0n;
  ytm = 0n;
  /** value × days, so with 36 decimals. */
  life = 0n;
}

/** Adds a basket up in whole numbers, and divides once for each group rather than once for each bond. */
export class BasketSums {
  private readonly groups = new Map<Group, GroupSums>();
  private readonly today: number;
  private readonly wants: Readonly<Record<'clean' | 'duration' | 'convexity' | 'ytm' | 'life', boolean>>;

  constructor({ book, date }: Day) {
    this.today = dayNumber(date);
    this.wants = {
      clean: book.other_levels.includes('clean_price'),
      duration: book.averages.includes('duration'),
      convexity: book.averages.includes('convexity'),
      ytm: book.averages.includes('ytm'),
      life: book.averages.includes('remaining_life'),
    };
  }

  add(holding: Holding, { mark: after, cash, worth }: Outcome, measured: boolean): void {
    const { face, value, group, before } = holding;
    let sums = this.groups.get(group);
    if (sums === undefined) this.groups.set(group, (sums = new GroupSums()));
    sums.worth += worth;
    if (cash !== 0n) sums.cash += face * cash;
    if (this.wants.clean) sums.accrual += face * (accruedOf(after) - accruedOf(before));
    if (measured) this.measure(sums, value, after);
    else sums.unmeasured += value;
  }

  totals(): Pick<Contribution, 'returns' | 'measured'> {
    const total = (amountOf: (sums: GroupSums, group: Group) => bigint, scale: bigint, divisor = 1n): Term => {
      let sum = 0n;
      for (const [group, sums] of this.groups) {
        sum += divideHalfUp(group.share * amountOf(sums, group) * scale, group.value * divisor);
      }
      return sum;
    };
    return {
      returns: {
        level: total(({ worth, cash }, { value }) => worth + cash - value, ONE),
        gross_price: total(({ worth }, { value }) => worth - value, ONE),
        clean_price: total(({ worth, accrual }, { value }) => worth - accrual - value, ONE),
      },
      measured: {
        weight: total(({ unmeasured }, { value }) => value - unmeasured, ONE),
        duration: total(({ duration }) => duration, 1n),
        convexity: total(({ convexity }) => convexity, 1n),
        ytm: total(({ ytm }) => ytm, 1n),
        remaining_life: total(({ life }) => life, ONE, 365n),
      },
    };
  }

  /** Values in the price row win; any that it lacks are worked out from the price. */
  private measure(sums: GroupSums, value: bigint, { quote, security, settlement, price }: Mark): void {
    const { wants } = this;
    let risk: ReturnType<typeof riskAt> | undefined;
    if (wants.duration) {
      sums.duration += value * (quote?.duration ?? (risk ??= riskAt(security.flows, settlement, price)).duration);
    }
    if (wants.convexity) {
      sums.convexity += value * (quote?.convexity ?? (risk ??= riskAt(security.flows, settlement, price)).convexity);
    }
    if (wants.ytm) sums.ytm += value * (quote?.ytm ?? (risk ?? riskAt(security.flows, settlement, price)).ytm);
    if (wants.life) sums.life += value * BigInt(security.maturityDay - this.today);
  }
}
