import type { EventType } from '#ledger';
import { funds, holdings, liveFixings, quotes, trades, VALUATION_RULINGS } from './kinds.js';
import { minuteTicked } from './tick-event.js';

export const INTRADAY_EVENTS: readonly EventType[] = [
  ...[funds, holdings, trades, quotes, liveFixings],
  ...VALUATION_RULINGS,
  minuteTicked,
];
