// The package's one entry. Whatever is exported here must keep working in every later release.
import type { Audience } from '#basics';
import { Ledger } from '#ledger';
import { connectLedger } from './connect.js';
import { Connection, inWordsOf } from './library/connection.js';
import { methods, type Methods } from './library/methods.js';
import { LIBRARY } from './library/next-steps.js';
import { queryMethods, type QueryMethods } from './library/query-methods.js';

export type { Explanation, Verification } from '#audit';
export { LedgerError, type FailureKind, type Problem } from '#basics';
export type { RuleBookInput as RuleBook } from '#engine';
export type { Impact, Proposed, Voted } from '#governance';
export type { CloseReport, DefineReport, Head, IndexStatus, LevelRow, LevelView, WeightRow } from '#indices';
export type { ReadOptions } from '#intake';
export type { Inav } from '#intraday';
export type { KnownAt, Written } from '#ledger';
export type { FileOptions } from '#market';
export type { ImportReport } from './importing/import-file.js';
export type { FileInput, Grounds } from './library/methods.js';

/** An open ledger. Each method does what a command or a route does, and throws `LedgerError` where that would refuse. */
export interface IndexLedger extends Methods, Omit<QueryMethods, keyof Methods> {}

interface OpenOptions {
  /** Recorded with every write. */
  readonly actor: string;
  /** Start a ledger if there is none. */
  readonly create?: boolean;
  /** The language of errors, holds and warnings. Default: English. */
  readonly language?: 'en' | 'ko';
}

/** Opens the ledger in a folder, or at an `esdb://` or `postgres://` URL. */
export async function openLedger(
  location: string,
  { actor, create = false, language }: OpenOptions,
): Promise<IndexLedger> {
  const audience: Audience = { language: language === 'ko' ? 'ko' : 'en', frontEnd: LIBRARY };
  const connection = await inWordsOf(audience, async () => {
    if (create) await Ledger.init(location, actor);
    return new Connection(await connectLedger(location), actor);
  });
  const all: IndexLedger = { ...queryMethods(connection), ...methods(connection) };
  const worded = Object.entries(all).map(([name, method]: [string, (...given: unknown[]) => Promise<unknown>]) => [
    name,
    (...given: unknown[]) => inWordsOf(audience, () => method(...given)),
  ]);
  return Object.fromEntries(worded) as IndexLedger;
}
