import { ONE, type Fixed } from '#basics';
import type { ScreenedMethod } from '../rulebook/basket-method.js';
import type { EntryRule } from './rules.js';

/** Any constant gives the same weights. */
const EQUAL_FACE: Fixed = 1_000_000_000n * ONE;

interface Weighting {
  /**
   * The face that a security is given. `outstanding` is its amount at the previous close. `peer` is the face of another
   * member. It is given only on a day with no scheduled rebalance, when the existing members keep their faces.
   */
  faceOf(outstanding: () => Fixed, peer: Fixed | undefined): Fixed;
  /** The rule that a rebalance records when a member's face changes. */
  readonly resized: EntryRule;
}

/** The weightings of a basket that chooses its own members. A supplied list brings its faces with it. */
export const WEIGHTINGS: Readonly<Record<ScreenedMethod['weighting'], Weighting>> = {
  'market-value': { faceOf: (outstanding) => outstanding(), resized: 'amount-changed' },
  'equal-face': { faceOf: (_, peer) => peer ?? EQUAL_FACE, resized: 'selected' },
};
