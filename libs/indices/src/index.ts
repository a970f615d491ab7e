export { closeIndices, type CloseReport, type CloseRequest } from './closing/close.js';
export { firstAlteredDay, sameFigures, sameState } from './closing/compare.js';
export { builtInRuleBook } from './closing/built-in.js';
export { calendarsFor, defineIndex, type DefineReport, type DefineRequest } from './closing/define.js';
export {
  basketRebalanced,
  indexDefined,
  INDICES_TOPIC,
  levelPublished,
  levelsTopic,
  levelWithdrawn,
  publicationsAmong,
} from './closing/events.js';
export { alteredBy, describeAltered } from './closing/guard.js';
export { indexIds, IndexRecord, type Published } from './closing/index-record.js';
export { describeFallback, describeRemark, notesOf } from './closing/notes.js';
export { describeHold } from './closing/holds.js';
export {
  noticeIssued,
  numberedNotices,
  type Notice,
  type NoticeSubject,
  type UnnumberedNotice,
} from './closing/notice-event.js';
export { substituteNotices, substitutesAnnounced, usesSubstitute } from './closing/substitute-notices.js';
export { isOutdated, VersionComparison, type VersionDifference } from './closing/versions.js';
export { readMembers } from './closing/opening.js';
export { publishDay } from './closing/publish.js';
export {
  memberIdsOf,
  publishedStateAfter,
  publishedStateBefore,
  type PublishedState,
} from './closing/published-state.js';
export { recalculate, step } from './closing/step.js';
export {
  addBuiltInYears,
  deriveCalendar,
  listCalendars,
  type CalendarSummary,
  type DeriveRequest,
} from './importing/calendar-commands.js';
export { constituentsImporter } from './importing/constituents.js';
export { fixingUsage } from './importing/fixing-usage.js';
export { levelsImporter } from './importing/levels.js';
export {
  figuresBetween,
  LEVEL_VIEWS,
  levels,
  figuresBeforeStart,
  revisions,
  type LevelRow,
  type LevelsQuery,
  type LevelView,
} from './queries/levels.js';
export { valueBond, type BondCoupon, type BondPayment, type BondQuery, type BondValuation } from './queries/bond.js';
export { milestones, periodReturns, type Milestone, type PeriodReturn } from './queries/performance.js';
export { reconcile, type Reconciled, type ReconcileRequest, type Reconciliation } from './queries/reconcile.js';
export { head, status, type Head, type IndexStatus } from './queries/status.js';
export {
  changes,
  issuerWeights,
  proForma,
  weights,
  type ChangeRow,
  type IssuerRow,
  type ProFormaRow,
  type WeightRow,
  type WeightsQuery,
} from './queries/weights.js';
