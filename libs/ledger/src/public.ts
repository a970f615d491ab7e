// The package's one entry. Whatever is exported here must keep working in every later release.
import { z } from 'zod';
import { dateSchema, parseOrRefuse, type IsoDate } from '#basics';
import type { RuleBookInput } from '#engine';
import { bufferSource, fileSource, readDocument, readOptionsSchema, type ReadOptions, type Source } from '#intake';
import { readKeyFile } from '#log';
import * as lib from './index.js';

export { LedgerError, type FailureKind, type Problem } from '#basics';
export type { RuleBookInput as RuleBook } from '#engine';
export type { ReadOptions } from '#intake';
export type {
  CloseReport,
  DefineReport,
  Explanation,
  Grounds,
  Head,
  Impact,
  ImportReport,
  IndexStatus,
  KnownAt,
  LevelView,
  Proposed,
  Verification,
  Voted,
  Written,
} from './index.js';

/** A file's path, or its name and content. */
export type FileInput = string | { readonly name: string; readonly content: string | Uint8Array };

/** How to read a file, with what some kinds need: a calendar for holidays, an index for levels. */
export interface FileOptions extends ReadOptions {
  readonly calendar?: string;
  readonly covers?: string;
  readonly index?: string;
  readonly unit?: 'percent' | 'fraction';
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
    options?: FileOptions & { readonly dryRun?: boolean; readonly replace?: string },
  ): Promise<lib.Written<lib.ImportReport>>;
  /** An index that cannot go on does not throw: its `stop` says why. */
  close(options: lib.CloseRequest): Promise<lib.Written<lib.CloseReport>>;
  levels(index: string, options?: Omit<lib.LevelsQuery, 'index'> & AsKnown): Promise<LevelRow[]>;
  weights(index: string, options: Omit<lib.WeightsQuery, 'index'> & AsKnown): Promise<WeightRow[]>;
  explain(index: string, options: { readonly date: IsoDate; readonly id?: string } & AsKnown): Promise<lib.Explanation>;
  status(options?: AsKnown): Promise<lib.IndexStatus[]>;
  head(options?: AsKnown): Promise<lib.Head>;
  /** A decision document, which has a `kind` and a `reason`. */
  propose(document: { readonly kind: string; readonly [field: string]: unknown }): Promise<lib.Written<lib.Proposed>>;
  proposeCorrection(
    kind: string,
    file: FileInput,
    options: FileOptions & lib.Grounds & { readonly reason: string },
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

const datesSchema = z.looseObject({
  ...Object.fromEntries(['from', 'to', 'date', 'through', 'baseDate'].map((name) => [name, dateSchema.optional()])),
  decimals: z.int().min(0).max(34).optional(),
  view: z.enum(lib.LEVEL_VIEWS).optional(),
});

/** Types cannot tell a date from other text. */
function checked<Options extends object>(options: Options): Options {
  parseOrRefuse(datesSchema, options, 'the options', 'usage');
  return options;
}

function sourceOf(file: FileInput): Source {
  return typeof file === 'string' ? fileSource(file) : bufferSource(file.name, Buffer.from(file.content));
}

function fileRequest(kind: string, file: FileInput, options: FileOptions): lib.FileRequest {
  const { calendar, covers, index, unit } = options;
  const read = parseOrRefuse(readOptionsSchema.strip(), options, 'the options', 'usage');
  return { kind, source: sourceOf(file), read, calendar, covers, index, unit };
}

async function ruleBookOf(given: Parameters<IndexLedger['define']>[0]): Promise<string | lib.Document> {
  if (typeof given === 'string') return given;
  if (!('file' in given)) return { content: given };
  const source = fileSource(given.file);
  return { content: await readDocument(source), file: source.name, sha256: source.sha256() };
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
  const ledger = await lib.Ledger.open(location);
  return {
    define: async (rulebook, options = {}) =>
      lib.defineIndex(ledger, actor, { ...checked(options), rulebook: await ruleBookOf(rulebook) }),
    import: async (kind, file, options = {}) =>
      lib.importFile(ledger, actor, {
        ...fileRequest(kind, file, options),
        dryRun: options.dryRun,
        replace: options.replace,
      }),
    close: async (options) => lib.closeIndices(ledger, actor, checked({ ...options, through: options.through ?? '' })),
    levels: (index, options = {}) =>
      ledger.read((view) => [...lib.levels(view, { ...checked(options), index }).rows] as LevelRow[], options.knownAt),
    weights: (index, options) =>
      ledger.read(
        (view) => [...lib.weights(view, { ...checked(options), index }).rows] as WeightRow[],
        options.knownAt,
      ),
    explain: (index, options) =>
      ledger.read((view) => lib.explain(view, { ...checked(options), index }), options.knownAt),
    status: (options) => ledger.read((view) => lib.status(view), options?.knownAt),
    head: (options) => ledger.read(lib.head, options?.knownAt),
    propose: (content) => lib.propose(ledger, actor, { document: { content } }),
    proposeCorrection: async (kind, file, { reason, reason_ko, minutes, treatment, ...options }) =>
      lib.propose(ledger, actor, { correct: fileRequest(kind, file, options), reason, reason_ko, minutes, treatment }),
    vote: async (decision, vote, { keyFile, impact, reason } = {}) =>
      lib.vote(ledger, actor, {
        decision,
        vote,
        impact,
        reason,
        signature: keyFile === undefined ? undefined : readKeyFile(keyFile),
      }),
    verify: ({ indices, knownAt } = {}) => lib.verify(ledger, { indices, knownAt }),
    disconnect: () => ledger.close(),
  };
}
