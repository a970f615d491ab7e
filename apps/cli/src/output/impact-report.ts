import { counted, listed, shown } from '#basics';
import type { Table, TableRow } from '#ledger';
import type { DecisionDetail, Impact, IndexImpact } from '#governance';

const COLUMNS = ['date', 'old', 'new', 'difference_bp', 'entered', 'left', 'holds'];
/** Decimals shown beyond the published ones, so that a change which rounding would hide can be seen. */
const EXTRA_DECIMALS = 4;

function rowsOf({ index, days, decimals }: IndexImpact, join: (ids: readonly string[]) => string): TableRow[] {
  return days.map((day) => ({
    index,
    date: day.date,
    old: day.old && shown(day.old, decimals + EXTRA_DECIMALS),
    new: day.new && shown(day.new, decimals + EXTRA_DECIMALS),
    difference_bp: day.difference_bp && shown(day.difference_bp, 4),
    entered: join(day.entered),
    left: join(day.left),
    holds: join(day.holds),
  }));
}

export function impactTable({ indices }: Impact, decision: string): Table {
  const rows = indices.flatMap((index) => rowsOf(index, (ids) => ids.join('|'))).map((row) => ({ decision, ...row }));
  return { columns: ['decision', 'index', ...COLUMNS], rows };
}

function describeIndex(impact: IndexImpact): (string | Table)[] {
  const { index, days, largest_bp, remaining_bp, recommended, blocked = [] } = impact;
  const facts = [
    days.length > 0 &&
      `${counted(days.length, 'day differs', 'days differ')} from what was published, the furthest by ${shown(largest_bp, 4)} bp.`,
    remaining_bp && `Left standing, the level would stay ${shown(remaining_bp, 4)} bp from the corrected one.`,
    recommended && `Its error policy recommends: ${recommended}.`,
  ];
  return [
    `\n${index}: ${facts.filter(Boolean).join(' ')}`,
    ...(days.length > 0 ? [{ columns: COLUMNS, rows: rowsOf(impact, (ids) => listed(ids, 3)) }] : []),
    ...blocked.map((reason) => `From there it cannot be worked out: ${reason}`),
  ];
}

export function describeImpact(impact: Impact): (string | Table)[] {
  return [
    'It changes:',
    ...impact.changes.map((change) => `  ${change}`),
    ...(impact.indices.length > 0 ? impact.indices.flatMap(describeIndex) : ['\nNo published figure is affected.']),
    `\nImpact ${impact.digest}`,
  ];
}

export function describeDecision(decision: DecisionDetail): (string | Table)[] {
  const { id, title, status, cause, votes, quorum, withdrawal } = decision;
  const facts = [
    ['proposed', `by ${decision.proposer} at ${decision.proposed_at}, position ${decision.proposed_at_position}`],
    ['file', 'file' in cause && `${cause.file}, SHA-256 ${cause.sha256}`],
    ['reason', decision.reason],
    ['minutes', decision.minutes],
    ['treatment', decision.treatment],
    ['quorum', String(quorum)],
    ...votes.map(({ voter, vote, at, signature, counts, reason }) => [
      vote,
      `${voter} at ${at}${signature ? ', signed' : ''}${counts ? '' : ', no longer counts'}${reason ? `: ${reason}` : ''}`,
    ]),
    [
      'withdrawn',
      withdrawal && `by ${withdrawal.by} at ${withdrawal.at}${withdrawal.reason ? `: ${withdrawal.reason}` : ''}`,
    ],
    ['reversed', decision.reversed_by && `by ${decision.reversed_by}`],
    ['notices', decision.notices.join(', ')],
  ];
  const moved = status === 'open' && decision.impact_moved;
  return [
    `${id} (${status}): ${title}`,
    ...facts.filter(([, value]) => value).map(([name, value]) => `  ${String(name).padEnd(10)} ${String(value)}`),
    '',
    ...describeImpact(decision.impact),
    ...(moved ? ['The ledger has moved since the proposal. To approve this impact, pass its digest as --impact.'] : []),
    ...(decision.stale
      ? ['A value that it would replace has changed since. It can only be withdrawn or rejected.']
      : []),
  ];
}
