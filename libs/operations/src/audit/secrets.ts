import { message } from '#basics';
import type { Caller } from '#governance';
import { requireRight } from '../declaration/index.js';

/**
 * Requires the `export` right to read an event that holds a token's hash or a webhook's address. Such an address often
 * contains a secret key.
 */
export function checkMayRead(caller: Caller, { data }: { readonly data: object }): void {
  const { role } = caller;
  if ('tokenHash' in data) requireRight(caller, 'export', message('access.token-hash', { role }));
  if ('secretDigest' in data) requireRight(caller, 'export', message('access.webhook-address', { role }));
}
