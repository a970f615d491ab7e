export type { Citation } from './citation.js';
export * from './explain/explain.js';
export type * from './explain/explanation.js';
export * from './trail/diff.js';
export type { FactChange } from './trail/fact-changes.js';
export {
  auditTrail,
  MOST_TRAIL_ENTRIES,
  showEvent,
  type EventDetail,
  type TrailEntry,
  type TrailPage,
  type TrailQuery,
} from './trail/trail.js';
