import { AUDIT } from './audit.js';
import { BONDS } from './bonds.js';
import { CALENDARS } from './calendars.js';
import { CLI } from './cli.js';
import { DELIVERY } from './delivery.js';
import { ENGINE_LIVE } from './engine-live.js';
import { ENGINE } from './engine.js';
import { EVIDENCE } from './evidence.js';
import { GOVERNANCE } from './governance.js';
import { INDICES_CLOSING } from './indices-closing.js';
import { INDICES } from './indices.js';
import { INTAKE_FILES } from './intake-files.js';
import { INTAKE_LAYOUT } from './intake-layout.js';
import { INTAKE_REPORT } from './intake-report.js';
import { INTAKE_ROWS } from './intake-rows.js';
import { INTRADAY_PRE_OPEN } from './intraday-pre-open.js';
import { INTRADAY } from './intraday.js';
import { LEDGER } from './ledger.js';
import { LOG_KEYS } from './log-keys.js';
import { LOG_STORES } from './log-stores.js';
import { LOG } from './log.js';
import { MARKET_FACTS } from './market-facts.js';
import { MARKET_IMPORTS } from './market-imports.js';
import { OPERATIONS } from './operations.js';
import { PROPOSALS } from './proposals.js';
import { SCHEMAS } from './schemas.js';
import { SERVICE_MESSAGES } from './service.js';
import { VERIFY } from './verify.js';

/** Every error, hold and warning, by its code. Programs rely on the codes, so a released one is never renamed. */
export const CATALOGUE = {
  ...AUDIT,
  ...BONDS,
  ...CALENDARS,
  ...CLI,
  ...DELIVERY,
  ...ENGINE,
  ...ENGINE_LIVE,
  ...GOVERNANCE,
  ...INDICES,
  ...INDICES_CLOSING,
  ...INTAKE_FILES,
  ...INTAKE_LAYOUT,
  ...INTAKE_REPORT,
  ...INTAKE_ROWS,
  ...INTRADAY,
  ...INTRADAY_PRE_OPEN,
  ...LEDGER,
  ...LOG,
  ...LOG_KEYS,
  ...LOG_STORES,
  ...MARKET_FACTS,
  ...MARKET_IMPORTS,
  ...OPERATIONS,
  ...SCHEMAS,
  ...SERVICE_MESSAGES,
  ...VERIFY,
  ...EVIDENCE,
  ...PROPOSALS,
};
