import { LedgerError } from '#basics';

/** A store's URL, taken apart. */
export interface Address {
  /** For messages: without a password. */
  readonly location: string;
  /** For the store's client: with the password, and without the options below. */
  readonly url: string;
  /** Which of the server's ledgers. */
  readonly ledger: string;
  /** How long to wait for an answer. */
  readonly timeoutMs: number;
  /** How long a writer may be silent before it loses its turn. */
  readonly leaseMs: number;
}

export interface Dialect {
  readonly example: string;
  /** What may stand between the credentials and the options. */
  readonly place: RegExp;
  /** The options that go on to the client. */
  readonly options: readonly string[];
  readonly leaseSeconds: number;
}

const OWN_OPTIONS = ['ledger', 'timeout', 'lease'];
const MAX_SECONDS = 600;
const PARTS = /^([^:]+):\/\/(?:([^:/?#]*)(?::([^/?#]*))?@)?([^?#@]*)(?:\?([^#@]*))?$/;

/** Never quotes the URL: in one that is malformed, any part may be a piece of the password. */
const badAddress = (fault: string): LedgerError =>
  new LedgerError('usage', `The ledger's address cannot be used: ${fault}.`);

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw badAddress('it holds a % that starts no escape. Write it as %25');
  }
}

function parseOptions(query: string, dialect: Dialect): Map<string, string> {
  const known = [...OWN_OPTIONS, ...dialect.options];
  const options = new Map<string, string>();
  for (const [at, pair] of query.split('&').filter(Boolean).entries()) {
    const [, written = '', value = ''] = /^([^=]+)=(.+)$/.exec(pair) ?? [];
    const name = known.find((option) => option.toLowerCase() === written.toLowerCase());
    // To ignore a mistyped `ledger` would be to write to another ledger.
    if (!name) throw badAddress(`option ${at + 1} is not NAME=VALUE with one of the names ${known.join(', ')}`);
    if (options.has(name)) throw badAddress(`it gives ${name} twice`);
    options.set(name, decoded(value));
  }
  return options;
}

function milliseconds(options: ReadonlyMap<string, string>, name: string, usual: number): number {
  const seconds = Number(options.get(name) ?? usual);
  if (seconds >= 0.1 && seconds <= MAX_SECONDS) return Math.round(seconds * 1000);
  throw badAddress(`${name} must be a number of seconds from 0.1 to ${MAX_SECONDS}`);
}

export function parseAddress(text: string, dialect: Dialect): Address {
  const [, scheme, user, password, place = '', query = ''] = PARTS.exec(text.trim()) ?? [];
  if (!scheme || !dialect.place.test(place)) {
    throw badAddress(`write it as ${dialect.example}, with any / ? # @ in a password as %2F %3F %23 %40`);
  }
  const options = parseOptions(query, dialect);
  const ledger = options.get('ledger') ?? 'main';
  if (!/^[a-z0-9_]{1,40}$/.test(ledger)) throw badAddress('ledger must be 1 to 40 of the characters a-z, 0-9 and _');
  const rebuilt = (credentials: readonly (string | undefined)[], names: readonly string[]): string => {
    const who = credentials.flatMap((part) => (part === undefined ? [] : encodeURIComponent(decoded(part)))).join(':');
    const pairs = [...options].flatMap(([name, value]) =>
      names.includes(name) ? `${name}=${encodeURIComponent(value)}` : [],
    );
    return `${scheme.toLowerCase()}://${who && `${who}@`}${place}${pairs.length > 0 ? '?' : ''}${pairs.join('&')}`;
  };
  return {
    location: rebuilt([user], ['host', 'port', 'ledger']),
    url: rebuilt([user, password], dialect.options),
    ledger,
    timeoutMs: milliseconds(options, 'timeout', 10),
    leaseMs: milliseconds(options, 'lease', dialect.leaseSeconds),
  };
}

export const isStoreUrl = (location: string): boolean => /^[a-z][a-z0-9+]+:\/\//i.test(location);
