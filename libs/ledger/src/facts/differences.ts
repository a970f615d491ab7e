import { canonicalJson } from '#log';

export interface Difference {
  readonly column: string;
  readonly before: string;
  readonly after: string;
}

function valueText(value: unknown): string {
  if (value === undefined) return 'empty';
  return typeof value === 'string' ? value : Array.isArray(value) ? value.join('|') : canonicalJson(value);
}

/** The columns in which two values of a fact differ. */
export function differences(before: object, after: object): Difference[] {
  const [was, is] = [before, after] as Readonly<Record<string, unknown>>[];
  return [...new Set([...Object.keys(after), ...Object.keys(before)])]
    .filter((column) => was?.[column] !== is?.[column])
    .filter((column) => canonicalJson(was?.[column] ?? null) !== canonicalJson(is?.[column] ?? null))
    .map((column) => ({ column, before: valueText(was?.[column]), after: valueText(is?.[column]) }));
}

interface FieldChange {
  readonly path: string;
  readonly before: unknown;
  readonly after: unknown;
}

export function changedFields(before: unknown, after: unknown, path: string = ''): FieldChange[] {
  if (canonicalJson(before ?? null) === canonicalJson(after ?? null)) return [];
  if (typeof before !== 'object' || typeof after !== 'object' || !before || !after) return [{ path, before, after }];
  const [was, is] = [before, after] as Readonly<Record<string, unknown>>[];
  const keys = [...new Set([...Object.keys(before), ...Object.keys(after)])].sort();
  return keys.flatMap((key) => changedFields(was?.[key], is?.[key], path ? `${path}.${key}` : key));
}
