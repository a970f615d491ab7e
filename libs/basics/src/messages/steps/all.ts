import { AUDIT_STEPS } from './audit.js';
import { DELIVERY_STEPS } from './delivery.js';
import { GOVERNANCE_STEPS } from './governance.js';
import { INDICES_STEPS } from './indices.js';
import { INTRADAY_STEPS } from './intraday.js';
import { LEDGER_STEPS } from './ledger.js';
import { LOG_STEPS } from './log.js';
import { MARKET_STEPS } from './market.js';

/** Everything that a message may advise its reader to do next. */
export const STEPS = {
  ...DELIVERY_STEPS,
  ...GOVERNANCE_STEPS,
  ...INDICES_STEPS,
  ...INTRADAY_STEPS,
  ...LEDGER_STEPS,
  ...LOG_STEPS,
  ...MARKET_STEPS,
  ...AUDIT_STEPS,
};
