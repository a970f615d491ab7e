import { LedgerError, message, reasonSchema, worded, type DateRange } from '#basics';
import type { ReadReport } from '#intake';
import { caused, type Ledger, type Progress, type View, type Written } from '#ledger';
import type { Comparison, FileRequest } from '#market';
import { alteredBy, describeAltered } from '#indices';
import { importerOf } from './importers.js';

export interface ImportRequest extends FileRequest {
  readonly dryRun?: boolean;
  /** The reason for replacing stored values that differ from the file's. Allowed only if no publication used them. */
  readonly replace?: string;
  /** The file and its flags as they were typed, for the commands that a refusal suggests. */
  readonly asTyped?: string;
}

export interface ImportReport {
  readonly kind: string;
  readonly file: string;
  readonly sha256: string;
  readonly dry_run: boolean;
  readonly understood: ReadReport;
  readonly dates?: DateRange;
  readonly new: number;
  readonly replaced: number;
  readonly disregarded: number;
  readonly unchanged: number;
  /** Rows that only repeat an earlier row of the file. */
  readonly repeated: number;
  /** The sum of what `understood` lists as skipped. */
  readonly skipped: number;
  readonly warnings: readonly string[];
}

/** Refuses an import that would alter a published figure, or that would overwrite a value without `replace`. */
function refuseUnlessHarmless(view: View, request: ImportRequest, comparison: Comparison): void {
  const { kind, source, asTyped } = request;
  const { conflicting, conflicts: problems } = comparison;
  const altered = alteredBy(view, () => comparison.effects(), conflicting > 0);
  const facts = { kind, file: source.name, asTyped, rows: conflicting };
  if (altered.length > 0 || (conflicting > 0 && importerOf(kind).published)) {
    const code = conflicting === 0 ? 'import.too-late' : 'import.changes-published';
    throw new LedgerError('refused', message(code, { ...facts, altered: describeAltered(altered) }), {
      problems,
      data: { altered, conflicting },
    });
  }
  if (conflicting > 0 && request.replace === undefined) {
    throw new LedgerError('refused', message('import.conflicts', facts), {
      problems,
      data: { altered, conflicting, replaceable: true },
    });
  }
}

/** Records a file's facts, whole or not at all. Importing it again adds nothing. */
export async function importFile(
  ledger: Ledger,
  actor: string,
  request: ImportRequest,
  progress?: Progress,
): Promise<Written<ImportReport>> {
  const { kind, source, dryRun = false, replace } = request;
  if (replace !== undefined && !reasonSchema.safeParse(replace).success) {
    throw new LedgerError('usage', message('import.reason-needed'));
  }
  const staged = await importerOf(kind).stage(request, progress);
  const { understanding: understood, dates, repeated } = staged;
  const cause = { file: source.name, sha256: source.sha256() };
  return ledger.write(actor, (view) => {
    const comparison = staged.compare(view, 'import');
    refuseUnlessHarmless(view, request, comparison);
    const { fresh, disregarded, unchanged, conflicting: replaced } = comparison;
    const empty = understood.rows === 0 ? [message('import.no-rows', { file: source.name, kind })] : [];
    const warnings = [...empty, ...comparison.warnings];
    const skipped = understood.skipped.reduce((sum, { count }) => sum + count, 0);
    const counts = { new: fresh - disregarded, replaced, disregarded, unchanged, repeated, skipped };
    const result = { kind, ...cause, dry_run: dryRun, understood, dates, ...counts, ...worded({ warnings }) };
    return { drafts: dryRun ? [] : caused(comparison.effects(replace), cause), result };
  });
}
