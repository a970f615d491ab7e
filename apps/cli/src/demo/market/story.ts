import { addMonths, seoulTimeAt, type IsoDate, type SeoulTime } from '#basics';
import type { Dice } from './dice.js';
import { CAST, type Issuer } from './issuers.js';
import { amountOf, type Security, type Setting } from './securities.js';

export interface BuyBack {
  readonly date: IsoDate;
  readonly id: string;
  /** What is outstanding afterwards, in won. */
  readonly amount: string;
  /** Whether `amount` is below an index's minimum, so that the bond leaves the index. */
  readonly leaves: boolean;
}

/** The scripted events of a synthetic market, for the demo's tour or a test to refer to. */
export interface Story {
  /** The last business day, through which every index can be closed. */
  readonly lastDay: IsoDate;
  /** Issuers too large for their caps in the financial bond index. */
  readonly capped: { readonly bank: string; readonly other: string };
  /** `ids` stay in the financial bond index until the grace period ends, and leave it on `leavesOn`. */
  readonly downgrade: {
    readonly date: IsoDate;
    readonly issuer: string;
    readonly rating: string;
    readonly leavesOn: IsoDate;
    readonly ids: readonly string[];
  };
  /** `ids` were in the financial bond index. `shortIds` stay in the short-term one that day, at a distressed price. */
  readonly default: {
    readonly date: IsoDate;
    readonly time: SeoulTime;
    readonly issuer: string;
    readonly ids: readonly string[];
    readonly shortIds: readonly string[];
  };
  readonly buyBacks: readonly BuyBack[];
  /**
   * A month's first business day on which too little short-term paper qualifies. The basket needs seven members, and
   * finds only six even after all three steps by which its rule book widens the selection.
   */
  readonly paperShortage: IsoDate;
  readonly missingKofr: IsoDate;
  /** A day on which KOSPI 200 rises by more than 1%. Chance adds others. */
  readonly kospiRise: IsoDate;
  /** Seoul business days without yen prices. A short period may have none. */
  readonly tokyoHolidays: readonly IsoDate[];
}

/** An issuer's plain bonds that mature more than `least` and less than `most` months after `date`. */
function bondsOf(all: readonly Security[], issuer: Issuer, date: IsoDate, least: number, most: number): Security[] {
  return all.filter(
    (security) =>
      security.issuer === issuer &&
      security.programme.kind === 'bond' &&
      security.programme.feature === undefined &&
      security.maturityDate > addMonths(date, least) &&
      security.maturityDate < addMonths(date, most),
  );
}

export function storyOf(securities: readonly Security[], { timeline, plot }: Setting, dice: Dice): Story {
  const members = (issuer: Issuer, date: IsoDate): Security[] => bondsOf(securities, issuer, date, 13, 23);
  const idsOf = (bonds: readonly Security[]): string[] => bonds.map(({ id }) => id);
  const buyBack = (issuer: Issuer, date: IsoDate, leaves: boolean): BuyBack => {
    const { id, billions } = dice.pick(members(issuer, date));
    return { date, id, amount: amountOf(leaves ? 30 : billions - 100), leaves };
  };
  return {
    lastDay: timeline.day(timeline.days.length - 1),
    capped: { bank: CAST.cappedBank.name, other: CAST.cappedCard.name },
    downgrade: {
      date: plot.downgrade,
      issuer: CAST.downgraded.name,
      rating: 'A+',
      leavesOn: plot.graceEnds,
      ids: idsOf(members(CAST.downgraded, plot.downgrade)),
    },
    default: {
      date: plot.defaultDay,
      time: seoulTimeAt(plot.defaultDay, '14:20'),
      issuer: CAST.defaults.name,
      ids: idsOf(members(CAST.defaults, plot.defaultDay)),
      shortIds: idsOf(bondsOf(securities, CAST.defaults, plot.defaultDay, 0, 5)),
    },
    buyBacks: [buyBack(CAST.buysBackSome, plot.buyBackSome, false), buyBack(CAST.buysBackMost, plot.buyBackMost, true)],
    paperShortage: plot.paperShortage,
    missingKofr: plot.missingKofr,
    kospiRise: plot.rally,
    tokyoHolidays: [...timeline.tokyoHolidays],
  };
}
