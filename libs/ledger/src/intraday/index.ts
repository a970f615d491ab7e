export { itemsTable, valuationItems, type ValuationItem } from './credit-items.js';
export * from './inav.js';
export { parametersOn as liveParametersOn } from './live-facts.js';
export * from './overview.js';
export { preOpen, type PreOpenCheck } from './pre-open.js';
export { minuteOf, type Tick } from './tick-event.js';
export * from './tick-queries.js';
export { sendTick, type Ticked } from './ticking.js';
