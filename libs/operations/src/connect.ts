// The lower-level libraries take the event types and the importers as arguments. These functions supply the full lists.
import { Ledger, type LedgerOptions } from '#ledger';
import { recordProposal } from '#governance';
import { restoreExportFile, verifyEvidenceFile, verifyExportFile } from '#audit';
import { EVENT_TYPES } from './event-types.js';
import { importerOf } from './importing/importers.js';

/** Opens the ledger in a folder or at a store's URL. */
export function connectLedger(location: string, options?: LedgerOptions): Promise<Ledger> {
  return Ledger.open(location, EVENT_TYPES, options);
}

export const propose = recordProposal.bind(undefined, importerOf);
export const verifyEvidence = verifyEvidenceFile.bind(undefined, EVENT_TYPES);
export const verifyExport = verifyExportFile.bind(undefined, EVENT_TYPES);
export const restore = restoreExportFile.bind(undefined, EVENT_TYPES);
