export { itemsTable, valuationItems, type ValuationItem } from './credit-items.js';
export { INTRADAY_EVENTS } from './events.js';
export { INTRADAY_IMPORTERS } from './importers.js';
export { inav, type HoldingLine, type Inav } from './inav.js';
export {
  committeeLevels,
  distresses,
  funds,
  holdings,
  liveFixings,
  liveParameters,
  quotes,
  trades,
  VALUATION_RULINGS,
  writeDowns,
  type DistressRow,
  type LiveFixingRow,
} from './kinds.js';
export { parametersOn as liveParametersOn, parametersOn } from './live-facts.js';
export { liveLevel, type LiveLevel } from './live-level.js';
export { PRICE_COLUMNS, type MinuteQuery, type PriceLine } from './minute-query.js';
export { fundsOn, lastFundDay } from './overview.js';
export { preOpen, type PreOpenCheck } from './pre-open.js';
export { rejections, type RejectionRow } from './rejections.js';
export { isLate, lastSentMinute, minuteOf, minuteTicked, sentMinutes, type Gap, type Tick } from './tick-event.js';
export { tickRows, ticks, type TickRow, type TicksQuery } from './tick-queries.js';
export { computeTick, FIRST_PARAMETERS, warmUpTick, sendTick, type Ticked } from './ticking.js';
export { fundBasis, lastReferenceChange, TradingDay, type Fund } from './trading-day.js';
