export * from './access/index.js';
export * from './audit/index.js';
export * from './audit/verify.js';
export { closeIndices, type CloseReport, type CloseRequest } from './closing/close.js';
export {
  builtInRuleBook,
  defineIndex,
  type DefineReport,
  type DefineRequest,
  type Document,
} from './closing/define.js';
export { indexIds, IndexRecord } from './closing/index-record.js';
export { readMembers } from './closing/opening.js';
export { committeeOf, seatCommittee, type Committee } from './decisions/committee.js';
export { TREATMENTS, type Treatment } from './decisions/events.js';
export type { Impact, IndexImpact } from './decisions/impact.js';
export { DECISION_KINDS } from './decisions/kinds/all.js';
export { LANGUAGES, notice, notices, type Language, type ReadableNotice } from './decisions/notice-text.js';
export { propose, type Grounds, type Proposed, type ProposeRequest } from './decisions/propose.js';
export * from './decisions/queries.js';
export type { ImpactDay } from './decisions/restate.js';
export { ImpactMoved, vote, withdraw, type Voted } from './decisions/vote.js';
export { resolveKnownAt, type KnownAt } from './history/known-at.js';
export { isSynthetic } from './history/ledger-created.js';
export type { LoggedHistory } from './history/logged.js';
export type { View } from './history/view.js';
export * from './importing/calendar-commands.js';
export * from './importing/file-options.js';
export * from './importing/import-file.js';
export type { FileRequest, ShowFilter } from './importing/importer.js';
export { IMPORT_KINDS, showFacts } from './importing/importers.js';
export * from './intraday/index.js';
export * from './ledger.js';
export { loadBuiltInCalendars } from './market/built-in-calendars.js';
export * from './outbox/index.js';
export { LEVEL_VIEWS, levels, revisions, type LevelsQuery, type LevelView } from './queries/levels.js';
export * from './queries/performance.js';
export * from './queries/reconcile.js';
export * from './queries/status.js';
export { changes, issuerWeights, proForma, weights, type WeightsQuery } from './queries/weights.js';
export * from './table.js';
