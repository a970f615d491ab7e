import { parseOrRefuse, type Phrase } from '#basics';
import { readOptionsSchema, type ReadOptions, type Source } from '#intake';
import type { FileRequest } from './importer.js';

/** The options that a user can give for a file. They are the same in the command line, the service and the library. */
export interface FileOptions extends ReadOptions, Pick<FileRequest, 'calendar' | 'covers' | 'index' | 'unit'> {
  /** For prices: the evaluator that they come from. */
  readonly source?: string;
}

const FILE_OPTIONS: readonly string[] = [
  ...Object.keys(readOptionsSchema.shape),
  ...['source', 'calendar', 'covers', 'index', 'unit'],
];

/**
 * Picks out and checks the options that say how the file is laid out. `where` is what error messages call the options.
 */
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

/**
 * The name of the first file option that is set, if any. File options have no effect on a decision document, so a
 * caller uses this to detect one that was given by mistake.
 */
export function fileOptionIn(options: object): string | undefined {
  return Object.entries(options).find(([name, value]) => FILE_OPTIONS.includes(name) && value !== undefined)?.[0];
}
