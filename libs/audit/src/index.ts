export type { Citation } from './citation.js';
export type { EvidenceDay, EvidenceDecision } from './evidence/examine.js';
export { makeEvidence, type Evidence, type EvidenceRequest } from './evidence/make-evidence.js';
export { evidenceReport } from './evidence/report.js';
export { verifyEvidenceFile, type EvidenceCheck, type EvidenceVerified } from './evidence/verify-evidence.js';
export { explain, type ExplainQuery } from './explain/explain.js';
export type {
  Accrual,
  AppliedCap,
  AffectingDecision,
  CitedInput,
  ExplainedChange,
  ExplainedConstituent,
  ExplainedSleeve,
  Explanation,
  Formula,
  InputKind,
  RuleTest,
  SecurityVerdict,
  SleeveVerdict,
} from './explain/explanation.js';
export {
  checkpoint,
  publicKeyOf,
  type Anchors,
  type CheckedCheckpoint,
  type KeySource,
  type NamedText,
  type SignedCheckpoint,
} from './proofs/checkpoints.js';
export {
  proofSchema,
  proveConsistency,
  proveInclusion,
  verifyProof,
  type Proof,
  type ProofVerified,
} from './proofs/proofs.js';
export { verifyAgainst, type AnchoredRequest, type AnchoredVerified } from './proofs/verify-against.js';
export { diff, type DecisionDifference, type DiffQuery, type LedgerDiff, type LevelDifference } from './trail/diff.js';
export type { FactChange } from './trail/fact-changes.js';
export {
  auditTrail,
  changeLines,
  showEvent,
  TRAIL_COLUMNS,
  trailRow,
  type EventDetail,
  type TrailEntry,
  type TrailPage,
  type TrailQuery,
} from './trail/trail.js';
export { exportLog, type Exported } from './transfer/export.js';
export { restoreExportFile, verifyExportFile, type Restored, type RestoreRequest } from './transfer/restore.js';
export type { NamedStream } from './verify/lines.js';
export { outcomeOf, type Failed, type Outcome } from './verify/outcome.js';
export { replayBackwards, type Assignment } from './verify/replay-backwards.js';
export type { Divergence, Verification, Verified } from './verify/run-checks.js';
export { reclaimScratch, scratchFolder } from './verify/scratch.js';
export { verify, type VerifyRequest } from './verify/verify.js';
