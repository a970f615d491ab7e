import { counted, listed } from '#basics';
import type { ImportReport } from '#operations';

/** What an import understood of its file, and what came of the rows. */
export function describeImport(
  report: ImportReport & { readonly position: number; readonly events_written: number },
): string[] {
  const { understood, dates, position } = report;
  const form = [
    understood.format,
    understood.encoding,
    understood.sheet && `sheet ${understood.sheet}`,
    understood.header_line && `header on line ${understood.header_line}`,
  ];
  const columns = Object.entries(understood.columns).map(([ours, theirs]) =>
    ours === theirs ? ours : `${ours} ${theirs.startsWith('= ') ? '' : '← '}${theirs}`,
  );
  const counts = (['new', 'replaced', 'disregarded', 'unchanged', 'repeated', 'skipped'] as const)
    .filter((name) => report[name] > 0 || name === 'new' || name === 'unchanged')
    .map((name) => counted(report[name], name, name));
  const facts = [
    ['columns', columns.join(', ')],
    ['ignored', listed(understood.ignored_columns)],
    ...understood.notes.map((note) => ['note', note]),
    ['dates', dates && `${dates.from} to ${dates.to}`],
    ['rows', counts.join(', ')],
    ...understood.skipped.map(({ why, count, first_line }) => [
      'skipped',
      `${counted(count, 'row')}, from line ${first_line}: ${why}`,
    ]),
  ];
  const outcome = report.dry_run
    ? 'This was a dry run, and nothing was written.'
    : report.events_written > 0
      ? `Recorded. The ledger is at position ${position}.`
      : 'Nothing was new, so nothing was written.';
  return [
    `${report.file}: ${report.kind} from ${form.filter(Boolean).join(', ')}`,
    ...facts.filter(([, value]) => value).map(([name = '', value]) => `  ${name.padEnd(8)} ${value}`),
    outcome,
  ];
}
