import { LedgerError, message } from '#basics';
import type { Store } from '../store.js';
import { parseAddress, type UrlFormat } from './address.js';

export const POSTGRES: UrlFormat = {
  example: 'postgres://USER:PASSWORD@HOST:5432/DATABASE',
  place: /^([\w.%-]*|\[[\da-f:.]+\])(:\d{1,5})?(\/[^/]*)?$/i,
  options: [
    ...['host', 'port', 'user', 'password', 'options', 'application_name'],
    ...['ssl', 'sslmode', 'sslrootcert', 'sslcert', 'sslkey', 'sslnegotiation', 'uselibpqcompat'],
  ],
  // The server notices at once when a process dies. The lease matters only if a machine freezes or loses its network.
  leaseSeconds: 60,
};

export const ESDB: UrlFormat = {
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
  throw new LedgerError('usage', message('store.unknown-scheme', { scheme }));
}
