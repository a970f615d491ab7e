import { LOG_STEPS } from './log.js';

/** Everything that a message may advise its reader to do next. */
export const STEPS = {
  ...LOG_STEPS,
};
