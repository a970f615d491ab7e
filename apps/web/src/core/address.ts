import { Store } from './store.js';

type Param = string | number | boolean | undefined;

/** URL parameters. A list is written as the same name repeated. */
export type Params = Readonly<Record<string, Param | readonly string[]>>;

/**
 * What the console is showing, as `#/index/ID?date=…&knownAt=…`. It is in the fragment, so the server needs no routes
 * for it.
 */
interface Address {
  readonly path: readonly string[];
  readonly params: Readonly<Record<string, string | undefined>>;
}

export const address = new Store<Address>({ path: [], params: {} });

/** The query string, with its `?`. Values that are empty, false or undefined are left out. */
export function queryOf(params: Params): string {
  const given = Object.entries(params)
    .flatMap(([name, values]) => [values].flat().map((value) => [name, value] as const))
    .filter(([, value]) => value === 0 || Boolean(value));
  const text = new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
  return text && `?${text}`;
}

function decoded(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

export function parseAddress(hash: string): Address {
  const [, path = '', query = ''] = /^#?(\/[^?]*)?\??(.*)$/s.exec(hash) ?? [];
  return { path: path.split('/').filter(Boolean).map(decoded), params: Object.fromEntries(new URLSearchParams(query)) };
}

export const hashOf = (path: readonly (string | number)[], params: Params): string =>
  `#/${path.map(encodeURIComponent).join('/')}${queryOf(params)}`;

/** A link to another screen, at the same known-at and in the same language. */
export function hrefTo(path: readonly (string | number)[], params: Params = {}): string {
  const { knownAt, lang } = address.get().params;
  return hashOf(path, { knownAt, lang, ...params });
}

/** A link to this screen, with some parameters changed. */
export function hrefWith(changes: Params): string {
  const { path, params } = address.get();
  return hashOf(path, { ...params, ...changes });
}

export function go(href: string, how: 'pushState' | 'replaceState' = 'pushState'): void {
  history[how](null, '', href);
  address.set(parseAddress(href));
}

/** Changes parameters without adding an entry to the browser's history. */
export const amend = (changes: Params): void => go(hrefWith(changes), 'replaceState');

/** Reads a URL parameter. The whole console is drawn again when the URL changes, so a component need not subscribe. */
export const param = (name: string): string | undefined => address.get().params[name] || undefined;

/** Converts a typed position (`#1,568`), date or time (`2024-03-14 19:00`) to the form that the service takes. */
export const typedMoment = (typed: string = ''): string => typed.trim().replace(/^#|,/g, '').replace(/\s+/, 'T');
