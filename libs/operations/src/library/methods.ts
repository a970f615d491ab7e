// The methods that are not generated from queries: those that write, and those that must keep their form of release
// 0.1.0.
import { z } from 'zod';
import type { Verification } from '#audit';
import type { IsoDate } from '#basics';
import type { RuleBookInput } from '#engine';
import type { Proposed, Treatment, Voted } from '#governance';
import type { CloseReport, CloseRequest, DefineReport, Head } from '#indices';
import { bufferSource, fileSource, type Source } from '#intake';
import type { Inav, MinuteQuery } from '#intraday';
import type { KnownAt, Written } from '#ledger';
import { documentOf, type Document, type FileOptions } from '#market';
import { operations } from '../capabilities.js';
import { propose } from '../connect.js';
import { omit } from '../declaration/omit.js';
import { localFieldsOf } from '../declaration/perform.js';
import type { ImportReport } from '../importing/import-file.js';
import { checked, type Connection } from './connection.js';

/** A file's path, or its name and content. */
export type FileInput = string | { readonly name: string; readonly content: string | Uint8Array };

/** Why a correction is proposed, and what becomes of the days that it affects. */
export interface Grounds {
  readonly reason: string;
  /** For the Korean notice. */
  readonly reasonKo?: string;
  readonly minutes?: string;
  readonly treatment?: Treatment;
}

interface AsKnown {
  readonly knownAt?: KnownAt;
}

export interface Methods {
  /** A built-in rule book's id, `{ file }`, or a rule book. */
  define(
    rulebook: string | { readonly file: string } | RuleBookInput,
    options?: { readonly baseDate?: IsoDate; readonly baseLevel?: string },
  ): Promise<Written<DefineReport>>;
  /** `replace` gives the reason for replacing stored values, which is allowed only if no publication used them. */
  import(
    kind: string,
    file: FileInput,
    options?: FileOptions & { readonly dryRun?: boolean; readonly replace?: string },
  ): Promise<Written<ImportReport>>;
  /** This does not throw if an index is blocked or held. That index's `stop` in the report says why. */
  close(options: CloseRequest): Promise<Written<CloseReport>>;
  /** A fund's indicative value `at` a time, which is Seoul's unless it has an offset. */
  inav(fund: string, options: MinuteQuery & AsKnown): Promise<Inav>;
  head(options?: AsKnown): Promise<Head>;
  /** A decision document, which has a `kind` and a `reason`. */
  propose(document: { readonly kind: string; readonly [field: string]: unknown }): Promise<Written<Proposed>>;
  proposeCorrection(kind: string, file: FileInput, options: FileOptions & Grounds): Promise<Written<Proposed>>;
  vote(
    decision: string,
    vote: 'approve' | 'reject',
    options?: { readonly keyFile?: string; readonly impact?: string; readonly reason?: string },
  ): Promise<Written<Voted>>;
  verify(options?: { readonly indices?: readonly string[] } & AsKnown): Promise<Verification>;
  /** Closes the connection to the store. */
  disconnect(): Promise<void>;
}

function sourceOf(file: FileInput): Source {
  return typeof file === 'string' ? fileSource(file) : bufferSource(file.name, Buffer.from(file.content));
}

async function ruleBookOf(given: Parameters<Methods['define']>[0]): Promise<string | Document> {
  if (typeof given === 'string') return given;
  return 'file' in given ? documentOf(fileSource(given.file)) : { content: given };
}

export function methods(connection: Connection): Methods {
  const { ledger, actor } = connection;
  return {
    async define(rulebook, options = {}) {
      const { baseDate, baseLevel } = localFieldsOf(operations.define);
      // A caller in JavaScript may give the level as a number.
      const level = options.baseLevel === undefined ? undefined : String(options.baseLevel);
      const base = checked({ baseDate, baseLevel }, { ...options, baseLevel: level });
      return connection.perform(operations.define, { ...base, definition: { rulebook: await ruleBookOf(rulebook) } });
    },
    import(kind, file, options = {}) {
      const fields = localFieldsOf(operations.importFacts);
      const given = checked({ ...omit(fields, 'kind', 'file', 'reason', 'asTyped'), replace: fields.reason }, options);
      const replacing = { replace: given.replace !== undefined, reason: given.replace };
      return connection.perform(operations.importFacts, { ...given, ...replacing, kind, file: sourceOf(file) });
    },
    close: async (options) => omit(await connection.call(operations.close, options), 'complete'),
    // The operation leaves prices out only for a limited token, and the library has no token.
    inav: (fund, options) => connection.call(operations.inav, { ...options, fund }) as Promise<Inav>,
    head: async (options = {}) => omit(await connection.call(operations.head, options), 'created_at', 'synthetic'),
    propose: (content) => propose(ledger, actor, { document: { content } }),
    proposeCorrection(kind, file, options) {
      const fields = omit(localFieldsOf(operations.propose), 'file', 'document', 'correct', 'void', 'dryRun');
      return connection.perform(operations.propose, {
        ...checked(fields, options),
        correct: kind,
        file: sourceOf(file),
      });
    },
    vote(id, vote, options = {}) {
      const choice = checked({ vote: z.enum(['approve', 'reject']) }, { vote }).vote;
      return connection.call(operations[choice], { ...options, id });
    },
    verify(options = {}) {
      const { indices, knownAt } = localFieldsOf(operations.verify);
      return connection.perform(operations.verify, checked({ indices, knownAt }, options));
    },
    disconnect: () => ledger.close(),
  };
}
