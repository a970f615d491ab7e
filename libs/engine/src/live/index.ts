export * from './inav.js';
export * from './inputs.js';
export { LiveMarket } from './market.js';
export * from './parameters.js';
export { scaleOf, type PriceBasis } from './previous-close.js';
export * from './prices.js';
export { leastHaircut, recordedDefaultOf } from './stops.js';
export * from './tick.js';
