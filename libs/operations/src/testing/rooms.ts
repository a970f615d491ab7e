// For tests that use several rooms: all their exports in one module.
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
