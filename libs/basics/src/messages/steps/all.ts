import { DELIVERY_STEPS } from './delivery.js';
import { GOVERNANCE_STEPS } from './governance.js';
import { LEDGER_STEPS } from './ledger.js';
import { LOG_STEPS } from './log.js';

/** Everything that a message may advise its reader to do next. */
export const STEPS = {
  ...LOG_STEPS,
  ...LEDGER_STEPS,
  ...GOVERNANCE_STEPS,
  ...DELIVERY_STEPS,
};
