import type { FrontEnd, StepWordings } from '#basics';
import { LOG_STEPS } from './log.js';

/** The compiler refuses this until every next step has been worded as a command or a flag. */
const steps: StepWordings = {
  ...LOG_STEPS,
};

export const COMMAND_LINE: FrontEnd = {
  option: (name) => `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`,
  steps,
};
