import { AUDIT } from './audit.js';
import { CLI } from './cli.js';
import { DELIVERY } from './delivery.js';
import { GOVERNANCE } from './governance.js';
import { INTAKE_FILES } from './intake-files.js';
import { INTAKE_LAYOUT } from './intake-layout.js';
import { INTAKE_REPORT } from './intake-report.js';
import { INTAKE_ROWS } from './intake-rows.js';
import { LEDGER } from './ledger.js';
import { LOG } from './log.js';
import { LOG_KEYS } from './log-keys.js';
import { LOG_STORES } from './log-stores.js';
import { OPERATIONS } from './operations.js';
import { SCHEMAS } from './schemas.js';
import { SERVICE_MESSAGES } from './service.js';

/** Every error, hold and warning, by its code. Programs rely on the codes, so a released one is never renamed. */
export const CATALOGUE = {
  ...CLI,
  ...INTAKE_FILES,
  ...INTAKE_LAYOUT,
  ...INTAKE_REPORT,
  ...INTAKE_ROWS,
  ...LOG,
  ...LOG_KEYS,
  ...LOG_STORES,
  ...OPERATIONS,
  ...SCHEMAS,
  ...SERVICE_MESSAGES,
  ...LEDGER,
  ...GOVERNANCE,
  ...DELIVERY,
  ...AUDIT,
};
