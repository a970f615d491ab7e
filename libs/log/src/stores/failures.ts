import { codeOf, LedgerError, message, messageOf, type Message, type Phrase } from '#basics';
import { isStoreUrl } from './address.js';

/** How long a writer waits for others that are making progress. */
export const WRITE_WAIT_SECONDS = 120;

/** When all of a host's addresses refuse, Node's error has a code and no message. */
const reasonOf = (cause: unknown): Phrase => messageOf(cause).trim() || (codeOf(cause) ?? message('store.no-reason'));

export const noLedger = (location: string): LedgerError =>
  new LedgerError('not-found', message('store.no-ledger', { location, isUrl: isStoreUrl(location) }));

export const cannotUse = (
  kind: 'unavailable' | 'refused' | 'not-found',
  location: string,
  cause: unknown,
  advice: Message = message('store.check-server'),
): LedgerError =>
  new LedgerError(kind, message('store.cannot-use', { location, cause: reasonOf(cause), advice }), { cause });

export const accessDenied = (location: string, cause: unknown): LedgerError =>
  cannotUse('refused', location, cause, message('store.check-credentials'));

export const stillBusy = (location: string): LedgerError =>
  new LedgerError('unavailable', message('store.busy', { location, seconds: WRITE_WAIT_SECONDS }));
