import {
  changeLines,
  TRAIL_COLUMNS,
  trailRow,
  type EventDetail,
  type LedgerDiff,
  type TrailEntry,
  type TrailPage,
} from '#audit';
import { message } from '#basics';
import type { Answer } from './answer.js';

const originOf = ({ file, decision, command }: TrailEntry): string | undefined => decision ?? file ?? command;

export function trailAnswer(page: TrailPage): Answer {
  const { entries, next } = page;
  const lines = entries.flatMap((entry) => {
    const { position, recorded_at, actor, summary } = entry;
    const first = {
      position,
      'time in Seoul': recorded_at.slice(0, 19).replace('T', ' '),
      actor,
      cause: originOf(entry),
      what: summary,
    };
    return [first, ...changeLines(entry).map((line) => ({ what: `  ${line}` }))];
  });
  return {
    json: page,
    table: { columns: TRAIL_COLUMNS, rows: entries.map(trailRow) },
    text: [
      entries.length > 0
        ? { columns: ['position', 'time in Seoul', 'actor', 'cause', 'what'], rows: lines }
        : 'No event matches.',
    ],
    warnings: next === undefined ? [] : [message('cli.more-events', { next })],
  };
}

export function eventAnswer(detail: EventDetail): Answer {
  const { position, type, summary, recorded_at, actor, file, sha256, decision, command, hash, write, event } = detail;
  const fields = {
    position,
    type,
    recorded_at,
    actor,
    file,
    sha256,
    decision,
    command,
    hash,
    write: `${write.first} to ${write.last}`,
  };
  return {
    json: detail,
    text: [
      summary,
      ...changeLines(detail).map((line) => `  ${line}`),
      '',
      ...Object.entries(fields).flatMap(([name, value]) =>
        value === undefined ? [] : [`${name.padEnd(12)} ${value}`],
      ),
      `${'data'.padEnd(12)} ${JSON.stringify(event.data, null, 2)}`,
    ],
  };
}

export function diffAnswer(diff: LedgerDiff): Answer {
  const { from, to, counts, defined, facts, levels, decisions } = diff;
  const decided = decisions.map(({ id, title, before = 'new', after }) => ({
    of: id,
    change: after,
    text: `${id}, ${before} → ${after}: ${title}`,
  }));
  const rows = [
    ...defined.map((index) => ({ of: index, change: 'defined' })),
    ...decided,
    ...facts.map(({ kind, change, text }) => ({ of: kind, change, text })),
    ...levels.map((level) => ({ ...level, of: level.index })),
  ];
  const levelColumns = ['index', 'date', 'change', 'old', 'new', 'difference_bp', 'position', 'decision'];
  const cut = counts.some(({ count, listed }) => listed < count);
  return {
    json: diff,
    table: { columns: ['of', 'change', 'date', 'old', 'new', 'difference_bp', 'text'], rows },
    text: [
      `From position ${from} to ${to}${rows.length + counts.length === 0 ? ', no fact, level or decision differs.' : ':'}`,
      ...(counts.length > 0 ? [{ columns: ['of', 'change', 'count'], rows: counts }] : []),
      ...(defined.length > 0 ? [`\nDefined: ${defined.join(', ')}`] : []),
      ...(decided.length > 0 ? ['\nDecisions', ...decided.map(({ text }) => `  ${text}`)] : []),
      ...(facts.length > 0 ? ['\nFacts', ...facts.map(({ text }) => `  ${text}`)] : []),
      ...(levels.length > 0 ? ['\nLevels', { columns: levelColumns, rows: levels }] : []),
    ],
    warnings: cut ? [message('cli.more-differences')] : [],
  };
}
