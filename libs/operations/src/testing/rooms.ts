// For tests whose story runs through several rooms: all their exports under one name.
export * from '#audit';
export * from '#delivery';
export * from '#governance';
export * from '#indices';
export * from '#intraday';
export * from '#ledger';
export * from '#market';
export {
  connectLedger,
  IMPORT_KINDS,
  importFile,
  propose,
  restore,
  showFacts,
  verifyEvidence,
  verifyExport,
  type ImportRequest,
} from '../index.js';
