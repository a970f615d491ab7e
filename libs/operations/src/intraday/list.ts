export * from './funds.js';
export * from './inav.js';
export * from './ticks.js';
export * from './valuation.js';
