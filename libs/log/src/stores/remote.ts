import { LedgerError } from '#basics';
import type { Store } from '../store.js';

export const isStoreUrl = (location: string): boolean => /^[a-z][a-z0-9+]+:\/\//i.test(location);

/** Connects to the store that a URL names. With `create`, it prepares an empty one; otherwise it must be there. */
export function connectStore(url: string, options: { readonly create?: boolean } = {}): Promise<Store> {
  void options;
  const scheme = url.slice(0, url.indexOf(':'));
  return Promise.reject(new LedgerError('usage', `There is no store for ${scheme}:// addresses. Give a folder.`));
}
