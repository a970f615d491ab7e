export * from './cash-flows.js';
export { HIGHEST_YIELD, LOWEST_YIELD, riskAt, type Risk } from './risk.js';
export type { Period } from './schedule.js';
export * from './terms.js';
