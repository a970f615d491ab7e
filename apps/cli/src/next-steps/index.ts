import { shellWord, type FrontEnd, type StepWordings } from '#basics';
import { AUDIT_STEPS } from './audit.js';
import { DELIVERY_STEPS } from './delivery.js';
import { GOVERNANCE_STEPS } from './governance.js';
import { INDICES_STEPS } from './indices.js';
import { INTRADAY_STEPS } from './intraday.js';
import { LEDGER_STEPS } from './ledger.js';
import { LOG_STEPS } from './log.js';
import { MARKET_STEPS } from './market.js';

/** The command line's wording of every next step that a message can suggest. A missing one is a compile error. */
const steps: StepWordings = {
  ...DELIVERY_STEPS,
  ...GOVERNANCE_STEPS,
  ...INDICES_STEPS,
  ...INTRADAY_STEPS,
  ...LEDGER_STEPS,
  ...LOG_STEPS,
  ...MARKET_STEPS,
  ...AUDIT_STEPS,
};

/**
 * Matches a value such as `kind=bond|bill`. It lists choices and is not to be typed as it stands, so it is not quoted.
 */
const PATTERN = /^[\w:]+=(?:%|[\w|-]+)$/;

function option(name: string, value: string | undefined): string {
  const flag = `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
  return value === undefined ? flag : `${flag} ${PATTERN.test(value) ? value : shellWord(value)}`;
}

export const COMMAND_LINE: FrontEnd = { option, steps };
