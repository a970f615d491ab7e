import { remembered } from '#basics';
import type { FileColumn } from '../contract.js';
import { quoted } from '../table.js';
import { withoutUnit } from '../values/units.js';

/** A column's header. If it spans several rows, `parts` has the text of each, and `label` joins them. */
export interface Header {
  readonly label: string;
  readonly parts: readonly string[];
}

export function headerOf(pieces: readonly string[], otherwise: string = ''): Header {
  const parts = [...new Set(pieces.filter(Boolean).map((piece) => piece.slice(0, 300)))];
  return { label: parts.join(' ') || otherwise, parts };
}

/**
 * The form in which headers are compared: no case, spaces or punctuation, except the sign of AA- and the point of 1.5Y.
 */
export function matchKey(text: string): string {
  const lower = text.normalize('NFKC').toLowerCase();
  return lower.replace(/-(?= ?[\p{L}\p{N}])|(?<!\d)\.|\.(?!\d)|[^\p{L}\p{N}+.-]/gu, '');
}

const RANKS = new WeakMap<FileColumn, Map<string, number>>();

function ranksOf(column: FileColumn): Map<string, number> {
  const known = RANKS.get(column);
  if (known) return known;
  const ranks = new Map<string, number>();
  for (const name of [column.name, ...(column.aliases ?? [])]) remembered(ranks, matchKey(name), () => ranks.size);
  RANKS.set(column, ranks);
  return ranks;
}

/** The keys by which a header can be matched: its whole label and each of its parts, without units. */
export function keysOf({ label, parts }: Header): string[][] {
  return [...new Set([label, ...parts])].map((text) => {
    // A bilingual header such as "기준일(Date)" is split in two, and matches a column only if both halves do.
    const bare = withoutUnit(text.slice(0, 300));
    const halves = /^([^()]+)\(([^()]+)\)$/.exec(bare);
    return (halves ? halves.slice(1) : [bare]).map(matchKey);
  });
}

/**
 * How well a header's keys match a column, lower being better: 0 for the column's own name, then 1, 2 and so on for its
 * aliases in order, and Infinity for no match.
 */
export function rankOf(column: FileColumn, keys: readonly (readonly string[])[]): number {
  const ranks = ranksOf(column);
  const rank = (key: string): number => ranks.get(key) ?? Infinity;
  return Math.min(...keys.map((halves) => Math.min(rank(halves.join('')), Math.max(...halves.map(rank)))));
}

/** Whether `inner` is in `outer`, and not as part of a longer number or grade: "1년" is not in "11년", nor AA in AA-. */
function containsWhole(outer: string, inner: string): boolean {
  const at = outer.indexOf(inner);
  if (at < 0) return false;
  const joins = (a: string = '', b: string = ''): boolean => /^(?:[\d.]{2}|[a-z][+-]|aa|bb)$/.test(a + b);
  return !joins(outer[at - 1], inner[0]) && !joins(inner.at(-1), outer[at + inner.length]);
}

/**
 * How a name that the user typed may match: as the `same` name, as a `short` form (CD91 for CD(91일)), or as any `part`.
 */
type Closeness = 'same' | 'short' | 'part';

/** The indices of the headers that match `typed` most closely. */
export function lookUp(headers: readonly Header[], typed: string, closeness: Closeness): number[] {
  const exact = typed.normalize('NFC').replace(/\s+/g, ' ').trim();
  const key = matchKey(exact);
  const tests: ((text: string) => boolean)[] = [(text) => text === exact];
  if (key !== '') {
    tests.push(
      (text) => matchKey(text) === key,
      (text) => matchKey(withoutUnit(text)) === key,
    );
    if (closeness === 'short') tests.push((text) => matchKey(text).replace(/(?<=\d)일물?$/, '') === key);
    if (closeness === 'part') tests.push((text) => containsWhole(matchKey(text), key));
  }
  for (const test of tests) {
    const found = headers.flatMap(({ label, parts }, at) => (test(label) || parts.some(test) ? [at] : []));
    if (found.length > 0) return found;
  }
  return [];
}

/** The headers at the given column indices, each in quotes, for a message. */
export function labelsOf(headers: readonly Header[], places: readonly number[] = [...headers.keys()]): string[] {
  const labels = places.map((at) => headers[at]?.label ?? '');
  return labels.map((label) => (label.length > 160 || /\p{Cc}/u.test(label) ? quoted(label) : `"${label}"`));
}
