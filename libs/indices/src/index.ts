export { closeIndices, type CloseReport, type CloseRequest } from './closing/close.js';
export { firstAlteredDay, sameFigures, sameState } from './closing/compare.js';
export { builtInRuleBook, calendarsFor, defineIndex, type DefineReport, type DefineRequest } from './closing/define.js';
export {
  basketRebalanced,
  indexDefined,
  INDICES_TOPIC,
  levelPublished,
  levelsTopic,
  levelWithdrawn,
} from './closing/events.js';
export { alteredBy, describeAltered } from './closing/guard.js';
export { indexIds, IndexRecord, type Published } from './closing/index-record.js';
export { describeFallback, notesOf } from './closing/notes.js';
export { readMembers } from './closing/opening.js';
export { publishDay } from './closing/publish.js';
export {
  memberIdsOf,
  publishedStateAfter,
  publishedStateBefore,
  type PublishedState,
} from './closing/published-state.js';
export { checkCalculation, recalculate, step } from './closing/step.js';
export {
  addBuiltInYears,
  deriveCalendar,
  listCalendars,
  type CalendarSummary,
  type DeriveRequest,
} from './importing/calendar-commands.js';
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
