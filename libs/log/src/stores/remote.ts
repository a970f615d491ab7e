import { LedgerError } from '#basics';
import type { Store } from '../store.js';
import { parseAddress, type Dialect } from './address.js';

export const POSTGRES: Dialect = {
  example: 'postgres://USER:PASSWORD@HOST:5432/DATABASE',
  place: /^([\w.%-]*|\[[\da-f:.]+\])(:\d{1,5})?(\/[^/]*)?$/i,
  options: [
    ...['host', 'port', 'user', 'password', 'options', 'application_name'],
    ...['ssl', 'sslmode', 'sslrootcert', 'sslcert', 'sslkey', 'sslnegotiation', 'uselibpqcompat'],
  ],
  // The server sees a process die. This is only for a machine that freezes or is cut off.
  leaseSeconds: 60,
};

export const ESDB: Dialect = {
  example: 'esdb://USER:PASSWORD@HOST:2113?ledger=NAME',
  place: /^[\w.-]+(:\d{1,5})?(,[\w.-]+(:\d{1,5})?)*\/?$/,
  options: [
    ...['tls', 'tlsCAFile', 'userCertFile', 'userKeyFile', 'connectionName'],
    ...['maxDiscoverAttempts', 'discoveryInterval', 'gossipTimeout', 'keepAliveInterval', 'keepAliveTimeout'],
  ],
  leaseSeconds: 10,
};

/** Connects to the store that a URL names. With `create`, it prepares an empty one; otherwise it must be there. */
export async function connectStore(
  url: string,
  { create = false }: { readonly create?: boolean } = {},
): Promise<Store> {
  const scheme = url.slice(0, url.indexOf(':')).toLowerCase();
  if (scheme === 'postgres' || scheme === 'postgresql') {
    const { PostgresStore } = await import('./postgres/store.js');
    return PostgresStore.open(parseAddress(url, POSTGRES), create);
  }
  if (scheme === 'esdb' || scheme === 'esdb+discover') {
    const { EsdbStore } = await import('./esdb/store.js');
    return EsdbStore.open(parseAddress(url, ESDB), create);
  }
  throw new LedgerError(
    'usage',
    `There is no store for ${scheme}:// addresses. Give a folder, or a postgres://, esdb:// or esdb+discover:// address.`,
  );
}
