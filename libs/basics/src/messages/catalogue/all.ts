import { LOG_KEYS } from './log-keys.js';
import { LOG_STORES } from './log-stores.js';
import { LOG } from './log.js';
import { SERVICE_MESSAGES } from './service.js';

/** Every error, hold and warning, by its code. Programs rely on the codes, so a released one is never renamed. */
export const CATALOGUE = {
  ...LOG,
  ...LOG_KEYS,
  ...LOG_STORES,
  ...SERVICE_MESSAGES,
};
