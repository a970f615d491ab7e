import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { digestOf, isStoreUrl } from '#log';

/** A remote store's address without its credentials or options, so that a new password keeps the same folders. */
const identityOf = (url: string): string =>
  digestOf(url.replace(/\/\/[^/]*@/, '//').replace(/password=[^&]*/, '')).slice(0, 16);

function folderFor(location: string, name: 'cache' | 'keys', chosen: string | undefined, home: string): string {
  if (isStoreUrl(location)) return join(chosen || join(home, 'index-ledger'), identityOf(location));
  return chosen ? join(chosen, identityOf(resolve(location))) : join(location, name);
}

/** Everything in it can be deleted at any time. */
export function cacheFolderOf(location: string, chosen: string | undefined): string {
  return folderFor(location, 'cache', chosen, join(homedir(), '.cache'));
}

/** Secrets, which never enter the log. A chosen folder is used as it is, so that nodes can share it. */
export function keysFolderOf(location: string, chosen: string | undefined): string {
  return chosen || folderFor(location, 'keys', undefined, join(homedir(), '.config'));
}
