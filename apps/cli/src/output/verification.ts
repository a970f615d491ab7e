import { counted, message, type Message } from '#basics';
import type {
  AnchoredVerified,
  CheckedCheckpoint,
  EvidenceVerified,
  Failed,
  KeySource,
  Outcome,
  ProofVerified,
} from '#audit';
import { EXIT } from '../exit-codes.js';
import type { Answer } from './answer.js';

const KEY_WARNINGS: Readonly<Record<KeySource, Message[]>> = {
  pinned: [],
  local: [message('cli.key-local')],
  enclosed: [message('cli.key-enclosed')],
  none: [message('cli.key-none')],
};

const field = (name: string, value: string | number): string => `  ${name.padEnd(8)}  ${value}`;

const keyLines = ({ public_key: key, key_source: source }: CheckedCheckpoint): string[] =>
  key ? [field('key', `${key} (${source})`)] : [];

const replayed = ({ publications = 0, restated, ticks }: Readonly<Record<string, number>>): string =>
  `${publications} publications${restated ? ` (${restated} of them restatements)` : ''}${ticks ? ` and ${counted(ticks, 'tick')}` : ''} replay exactly`;

export function failureAnswer(failed: Failed): Answer {
  const { message: text, ...divergence } = failed.divergence;
  const table = { columns: ['ok', 'position', 'fault', 'expected', 'found'], rows: [{ ok: false, ...divergence }] };
  return { json: failed, table, text: ['Verification FAILED.'], warnings: [text], exitCode: EXIT.unverified };
}

function versionDifferences({ newest_calculation: newest }: AnchoredVerified): NonNullable<Answer['text']> {
  if (newest === undefined) return [];
  const { version, differences } = newest;
  const rows = differences.map(({ figures, stopped, ...day }) => ({
    ...day,
    figures: figures.join(' '),
    stopped: stopped?.join(' '),
  }));
  const columns = [
    'index',
    'date',
    'difference_bp',
    'figures',
    ...(rows.some(({ stopped }) => stopped) ? ['stopped'] : []),
  ];
  return [
    '',
    `Calculation version ${version} would differ on ${counted(differences.length, 'day')} that an older version published:`,
    { columns, rows },
    'They stand as published. To restate them, propose a decision of kind recalculate.',
  ];
}

export function verificationAnswer(verification: Outcome<AnchoredVerified>): Answer {
  if (!verification.ok) return failureAnswer(verification);
  const { ok, position, root, checked, indices, checkpoint } = verification;
  const row = { ok, position, root, ...checked };
  return {
    json: verification,
    table: { columns: Object.keys(row), rows: [row] },
    text: [
      `Verified: the chain of ${checked.events} events is whole, and ${replayed(checked)}.`,
      ...(indices.length > 0 ? [field('indices', indices.join(', '))] : []),
      field('position', position),
      field('root', root),
      ...(checkpoint
        ? [`The first ${checkpoint.size} events are those that the checkpoint covers.`, ...keyLines(checkpoint)]
        : []),
      ...versionDifferences(verification),
    ],
    warnings: checkpoint && KEY_WARNINGS[checkpoint.key_source],
  };
}

export function proofAnswer(verified: Outcome<ProofVerified>): Answer {
  if (!verified.ok) return failureAnswer(verified);
  const { checkpoint, event, earlier } = verified;
  const claim = event
    ? `the ${event.type} event by ${event.actor} is at position ${event.position} of a log of ${checkpoint.size} events`
    : `the log of ${checkpoint.size} events only adds to the log of ${earlier?.size}`;
  return {
    json: verified,
    text: [
      `Verified: ${claim}.`,
      field('log', checkpoint.origin),
      field('root', checkpoint.root),
      ...keyLines(checkpoint),
    ],
    warnings: KEY_WARNINGS[checkpoint.key_source],
  };
}

export function evidenceLines({ index, from, to, checked, decisions, checkpoint, sha256 }: EvidenceVerified): string[] {
  return [
    `${index} from ${from} to ${to}: ${replayed(checked)} from ${counted(checked.events, 'enclosed event')}.`,
    ...decisions.map(({ id, status, title }) => field(id, `${status}: ${title}`)),
    field('position', checkpoint.size),
    field('root', checkpoint.root),
    field('sha256', sha256),
  ];
}

export function evidenceAnswer(verified: Outcome<EvidenceVerified>): Answer {
  if (!verified.ok) return failureAnswer(verified);
  const { checkpoint, kept_checkpoint: kept, completeness, restated_since: since = [], days } = verified;
  const [first, ...rest] = evidenceLines(verified);
  const rows = days.map(({ date, level, revisions }) => ({
    ...revisions.at(-1),
    date,
    level,
    first_level: revisions[0]?.level,
  }));
  return {
    json: verified,
    table: { columns: ['date', 'level', 'first_level', 'position', 'decision'], rows },
    text: [
      `Verified: ${first}`,
      ...rest,
      ...keyLines(checkpoint),
      ...(kept ? [`The log agrees with your checkpoint of ${kept.size} events.`] : []),
      completeness === 'checked'
        ? 'The whole log verifies, and confirms that nothing was left out.'
        : 'That nothing was left out is stated by the signer. To test it, add --export FILE or --against-ledger.',
    ],
    warnings: [
      ...KEY_WARNINGS[checkpoint.key_source],
      ...(since.length > 0 ? [message('cli.restated-since', { dates: since })] : []),
    ],
  };
}
