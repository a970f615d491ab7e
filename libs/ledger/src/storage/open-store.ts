import { existsSync, mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { LedgerError, message, messageOf } from '#basics';
import { connectStore, isStoreUrl, noLedger, SqliteStore, type Store } from '#log';
import { logFileOf } from './log-file.js';

/**
 * Opens the store at a folder or URL. Without `create`, a mistyped location is an error and not a new, empty ledger.
 */
export async function openStore(location: string, { create = false } = {}): Promise<Store> {
  if (isStoreUrl(location)) return connectStore(location, { create });
  if (location === '') throw new LedgerError('usage', message('ledger.empty-location'));
  if (create) {
    try {
      mkdirSync(location, { recursive: true });
    } catch (cause) {
      throw new LedgerError(
        'refused',
        message('ledger.cannot-make-folder', { folder: location, reason: messageOf(cause) }),
      );
    }
  } else if (!existsSync(logFileOf(location))) {
    throw noLedger(resolve(location));
  }
  return SqliteStore.open(logFileOf(location), { create });
}
