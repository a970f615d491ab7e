import { shellWord, type FrontEnd, type StepWordings } from '#basics';
import { AUDIT_STEPS } from './audit.js';
import { DELIVERY_STEPS } from './delivery.js';
import { GOVERNANCE_STEPS } from './governance.js';
import { INDICES_STEPS } from './indices.js';
import { INTRADAY_STEPS } from './intraday.js';
import { LEDGER_STEPS } from './ledger.js';
import { LOG_STEPS } from './log.js';
import { MARKET_STEPS } from './market.js';

/** The compiler refuses this until every next step has been worded as a command or a flag. */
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

/** Such as `kind=bond|bill`, which shows the choices and is not meant to be typed as it stands. */
const PATTERN = /^[\w:]+=(?:%|[\w|-]+)$/;

function option(name: string, value: string | undefined): string {
  const flag = `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
  return value === undefined ? flag : `${flag} ${PATTERN.test(value) ? value : shellWord(value)}`;
}

export const COMMAND_LINE: FrontEnd = { option, steps };
