export type { Citation } from './citation.js';
export * from './explain/explain.js';
export type * from './explain/explanation.js';
export * from './trail/diff.js';
export type { FactChange } from './trail/fact-changes.js';
export {
  auditTrail,
  changeLines,
  TRAIL_COLUMNS,
  trailRow,
  showEvent,
  type EventDetail,
  type TrailEntry,
  type TrailPage,
  type TrailQuery,
} from './trail/trail.js';
export type { EvidenceDay, EvidenceDecision } from './evidence/examine.js';
export * from './evidence/make-evidence.js';
export * from './evidence/report.js';
export * from './evidence/verify-evidence.js';
export type { Stream } from './lines.js';
export { outcomeOf, type Failed, type Outcome } from './outcome.js';
export {
  checkpoint,
  publicKeyOf,
  type Anchors,
  type CheckedCheckpoint,
  type KeySource,
  type NamedText,
  type SignedCheckpoint,
} from './proofs/checkpoints.js';
export * from './proofs/proofs.js';
export * from './proofs/verify-against.js';
export { reclaim, scratchFolder } from './scratch.js';
export * from './transfer/export.js';
export * from './transfer/restore.js';
