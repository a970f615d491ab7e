// The package's one entry. Whatever is exported here must keep working in every later release.
import { z } from 'zod';
import { dateSchema, LedgerError, parseOrRefuse, type IsoDate } from '#basics';
import type { RuleBookInput } from '#engine';
import { readKeyFile } from '#log';
import { bufferSource, fileSource, type Source } from '#intake';
import * as lib from './index.js';

export { LedgerError, type FailureKind, type Problem } from '#basics';
export type { RuleBookInput as RuleBook } from '#engine';
export type { ReadOptions } from '#intake';
export type { CloseReport, DefineReport, Head, IndexStatus, LevelView } from '#indices';
export type { Explanation, Verification } from '#audit';
export type { FileOptions } from '#market';
export type { Impact, Proposed, Voted } from '#governance';
export type { ImportReport } from './importing/import-file.js';
export type { Inav } from '#intraday';
export type { KnownAt, Written } from '#ledger';

/** A file's path, or its name and content. */
export type FileInput = string | { readonly name: string; readonly content: string | Uint8Array };

/** Why a correction is proposed, and what becomes of the days that it affects. */
export interface Grounds {
  readonly reason: string;
  /** For the Korean notice. */
  readonly reasonKo?: string;
  readonly minutes?: string;
  readonly treatment?: lib.Treatment;
}

interface AsKnown {
  readonly knownAt?: lib.KnownAt;
}

/** Figures are decimals as text, as they are everywhere. */
export type LevelRow = { readonly date: IsoDate; readonly level: string; readonly status: string } & Readonly<
  Partial<
    Record<'gross_price' | 'clean_price' | 'duration' | 'convexity' | 'ytm' | 'remaining_life' | 'members', string>
  >
>;

export type WeightRow = { readonly id: string; readonly weight: string; readonly sleeve: string } & Readonly<
  Partial<Record<'name' | 'issuer' | 'maturity_date' | 'face' | 'grace_until', string>>
> & { readonly capped?: boolean };

/** An open ledger. Each method is the command of the same name, and throws `LedgerError` where that would refuse. */
export interface IndexLedger {
  /** A built-in rule book's id, `{ file }`, or a rule book. */
  define(
    rulebook: string | { readonly file: string } | RuleBookInput,
    options?: { readonly baseDate?: IsoDate; readonly baseLevel?: string },
  ): Promise<lib.Written<lib.DefineReport>>;
  /** `replace` is the reason to supersede values that no publication rests on. */
  import(
    kind: string,
    file: FileInput,
    options?: lib.FileOptions & { readonly dryRun?: boolean; readonly replace?: string },
  ): Promise<lib.Written<lib.ImportReport>>;
  /** An index that cannot go on does not throw: its `stop` says why. */
  close(options: lib.CloseRequest): Promise<lib.Written<lib.CloseReport>>;
  levels(index: string, options?: Omit<lib.LevelsQuery, 'index'> & AsKnown): Promise<LevelRow[]>;
  weights(index: string, options: Omit<lib.WeightsQuery, 'index'> & AsKnown): Promise<WeightRow[]>;
  explain(index: string, options: { readonly date: IsoDate; readonly id?: string } & AsKnown): Promise<lib.Explanation>;
  /** A fund's indicative value `at` a time, which is Seoul's unless it has an offset. */
  inav(fund: string, options: lib.MinuteQuery & AsKnown): Promise<lib.Inav>;
  status(options?: AsKnown): Promise<lib.IndexStatus[]>;
  head(options?: AsKnown): Promise<lib.Head>;
  /** A decision document, which has a `kind` and a `reason`. */
  propose(document: { readonly kind: string; readonly [field: string]: unknown }): Promise<lib.Written<lib.Proposed>>;
  proposeCorrection(
    kind: string,
    file: FileInput,
    options: lib.FileOptions & Grounds,
  ): Promise<lib.Written<lib.Proposed>>;
  vote(
    decision: string,
    vote: 'approve' | 'reject',
    options?: { readonly keyFile?: string; readonly impact?: string; readonly reason?: string },
  ): Promise<lib.Written<lib.Voted>>;
  verify(options?: { readonly indices?: readonly string[] } & AsKnown): Promise<lib.Verification>;
  /** Lets go of the store. */
  disconnect(): Promise<void>;
}

