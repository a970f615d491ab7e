import { createHash, hash, type Hash } from 'node:crypto';
import { ESTIMATE_ERROR, toFixed } from '#basics';
import type { OpenBasket } from '../basket/open.js';
import type { Sleeve } from '../rulebook/rulebook.js';
import { eachWeight, weightOf, type OpenSleeve } from './weights.js';

/** The digest covers each weight rounded half-up to this many decimals. */
const DIGEST_DECIMALS = 12;
/** Scales the product of a sleeve's weight and a group's share, which has 36 decimals, to the digest's 12. */
const TO_DIGEST_UNITS = 1e-24;

const [LINE_FEED, COMMA, ZERO] = [10, 44, 48];
/** The most bytes that a weight takes in a line, with its comma and its line feed. */
const LONGEST_WEIGHT = 18;
const BUFFER = Buffer.allocUnsafeSlow(1 << 15);

/** Hashes lines of `id,weight` as bytes. A string for each would cost more than all else in the digest. */
class Lines {
  /** Made only if the lines do not all fit in the buffer. */
  private hasher: Hash | undefined;
  private length = 0;

  add(id: string, weight: number): void {
    if (this.length + id.length + LONGEST_WEIGHT > BUFFER.length) this.flush();
    if (!this.addAscii(id)) this.flush().update(id);
    let at = this.length;
    BUFFER[at++] = COMMA;
    const millions = Math.floor(weight / 1e6);
    if (millions > 0) at = writeDigits(millions | 0, at, 1);
    at = writeDigits((weight - millions * 1e6) | 0, at, millions > 0 ? 6 : 1);
    BUFFER[at++] = LINE_FEED;
    this.length = at;
  }

  digest(): string {
    return this.hasher ? this.flush().digest('hex') : hash('sha256', BUFFER.subarray(0, this.length));
  }

  private addAscii(text: string): boolean {
    let bits = 0;
    for (let at = 0; at < text.length; at++) bits |= BUFFER[this.length + at] = text.charCodeAt(at);
    if (bits < 128) this.length += text.length;
    return bits < 128;
  }

  private flush(): Hash {
    const bytes = BUFFER.subarray(0, this.length);
    this.length = 0;
    return (this.hasher ??= createHash('sha256')).update(bytes);
  }
}

/** Writes a number into the buffer, padded with zeros to `atLeast` digits, and returns the offset after it. */
function writeDigits(number: number, start: number, atLeast: number): number {
  let end = start + 1;
  for (let next = 10; next <= number || end - start < atLeast; next *= 10) end++;
  for (let at = end - 1, rest = number; at >= start; at--, rest = (rest / 10) | 0) BUFFER[at] = ZERO + (rest % 10);
  return end;
}

/**
 * Adds a line for each member. A float estimate of the weight is enough to round it, unless the estimate is within its
 * own error of a half. Only then is the exact weight worked out.
 */
function addBasket(lines: Lines, sleeve: Sleeve, { memberRows, values, groups, groupOf }: OpenBasket): void {
  const sleeveWeight = toFixed(sleeve.weight);
  const rates = groups.map(({ share, value }) => (Number(sleeveWeight * share) * TO_DIGEST_UNITS) / Number(value));
  const estimates = values.estimates();
  const exact = (row: number): number =>
    Number(weightOf(sleeveWeight, groups[groupOf[row]!]!, values.get(row), DIGEST_DECIMALS));
  for (let row = 0; row < estimates.length; row++) {
    const estimate = estimates[row]! * rates[groupOf[row]!]!;
    const nearest = Math.floor(estimate + 0.5);
    const isSure = estimate > 0 && Math.abs(estimate - nearest) + 2 * ESTIMATE_ERROR * estimate < 0.5;
    lines.add(memberRows.ids[row]!, isSure ? nearest : exact(row));
  }
}

/** SHA-256 of one line `id,weight` for each constituent, sleeve by sleeve, with the weight in units of 10^-12. */
export function weightsDigest(sleeves: readonly OpenSleeve[]): string {
  const lines = new Lines();
  for (const part of sleeves) {
    if (part.memberRows) addBasket(lines, part.sleeve, part);
    else eachWeight(part, DIGEST_DECIMALS, (id, weight) => lines.add(id, Number(weight)));
  }
  return lines.digest();
}
