export {
  BUILT_IN_CALENDAR_IDS,
  loadBuiltInCalendars,
  seedCalendar,
  type BuiltInCalendar,
} from './facts/built-in-calendars.js';
export { calendarIds, calendarOf, coverageOf, unknownCalendar } from './facts/calendars.js';
export { amounts, coverage, defaults, fixings, holidays, ratings, securities, type FixingRow } from './facts/kinds.js';
export { constituents, type ConstituentRow } from './facts/constituents.js';
export { KnownFacts } from './facts/known-facts.js';
export { termsMaturingFrom } from './facts/live-terms.js';
export {
  amendments,
  endings,
  importedLevels,
  memberships,
  overrides,
  recalculations,
  reinstatements,
  RULINGS,
  suspensions,
  type IndexLevelsRow,
  type SuspensionRow,
} from './facts/rulings.js';
export { amountsImporter } from './importing/amounts.js';
export { defaultsImporter, ratingsImporter } from './importing/credit.js';
export { documentOf, type Document } from './importing/document.js';
export { fileOptionIn, fileRequestOf, readOptionsOf, type FileOptions } from './importing/file-options.js';
export { fixingsImporter, type FixingUsage } from './importing/fixings.js';
export { checkCalendarId, cover, holidaysImporter, parseCovers, describeRanges } from './importing/holidays.js';
export type {
  Comparison,
  FileRequest,
  Importer,
  ImporterLookup,
  Intent,
  ShowFilter,
  Staged,
} from './importing/importer.js';
export { pricesImporter } from './importing/prices.js';
export { RowFault, RowImporter, type FileRow, type Review, type RowKind } from './importing/row-importer.js';
export { securitiesImporter } from './importing/securities.js';
export { rowsById, warnOfUnknown } from './importing/unknown-securities.js';
export { PriceBook, PRICES_TOPIC } from './prices/price-book.js';
export { pricesRecorded } from './prices/prices-recorded.js';
export { hasPlainCells, sheetHeaderOf, splitSheet } from './prices/sheet-bytes.js';
export {
  describePrice,
  unescapeId,
  rowsOf,
  sheetsOf,
  escapeId,
  type PriceRow,
  type SheetData,
  type SheetKey,
} from './prices/sheet-data.js';
export { Sheet } from './prices/sheet.js';
