import { parseOrRefuse, type Phrase } from '#basics';
import { readOptionsSchema, type ReadOptions, type Source } from '#intake';
import type { FileRequest } from './importer.js';

/** All that a user can say about a file. The command line, the service and the library take the same. */
export interface FileOptions extends ReadOptions, Pick<FileRequest, 'calendar' | 'covers' | 'index' | 'unit'> {
  /** For prices: the evaluator that they come from. */
  readonly source?: string;
}

const FILE_OPTIONS: readonly string[] = [
  ...Object.keys(readOptionsSchema.shape),
  ...['source', 'calendar', 'covers', 'index', 'unit'],
];

/** Picks those that say how the file is laid out. `where` names the options in a refusal. */
export function readOptionsOf({ source, ...options }: FileOptions, where: Phrase): ReadOptions {
  const set = source === undefined ? options.set : { ...options.set, source };
  const given = Object.entries({ ...options, set }).filter(
    ([name, value]) => name in readOptionsSchema.shape && value !== undefined,
  );
  return parseOrRefuse(readOptionsSchema, Object.fromEntries(given), where, 'usage');
}

export function fileRequestOf(kind: string, source: Source, options: FileOptions, where: Phrase): FileRequest {
  const { calendar, covers, index, unit } = options;
  return { kind, source, read: readOptionsOf(options, where), calendar, covers, index, unit };
}

/** The first of these options that is given, none of which does anything to a decision document. */
export function fileOptionIn(options: object): string | undefined {
  return Object.entries(options).find(([name, value]) => FILE_OPTIONS.includes(name) && value !== undefined)?.[0];
}
