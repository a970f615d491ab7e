import { codeOf, LedgerError, message, messageOf } from '#basics';
import { isStoreUrl } from './address.js';

/** How long a writer waits for others that are making progress. */
export const WRITE_WAIT_SECONDS = 120;

/** When all of a host's addresses refuse, Node's error has a code and no message. */
const reasonOf = (cause: unknown): string => messageOf(cause).trim() || (codeOf(cause) ?? 'no reason given');

export const noLedger = (location: string): LedgerError =>
  new LedgerError('not-found', message('store.no-ledger', { location, isUrl: isStoreUrl(location) }));

export const cannotUse = (
  kind: 'unavailable' | 'refused' | 'not-found',
  location: string,
  cause: unknown,
  advice: string = 'Check the address and that the server is running, then try again.',
): LedgerError =>
  new LedgerError(kind, `Cannot use ${location} (${reasonOf(cause)}). Nothing was written. ${advice}`, { cause });

export const accessDenied = (location: string, cause: unknown): LedgerError =>
  cannotUse('refused', location, cause, "Check the user name, the password and that user's rights.");

export const stillBusy = (location: string): LedgerError =>
  new LedgerError(
    'unavailable',
    `Other writers have held ${location} for over ${WRITE_WAIT_SECONDS} seconds. ` +
      'Nothing was written. Try again when they have finished.',
  );
