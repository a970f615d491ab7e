import type { Params } from '../../core/address.js';
import type { Values } from '../../ui/forms.js';

/** A file's kind is guessed from the first of these patterns that its name matches. */
const HINTS: Readonly<Record<string, RegExp>> = {
  prices: /price|단가/i,
  'live-fixings': /live[\W_]*fixing/i,
  fixings: /fixing|금리/i,
  securities: /securit|발행정보/i,
  amounts: /amount|잔액/i,
  ratings: /rating|등급/i,
  defaults: /default|부도/i,
  holidays: /holiday|휴장/i,
  holdings: /holding|보유/i,
  trades: /trade|체결/i,
};

/** macOS stores Korean file names decomposed (NFD), so the name is normalised before matching. */
export const kindByName = (name: string): string | undefined =>
  Object.entries(HINTS).find(([, hint]) => hint.test(name.normalize('NFC')))?.[0];

const OF_KIND: Readonly<Record<string, readonly string[]>> = {
  prices: ['source'],
  fixings: ['series', 'column', 'unit'],
  holidays: ['calendar', 'covers'],
  levels: ['index'],
  constituents: ['index'],
};
const OF_ANY = ['sheet', 'encoding', 'dateOrder', 'decimal'];

/** Picks the options that apply to this kind of file. The form may still hold values typed for another kind. */
export function optionsFor(kind: string, values: Values): Params {
  const options = [...(OF_KIND[kind] ?? []), ...OF_ANY].map((name) => [name, values[name]?.trim()] as const);
  return { ...Object.fromEntries(options), map: values.map?.split('\n').map((line) => line.trim()) };
}
