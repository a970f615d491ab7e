import { counted, Decimal, groupBy, shown } from '#basics';
import type { Table } from '#ledger';
import type { AffectingDecision, CitedInput, Explanation, SleeveVerdict } from '#audit';
import type { Answer } from './answer.js';

type Text = (string | Table)[];

const BEARINGS: Readonly<Record<AffectingDecision['bearing'], string>> = {
  republished: 'restated this day',
  input: 'recorded one of its inputs',
  'left-standing': 'corrected one of its inputs, and left the level as published',
  pending: 'is open, and would change this day',
};

const section = (title: string, parts: Text): Text => (parts.length > 0 ? [`\n${title}`, ...parts] : []);
const tableOf = (columns: string[], rows: Table['rows'] & readonly unknown[]): Text =>
  rows.length > 0 ? [{ columns, rows }] : [];
const indented = (text: string): string => text.replace(/^/gm, '  ');
const points = (fraction: string): string => shown(new Decimal(fraction).times(10_000).toFixed(), 4);

function source({ position, row, file, decision, command, actor }: CitedInput): string {
  const origin = [file, decision].filter(Boolean).join(', ') || command;
  return `position ${position}${row ? ` row ${row}` : ''}, ${origin}, ${actor}`;
}

function verdictText({ text, ruling, tests, fallback }: SleeveVerdict): Text {
  return [
    `\n${text}`,
    ...(ruling ? [`  The ruling: ${source(ruling)}`] : []),
    ...(fallback ? [`  Under the rule book's fallback ${fallback}:`] : []),
    ...tests.map(({ passed, text: found, inputs }) => {
      const cited = inputs.length > 0 ? ` [${inputs.map(source).join('; ')}]` : '';
      return `  ${passed ? 'pass' : 'FAIL'}  ${found}${cited}`;
    }),
  ];
}

/**
 * Lists the inputs. More than three of one kind from the same event are summed up in one line. A basket's prices are
 * also cited beside its constituents.
 */
function inputsText(inputs: readonly CitedInput[]): Text {
  const rows = [...groupBy(inputs, ({ kind, position }) => `${position} ${kind}`).values()].flatMap((some) => {
    const [first] = some;
    if (!first || some.length <= 3) return some;
    const date = some.every((input) => input.date === first.date) ? first.date : undefined;
    return [{ ...first, id: counted(some.length, 'row'), date, value: undefined, row: undefined }];
  });
  const files = new Set(inputs.flatMap(({ file, sha256 }) => (file ? [`  ${sha256}  ${file}`] : [])));
  return [
    ...section(
      'Inputs',
      tableOf(['kind', 'id', 'date', 'value', 'position', 'row', 'file', 'decision', 'actor'], rows),
    ),
    ...section('SHA-256 of the files', [...files]),
  ];
}

function constituentsText({ constituents, inputs, sleeves }: Explanation, only?: string): Text {
  // A security's price for the day comes after its previous price in `inputs`, so it is the one that the map keeps.
  const prices = new Map(inputs.filter(({ kind }) => kind === 'price').map((input) => [input.id, input]));
  const rows = constituents
    .filter(({ id }) => id === (only ?? id))
    .map((row) => ({
      ...row,
      weight: shown(row.weight, 8),
      cash: row.cash === '0' ? undefined : row.cash,
      return_bp: points(row.return),
      contribution_bp: points(row.contribution),
      position: row.redeemed ? undefined : prices.get(row.id)?.position,
      row: row.redeemed ? undefined : prices.get(row.id)?.row,
      note: [row.capped && 'capped', row.redeemed && 'redeemed', row.grace_until && `grace to ${row.grace_until}`]
        .filter(Boolean)
        .join(', '),
    }));
  const figures = [
    'weight',
    'price_before',
    'price',
    'cash',
    'return_bp',
    'contribution_bp',
    'position',
    'row',
    'note',
  ];
  return section('Constituents', tableOf(['id', ...(sleeves.length > 1 ? ['sleeve'] : []), ...figures], rows));
}

function headline({ index, name, date, level, publication, superseded }: Explanation): Text {
  const { position, recorded_at, actor, decision, inputs_at } = publication;
  return [
    `${index} (${name}) on ${date}: ${level}`,
    `  ${decision ? `Restated by ${decision}` : 'Published'} at position ${position}, ${recorded_at}, by ${actor}, on what was known at position ${inputs_at}.`,
    ...superseded.map(
      (old) => `  Before that: ${old.level ?? 'withdrawn'}, at position ${old.position}, ${old.recorded_at}.`,
    ),
  ];
}

function dayText(day: Explanation): Text {
  const { formulas, sleeves, caps, changes, fallbacks, holds, remarks, decisions } = day;
  const blend = sleeves.map(({ name, weight }) => `${weight} × ${name}`).join(' + ');
  const working = [
    ...formulas.map(({ text }) => text),
    ...(sleeves.length > 1 ? [`return = ${blend}`] : []),
    ...sleeves.map(({ name, text }) => (sleeves.length > 1 ? `${name}:\n${indented(text)}` : text)),
  ];
  const ruled = decisions.map(({ id, bearing, title, reason, proposer, approvers }) => {
    const approved = approvers.length > 0 ? `, approved by ${approvers.join(', ')}` : '';
    return `  ${id} ${BEARINGS[bearing]}. ${title}. Proposed by ${proposer}${approved}.\n    Reason: ${reason}`;
  });
  return [
    ...section(`Formula, from ${day.previous_date}`, working.map(indented)),
    ...section(
      'Fallbacks',
      fallbacks.map(({ text }) => indented(text)),
    ),
    ...section(
      'Accepted holds',
      holds.map(({ text }) => indented(text)),
    ),
    ...section(
      'Remarks',
      remarks.map(({ text }) => indented(text)),
    ),
    ...section('Decisions', ruled),
    ...section(
      'Caps',
      tableOf(
        ['issuer', 'uncapped', 'cap'],
        caps.map((cap) => ({ ...cap, uncapped: shown(cap.uncapped, 8) })),
      ),
    ),
    ...section(
      'Changes',
      tableOf(
        ['id', 'change', 'face', 'reason'],
        changes.map((change) => ({ ...change, reason: change.text })),
      ),
    ),
    ...constituentsText(day),
    ...inputsText(day.inputs),
  ];
}

export function explanationAnswer(day: Explanation): Answer {
  const { security } = day;
  const columns = [
    'id',
    'sleeve',
    'weight',
    'face',
    'price_before',
    'price',
    'cash',
    'return',
    'contribution',
    'capped',
  ];
  if (!security)
    return { json: day, table: { columns, rows: day.constituents }, text: [...headline(day), ...dayText(day)] };
  const rows = security.sleeves.flatMap(({ sleeve, member, rule, tests }) => {
    const verdict = { id: security.id, sleeve, member, rule };
    return tests.length === 0
      ? [verdict]
      : tests.map(({ test, passed, found, text, inputs }) => ({
          ...verdict,
          test,
          passed,
          found,
          text,
          position: inputs[0]?.position,
        }));
  });
  const verdicts = security.sleeves.length > 0 ? security.sleeves.flatMap(verdictText) : [`\n${security.text}`];
  return {
    json: day,
    table: { columns: ['id', 'sleeve', 'member', 'rule', 'test', 'passed', 'found', 'text', 'position'], rows },
    text: [...headline(day), ...verdicts, ...constituentsText(day, security.id)],
  };
}
