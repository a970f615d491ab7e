import { message } from '#basics';
import type { Caller } from '#governance';
import { requireRight } from '../declaration/index.js';

/** Reading a token's hash takes the right to export. So does a webhook's address, which often holds a key. */
export function checkMayRead(caller: Caller, { data }: { readonly data: object }): void {
  const { role } = caller;
  if ('tokenHash' in data) requireRight(caller, 'export', message('access.token-hash', { role }));
  if ('secretDigest' in data) requireRight(caller, 'export', message('access.webhook-address', { role }));
}
