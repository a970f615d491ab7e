import { addMonths, dateOf, monthOf, required, yearOf, type IsoDate } from '#basics';
import type { Dice } from './dice.js';
import type { Issuer } from './issuers.js';
import { weekdayFrom, type Timeline } from './timeline.js';

/** What moves the whole market on one day. Rates are in percent. */
export interface Conditions {
  readonly shortRate: number;
  /** How much a won yield rises for each extra year of remaining life. */
  readonly slope: number;
  /** Multiplies every issuer's spread. */
  readonly credit: number;
  readonly yenRate: number;
  readonly wonPer100Yen: number;
  readonly kospi200: number;
}

export class Economy {
  private readonly days: Conditions[];

  /** Rates wander, but are drawn back to where they began, so that a long period stays believable. */
  constructor(timeline: Timeline, rallyDay: IsoDate, dice: Dice) {
    const start: Conditions = {
      shortRate: 3.2 + dice.noise(0.15),
      slope: 0.08,
      credit: 1,
      yenRate: 0.05 + dice.noise(0.05),
      wonPer100Yen: 910 + dice.noise(15),
      kospi200: 350 + dice.noise(10),
    };
    let last = start;
    const wander = (key: keyof Conditions, step: number): number =>
      last[key] + (start[key] - last[key]) * 0.004 + dice.noise(step);
    this.days = timeline.days.map((day) => {
      last = {
        shortRate: wander('shortRate', 0.014),
        slope: wander('slope', 0.006),
        credit: wander('credit', 0.008),
        yenRate: wander('yenRate', 0.005),
        wonPer100Yen: wander('wonPer100Yen', 4.5),
        kospi200: last.kospi200 * (day === rallyDay ? 1.018 : 1.0002 + dice.noise(0.009)),
      };
      return last;
    });
  }

  on(at: number): Conditions {
    return required(this.days[at], `the conditions of day ${at}`);
  }

  /** An issuer's yield in percent, for this remaining life in years. */
  yieldOf(issuer: Pick<Issuer, 'currency' | 'spread'>, at: number, years: number): number {
    const { shortRate, slope, credit, yenRate } = this.on(at);
    if (issuer.currency === 'JPY') return yenRate + 0.08 * years;
    return shortRate + slope * years + issuer.spread * credit * (0.7 + 0.15 * years);
  }
}

const bankYield = (economy: Economy, at: number, years: number): number =>
  economy.yieldOf({ currency: 'KRW', spread: 0.22 }, at, years);

/** A month's deposit rate is dated its first day, and comes out late in the month after. */
function depositRates(timeline: Timeline, economy: Economy, dice: Dice): string[] {
  const rows: string[] = [];
  const first = addMonths(dateOf(yearOf(timeline.from), monthOf(timeline.from), 1), -2);
  for (let month = first; ; month = addMonths(month, 1)) {
    const next = addMonths(month, 1);
    const released = weekdayFrom(dateOf(yearOf(next), monthOf(next), 26));
    if (released > timeline.to) return rows;
    const at = timeline.days.findIndex((day) => day >= month);
    rows.push(`${month},BOK-DEPOSIT-1Y,${(bankYield(economy, at, 1) + dice.noise(0.03)).toFixed(2)},${released}`);
  }
}

export function fixingRows(timeline: Timeline, economy: Economy, missingKofr: IsoDate, dice: Dice): string[] {
  const daily = timeline.days.flatMap((day, at) => {
    const { shortRate, kospi200, wonPer100Yen } = economy.on(at);
    const oneYear = bankYield(economy, at, 1);
    const fixings = {
      'KAP-CD-1Y': (oneYear + 0.04 + dice.noise(0.002)).toFixed(3),
      'KIS-CD-1Y': (oneYear + 0.035 + dice.noise(0.002)).toFixed(3),
      'KIS-BANK-AAA-1Y': oneYear.toFixed(3),
      CD91: (bankYield(economy, at, 0.25) + 0.02).toFixed(2),
      ...(day !== missingKofr && { KOFR: (shortRate - 0.03 + dice.noise(0.02)).toFixed(3) }),
      KOSPI200: kospi200.toFixed(2),
      JPYKRW100: wonPer100Yen.toFixed(2),
    };
    return Object.entries(fixings).map(([series, value]) => `${day},${series},${value},`);
  });
  return [...daily, ...depositRates(timeline, economy, dice)];
}
