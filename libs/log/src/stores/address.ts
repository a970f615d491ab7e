import { LedgerError, message, type Message } from '#basics';

/** A store's URL, taken apart. */
export interface Address {
  /** For messages: without a password. */
  readonly location: string;
  /** For the store's client: with the password, and without the options below. */
  readonly url: string;
  /** The ledger's name, since one server may hold several. */
  readonly ledger: string;
  /** How long to wait for an answer. */
  readonly timeoutMs: number;
  /** How long a writer may go without contacting the store before it loses its right to write next. */
  readonly leaseMs: number;
}

/** What the URLs of one kind of store may hold. */
export interface UrlFormat {
  readonly example: string;
  /** Matches the part of the URL between the credentials and the options: the hosts, ports and any database name. */
  readonly place: RegExp;
  /** The options that are passed on to the store's client library. */
  readonly options: readonly string[];
  readonly leaseSeconds: number;
}

const OWN_OPTIONS = ['ledger', 'timeout', 'lease'];
const MAX_SECONDS = 600;
const PARTS = /^([^:]+):\/\/(?:([^:/?#]*)(?::([^/?#]*))?@)?([^?#@]*)(?:\?([^#@]*))?$/;

/** Never quotes the URL: in one that is malformed, any part may be a piece of the password. */
const badAddress = (fault: Message): LedgerError => new LedgerError('usage', message('address.malformed', { fault }));

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw badAddress(message('address.bad-escape'));
  }
}

function parseOptions(query: string, format: UrlFormat): Map<string, string> {
  const known = [...OWN_OPTIONS, ...format.options];
  const options = new Map<string, string>();
  for (const [at, pair] of query.split('&').filter(Boolean).entries()) {
    const [, written = '', value = ''] = /^([^=]+)=(.+)$/.exec(pair) ?? [];
    const name = known.find((option) => option.toLowerCase() === written.toLowerCase());
    // Unknown options are refused: if a mistyped `ledger` were ignored, writes would go to the default ledger.
    if (!name) throw badAddress(message('address.unknown-option', { place: at + 1, names: known }));
    if (options.has(name)) throw badAddress(message('address.option-twice', { name }));
    options.set(name, decoded(value));
  }
  return options;
}

function milliseconds(options: ReadonlyMap<string, string>, name: string, usual: number): number {
  const seconds = Number(options.get(name) ?? usual);
  if (seconds >= 0.1 && seconds <= MAX_SECONDS) return Math.round(seconds * 1000);
  throw badAddress(message('address.bad-seconds', { name, most: MAX_SECONDS }));
}

export function parseAddress(text: string, format: UrlFormat): Address {
  const [, scheme, user, password, place = '', query = ''] = PARTS.exec(text.trim()) ?? [];
  if (!scheme || !format.place.test(place)) {
    throw badAddress(message('address.wrong-form', { example: format.example }));
  }
  const options = parseOptions(query, format);
  const ledger = options.get('ledger') ?? 'main';
  if (!/^[a-z0-9_]{1,40}$/.test(ledger)) throw badAddress(message('address.bad-ledger-name'));
  const rebuilt = (credentials: readonly (string | undefined)[], names: readonly string[]): string => {
    const who = credentials.flatMap((part) => (part === undefined ? [] : encodeURIComponent(decoded(part)))).join(':');
    const pairs = [...options].flatMap(([name, value]) =>
      names.includes(name) ? `${name}=${encodeURIComponent(value)}` : [],
    );
    return `${scheme.toLowerCase()}://${who && `${who}@`}${place}${pairs.length > 0 ? '?' : ''}${pairs.join('&')}`;
  };
  return {
    location: rebuilt([user], ['host', 'port', 'ledger']),
    url: rebuilt([user, password], format.options),
    ledger,
    timeoutMs: milliseconds(options, 'timeout', 10),
    leaseMs: milliseconds(options, 'lease', format.leaseSeconds),
  };
}

export const isStoreUrl = (location: string): boolean => /^[a-z][a-z0-9+]+:\/\//i.test(location);
