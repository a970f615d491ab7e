import { GOVERNANCE_KINDS } from './governance.js';
import { INDEX_KINDS } from './index-rulings.js';
import type { DecisionKind } from './kind.js';
import { MARKET_KINDS } from './market.js';
import { VALUATION_KINDS } from './valuation.js';

/**
 * The kinds of decision that are proposed in a YAML or JSON document. Corrections come from a vendor's file instead.
 */
export const DECISION_KINDS: ReadonlyMap<string, DecisionKind> = new Map(
  [...MARKET_KINDS, ...INDEX_KINDS, ...VALUATION_KINDS, ...GOVERNANCE_KINDS].map((kind) => [kind.name, kind]),
);
