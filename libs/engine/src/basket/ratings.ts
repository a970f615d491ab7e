import { gradeRank, WITHDRAWN, type RatingScale, type SeoulTime } from '#basics';
import type { Facts, Rating, Security } from '../facts.js';

/** Among the agencies' last ratings before the time, the lowest. A withdrawal counts only if no grade stands. */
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

/** A security's own rating beats its issuer's. */
export function ratingOf(facts: Facts, security: Security, scale: RatingScale, before: SeoulTime): Rating | undefined {
  const own = lowestRating(facts.securityRatings(security.id), scale, before);
  if (own && own.grade !== WITHDRAWN) return own;
  return lowestRating(facts.issuerRatings(security.issuer), scale, before) ?? own;
}

export function meetsFloor(rating: Rating | undefined, floor: string): boolean {
  if (rating === undefined || rating.grade === WITHDRAWN) return false;
  return gradeRank(rating.scale, rating.grade) <= gradeRank(rating.scale, floor);
}

/** The rating change that took a security below the floor where it now is. Undefined if it never met the floor. */
export function fallBelow(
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