const optionsSchema = z.looseObject({
  ...Object.fromEntries(['from', 'to', 'date', 'through', 'baseDate'].map((name) => [name, dateSchema.optional()])),
  decimals: z.int().min(0).max(34).optional(),
  view: z.enum(lib.LEVEL_VIEWS).optional(),
});

/** Types cannot tell a date from other text, and JavaScript has none: a misspelt `dryRun` must not become a write. */
function checked<Options extends object>(options: Options, ...known: readonly string[]): Options {
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new LedgerError('usage', `There is no option ${unknown} here. There are: ${known.join(', ')}.`);
  parseOrRefuse(optionsSchema, options, 'the options', 'usage');
  return options;
}

function sourceOf(file: FileInput): Source {
  return typeof file === 'string' ? fileSource(file) : bufferSource(file.name, Buffer.from(file.content));
}

const fileRequest = (kind: string, file: FileInput, options: lib.FileOptions): lib.FileRequest =>
  lib.fileRequestOf(kind, sourceOf(file), options, 'the options');

async function ruleBookOf(given: Parameters<IndexLedger['define']>[0]): Promise<string | lib.Document> {
  if (typeof given === 'string') return given;
  if (!('file' in given)) return { content: given };
  return lib.documentOf(fileSource(given.file));
}

/**
 * Opens the ledger in a folder, or at an `esdb://` or `postgres://` URL. `actor` is recorded with every write.
 * With `create`, it starts one if there is none.
 */
export async function openLedger(
  location: string,
  { actor, create = false }: { readonly actor: string; readonly create?: boolean },
): Promise<IndexLedger> {
  if (create) await lib.Ledger.init(location, actor);
  const ledger = await lib.connectLedger(location);
  const ask = async <Options extends AsKnown, T>(
    options: Options,
    known: readonly string[],
    query: (view: lib.View, history: lib.LoggedHistory) => T,
  ): Promise<T> => ledger.read(query, checked(options, ...known, 'knownAt').knownAt);
  return {
    define: async (rulebook, options = {}) =>
      lib.defineIndex(ledger, actor, {
        ...checked(options, 'baseDate', 'baseLevel'),
        rulebook: await ruleBookOf(rulebook),
      }),
    async import(kind, file, options = {}) {
      const { dryRun, replace } = checked(options, ...lib.FILE_OPTIONS, 'dryRun', 'replace');
      return lib.importFile(ledger, actor, { ...fileRequest(kind, file, options), dryRun, replace });
    },
    async close(options) {
      const request = checked({ ...options, through: options.through ?? '' }, 'through', 'indices', 'dryRun', 'accept');
      return lib.closeIndices(ledger, actor, request);
    },
    levels: (index, options = {}) =>
      ask(
        options,
        ['from', 'to', 'view', 'decimals'],
        (view) => [...lib.levels(view, { ...options, index }).rows] as LevelRow[],
      ),
    weights: (index, options) =>
      ask(options, ['date', 'decimals'], (view) => [...lib.weights(view, { ...options, index }).rows] as WeightRow[]),
    explain: (index, options) => ask(options, ['date', 'id'], (view) => lib.explain(view, { ...options, index })),
    inav: (fund, options) =>
      ask(options, ['at', 'decimals', 'recomputed'], (view) => lib.inav(view, fund.normalize('NFC'), options)),
    status: (options = {}) => ask(options, [], (view) => lib.status(view)),
    head: (options = {}) => ask(options, [], lib.head),
    propose: (content) => lib.propose(ledger, actor, { document: { content } }),
    async proposeCorrection(kind, file, options) {
      const grounds = checked(options, ...lib.FILE_OPTIONS, 'reason', 'reasonKo', 'minutes', 'treatment');
      const { reason, reasonKo: reason_ko, minutes, treatment } = grounds;
      return lib.propose(ledger, actor, {
        correct: fileRequest(kind, file, options),
        reason,
        reason_ko,
        minutes,
        treatment,
      });
    },
    async vote(decision, vote, options = {}) {
      const { keyFile, impact, reason } = checked(options, 'keyFile', 'impact', 'reason');
      const signature = keyFile === undefined ? undefined : readKeyFile(keyFile);
      return lib.vote(ledger, actor, { decision, vote, impact, reason, signature });
    },
    verify: async (options = {}) => lib.verify(ledger, checked(options, 'indices', 'knownAt')),
    disconnect: () => ledger.close(),
  };
}
