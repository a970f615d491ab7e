export { BATCH_BYTES, batches, jsonBytes } from './facts/batches.js';
export { changedFields, differences, type Difference } from './facts/differences.js';
export { FactKind, type FactSpec, type Revision } from './facts/fact-kind.js';
export { FactTable, isCurrent, type FactsData, type FactVersion } from './facts/fact-table.js';
export { isInput, type RequiredInputs, type InputType } from './facts/input-type.js';
export { catchUp, type LoadedTable } from './facts/loading.js';
export {
  caused,
  decode,
  draft,
  effect,
  effectOf,
  isOfType,
  onlyAdditions,
  refusalOfNewer,
  timeOf,
  typeOf,
  upcast,
  type Draft,
  type Effect,
  type EventType,
  type EventTypes,
  type Recorded,
  type EventSummary,
  type Tag,
} from './history/event-type.js';
export { actorTopic, IndexedHistory, tagsOf, typeTopic, type History } from './history/history.js';
export { positionAtTime, resolveKnownAt, type KnownAt } from './history/known-at.js';
export { isSynthetic, ledgerCreated, ledgerIdOf } from './history/ledger-created.js';
export { LoggedHistory } from './history/logged.js';
export { Topic, type TopicEntry } from './history/topic.js';
export { View } from './history/view.js';
export { Ledger, type LedgerOptions, type Plan, type Written } from './ledger.js';
export { logFileOf } from './storage/log-file.js';
export { openStore } from './storage/open-store.js';
export { Replica } from './storage/replica.js';
export { cellsOf, csvOf, hasNonAscii, type Cell, type Progress, type Table, type TableRow } from './table.js';
