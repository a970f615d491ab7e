import { Store } from './store.js';

type Param = string | number | boolean | undefined;

/** A list repeats its name. */
export type Params = Readonly<Record<string, Param | readonly string[]>>;

/** A view, as `#/index/ID?date=…&knownAt=…`. It is in the fragment, so any service that has `/` can show it. */
interface Address {
  readonly path: readonly string[];
  readonly params: Readonly<Record<string, string | undefined>>;
}

export const address = new Store<Address>({ path: [], params: {} });

/** What is empty, false or missing is left out. */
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

/** Another screen, at the same known-at and in the same language. */
export function hrefTo(path: readonly (string | number)[], params: Params = {}): string {
  const { knownAt, lang } = address.get().params;
  return hashOf(path, { knownAt, lang, ...params });
}

/** This screen, with some of its state changed. */
export function hrefWith(changes: Params): string {
  const { path, params } = address.get();
  return hashOf(path, { ...params, ...changes });
}

export function go(href: string, how: 'pushState' | 'replaceState' = 'pushState'): void {
  history[how](null, '', href);
  address.set(parseAddress(href));
}

/** For changes too small for the back button to stop at. */
export const amend = (changes: Params): void => go(hrefWith(changes), 'replaceState');

/** The whole console is drawn again when the address changes, so a component may simply read it. */
export const param = (name: string): string | undefined => address.get().params[name] || undefined;

/** A position (`#1,568`), a date or a time (`2024-03-14 19:00`) as people type it, in the form that the service takes. */
export const typedMoment = (typed: string = ''): string => typed.trim().replace(/^#|,/g, '').replace(/\s+/, 'T');
