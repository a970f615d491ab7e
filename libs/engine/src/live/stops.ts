import {
  gradeRank,
  message,
  RATING_SCALES,
  seoulTime,
  WITHDRAWN,
  type IsoDate,
  type Phrase,
  type RatingScale,
} from '#basics';
import type { Facts, Rating, Security } from '../inputs/facts.js';
import { instantAt, instantOf, type CreditRules, type Instant, type LiveFacts } from './inputs.js';
import { isGovernment, scaleOf } from './previous-close.js';

/** Why, and since when, a security has no price feed. */
export interface PricingStop {
  readonly at: Instant;
  /** The text of a recorded default, or else one of the `pricing-stop` messages. */
  readonly reason: Phrase;
  readonly position?: number;
}

const stopsPricing = ({ grade }: Rating): boolean => grade === 'D' || grade === WITHDRAWN;

/** Nothing outstanding: called, bought back or delisted. */
const redeemedEarly = (facts: Facts, security: Security, date: IsoDate): boolean =>
  security.amount > 0n && date < security.maturityDate && facts.amount(security, date) === 0n;

/**
 * Whether a security's pricing could stop at any time of the day. For most it cannot, so they are not checked each
 * minute.
 */
export function mayStop(facts: Facts, security: Security, date: IsoDate): boolean {
  return (
    facts.defaults(security.issuer, date).length > 0 ||
    facts.issuerRatings(security.issuer).some(stopsPricing) ||
    facts.securityRatings(security.id).some(stopsPricing) ||
    redeemedEarly(facts, security, date)
  );
}

/** The default of the security or its issuer that has been recorded by an instant. */
export function recordedDefaultOf(
  facts: Facts,
  security: Security,
  date: IsoDate,
  instant: Instant,
): PricingStop | undefined {
  const before = seoulTime(instant + 1);
  const failed = facts
    .defaults(security.issuer, date)
    .find(({ time, id = security.id }) => time < before && id === security.id);
  return (
    failed && {
      at: instantOf(failed.time),
      reason: failed.reason ?? message('pricing-stop.default'),
      position: failed.position,
    }
  );
}

/** KAP stops for a default. KIS also stops for a D rating, a lost rating and an early redemption. */
export function stopOf(
  { facts, calculation }: Pick<LiveFacts, 'facts' | 'calculation'>,
  security: Security,
  rules: CreditRules,
  date: IsoDate,
  instant: Instant,
): PricingStop | undefined {
  const before = seoulTime(instant + 1);
  const failed = recordedDefaultOf(facts, security, date, instant);
  if (failed || rules === 'KAP') return failed;
  for (const scale of RATING_SCALES) {
    const rating = calculation.ratingOf(facts, security, scale, before);
    const lost = rating?.grade === WITHDRAWN && scale === scaleOf(security) && !isGovernment(security);
    if (rating && (lost || rating.grade === 'D')) {
      return {
        at: instantOf(rating.time),
        reason: message(lost ? 'pricing-stop.rating-withdrawn' : 'pricing-stop.rated-d'),
        position: rating.position,
      };
    }
  }
  return redeemedEarly(facts, security, date)
    ? { at: instantAt(date, '00:00'), reason: message('pricing-stop.redeemed-early') }
    : undefined;
}

/**
 * The financial supervisor's loss provisions, in percent. Each row covers the grades down to the one that it names. The
 * short-term grades are this project's own mapping of the long-term ones.
 */
const PROVISIONS: readonly (Readonly<Record<RatingScale, string>> & { readonly percent: string })[] = [
  { long: 'BBB-', short: 'A3-', percent: '0.85' },
  { long: 'BB-', short: 'A3-', percent: '7' },
  { long: 'B-', short: 'B-', percent: '20' },
  { long: 'C', short: 'C', percent: '50' },
  { long: 'D', short: 'D', percent: '100' },
];

/** The guideline minimum haircut for a rating, in percent. A withdrawn rating has none. */
export function leastHaircut({ scale, grade }: Pick<Rating, 'scale' | 'grade'>): string | undefined {
  if (grade === WITHDRAWN) return undefined;
  return PROVISIONS.find((band) => gradeRank(scale, grade) <= gradeRank(scale, band[scale]))?.percent;
}
