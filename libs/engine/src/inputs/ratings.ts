import { gradeRank, WITHDRAWN, type Feature, type RatingScale, type SeoulTime } from '#basics';
import type { Facts, Rating, Security } from './facts.js';

/**
 * The lowest of each agency's last rating before the time. A withdrawal counts only if no agency still gives a grade.
 */
export function lowestRating(history: readonly Rating[], scale: RatingScale, before: SeoulTime): Rating | undefined {
  let lowest: Rating | undefined;
  let withdrawal: Rating | undefined;
  const agencies: string[] = [];
  for (let at = history.length - 1; at >= 0; at--) {
    const rating = history[at];
    if (rating?.scale !== scale || rating.time >= before || agencies.includes(rating.agency)) continue;
    agencies.push(rating.agency);
    if (rating.grade === WITHDRAWN) withdrawal ??= rating;
    else if (!lowest || gradeRank(scale, rating.grade) >= gradeRank(scale, lowest.grade)) lowest = rating;
  }
  return lowest ?? withdrawal;
}

/** Gives the rating that counts for a security just before a time. */
export type RatingRule = (
  facts: Facts,
  security: Security,
  scale: RatingScale,
  before: SeoulTime,
) => Rating | undefined;

/** A security's own rating beats its issuer's. */
export const ownRatingFirst: RatingRule = (facts, security, scale, before) => {
  const own = lowestRating(facts.securityRatings(security.id), scale, before);
  if (own && own.grade !== WITHDRAWN) return own;
  return lowestRating(facts.issuerRatings(security.issuer), scale, before) ?? own;
};

const rankOf = ({ scale, grade }: Rating): number => gradeRank(scale, grade);

/** What lets a security be rated above its issuer. */
const CREDIT_SUPPORT: readonly Feature[] = ['guaranteed', 'secured', 'abs', 'mbs'];

/**
 * Whether the agency that gave a security's own rating has since downgraded the issuer to below that rating, and has
 * not raised it back. Affirming an issuer that was always rated lower, as with a guaranteed bond, is not a downgrade.
 * If the issuer's earlier rating is not on record, it is assumed to equal the security's, unless the security has one
 * of the `CREDIT_SUPPORT` features.
 */
function isOutdated(security: Security, own: Rating, ofIssuer: readonly Rating[]): boolean {
  const supported = CREDIT_SUPPORT.some((feature) => security.features.includes(feature));
  const graded = ofIssuer.filter(({ agency, grade }) => agency === own.agency && grade !== WITHDRAWN);
  const isCut = (rating: Rating, at: number): boolean =>
    rating.time > own.time &&
    rankOf(rating) > rankOf(own) &&
    (rating.grade === 'D' || rankOf(rating) > rankOf(graded[at - 1] ?? (supported ? rating : own)));
  return rankOf(graded.at(-1) ?? own) > rankOf(own) && graded.some(isCut);
}

/**
 * As `ownRatingFirst`, until the same agency downgrades the issuer to below the security. Then the lower of the two
 * ratings counts.
 */
export const ownRatingUntilIssuerIsCut: RatingRule = (facts, security, scale, before) => {
  const first = ownRatingFirst(facts, security, scale, before);
  const ownHistory = facts.securityRatings(security.id);
  if (first === undefined || ownHistory.length === 0) return first;
  const counts = (rating: Rating): boolean => rating.scale === scale && rating.time < before;
  const ofIssuer = facts.issuerRatings(security.issuer).filter(counts);
  const byAgency = new Map(ownHistory.filter(counts).map((rating) => [rating.agency, rating]));
  const outdated = [...byAgency.values()].some((own) => own.grade !== WITHDRAWN && isOutdated(security, own, ofIssuer));
  const issuers = outdated ? lowestRating(ofIssuer, scale, before) : undefined;
  return issuers && rankOf(issuers) > rankOf(first) ? issuers : first;
};

export function meetsFloor(rating: Rating | undefined, floor: string): boolean {
  if (rating === undefined || rating.grade === WITHDRAWN) return false;
  return gradeRank(rating.scale, rating.grade) <= gradeRank(rating.scale, floor);
}

/** For a security rated below `floor`: the rating change that took it below. Undefined if it never met the floor. */
export function fallBelow(
  ratingOf: RatingRule,
  facts: Facts,
  security: Security,
  scale: RatingScale,
  floor: string,
  before: SeoulTime,
): Rating | undefined {
  return [...facts.securityRatings(security.id), ...facts.issuerRatings(security.issuer)]
    .filter((change) => change.scale === scale && change.time < before)
    .sort((a, b) => (a.time < b.time ? 1 : -1))
    .find((change) => meetsFloor(ratingOf(facts, security, scale, change.time), floor));
}
