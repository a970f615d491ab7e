import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { digestOf, isStoreUrl } from '#log';

/** A digest of a store's address without its credentials, so that changing the password keeps the same folders. */
const identityOf = (url: string): string =>
  digestOf(url.replace(/\/\/[^/]*@/, '//').replace(/password=[^&]*/, '')).slice(0, 16);

function folderFor(location: string, name: 'cache' | 'keys', chosen: string | undefined, home: string): string {
  if (isStoreUrl(location)) return join(chosen || join(home, 'index-ledger'), identityOf(location));
  return chosen ? join(chosen, identityOf(resolve(location))) : join(location, name);
}

/** The folder for a ledger's cache. Everything in it can be deleted at any time. */
export function cacheFolderOf(location: string, chosen: string | undefined): string {
  return folderFor(location, 'cache', chosen, join(homedir(), '.cache'));
}

/**
 * The folder for secrets, which never enter the log. A `chosen` folder is used as given, so that nodes can share it.
 */
export function keysFolderOf(location: string, chosen: string | undefined): string {
  return chosen || folderFor(location, 'keys', undefined, join(homedir(), '.config'));
}
