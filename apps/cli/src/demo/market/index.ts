import { addMonths, LedgerError, RATING_SCALES, type IsoDate } from '#basics';
import { Dice } from './dice.js';
import { Economy, fixingRows } from './economy.js';
import { ISSUERS } from './issuers.js';
import { plotOf } from './plot.js';
import { priceRows } from './prices.js';
import { securitiesOf, securityRow } from './securities.js';
import { storyOf, type Story } from './story.js';
import { Timeline, type MarketPeriod } from './timeline.js';

export type { BuyBack, Story } from './story.js';

interface MarketOptions extends MarketPeriod {
  readonly seed: number;
  /** Multiplies the number of securities. About 200 are outstanding at scale 1. */
  readonly scale?: number;
}

interface SyntheticMarket {
  /** CSV text, in an order in which it can be imported. */
  readonly files: Record<'securities' | 'amounts' | 'ratings' | 'defaults' | 'fixings' | 'prices', string>;
  readonly story: Story;
}

/** The limit on the period's length times `scale`, because all the prices must fit in one string. */
const MOST_SCALED_DAYS = 25_000;

const csv = (header: string, rows: readonly string[]): string => `${header}\n${rows.join('\n')}\n`;

function ratingRows(from: IsoDate, { downgrade }: Story): string[] {
  const since = addMonths(from, -48);
  const opening = ISSUERS.flatMap((issuer) =>
    RATING_SCALES.flatMap((scale) => (issuer[scale] ? [`${since},${issuer.name},${scale},${issuer[scale]}`] : [])),
  );
  return [...opening, `${downgrade.date},${downgrade.issuer},long,${downgrade.rating}`];
}

/** A made-up market on which every built-in index closes on every day. The same options give the same bytes. */
export function syntheticMarket(options: MarketOptions): SyntheticMarket {
  const { seed, scale = 1 } = options;
  const timeline = new Timeline(options);
  const most = Math.floor(MOST_SCALED_DAYS / timeline.days.length);
  if (!Number.isInteger(scale) || scale < 1 || scale > most) {
    throw new LedgerError(
      'usage',
      `The scale cannot be ${scale}. For this period give a whole number from 1 to ${most}.`,
    );
  }
  const dice = (purpose: string): Dice => new Dice(seed, purpose);
  const plot = plotOf(timeline, dice('plot'));
  const economy = new Economy(timeline, plot.rally, dice('economy'));
  const setting = { timeline, plot, economy };
  const securities = securitiesOf(setting, scale, dice('securities'));
  const story = storyOf(securities, setting, dice('story'));
  const files = {
    securities: csv(
      'id,name,issuer,kind,sector,currency,issue_date,maturity_date,coupon_rate,coupons_per_year,amount,features',
      securities.map(securityRow),
    ),
    amounts: csv(
      'date,id,amount',
      story.buyBacks.map(({ date, id, amount }) => `${date},${id},${amount}`),
    ),
    ratings: csv('date,issuer,scale,rating', ratingRows(timeline.from, story)),
    defaults: csv('time,issuer,reason', [`${story.default.time},${story.default.issuer},Missed a loan repayment`]),
    fixings: csv('date,series,value,released', fixingRows(timeline, economy, plot.missingKofr, dice('fixings'))),
    prices: csv('date,id,dirty_price,ytm,duration,convexity', priceRows(securities, setting, dice('prices'))),
  };
  return { files, story };
}
