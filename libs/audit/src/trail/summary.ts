import { counted, english, listed, shown } from '#basics';
import {
  ledgerCreated,
  type EventSummary,
  type EventType,
  type FactKind,
  type FactsData,
  type Recorded,
  type View,
} from '#ledger';
import { pricesRecorded } from '#market';
import {
  basketRebalanced,
  indexDefined,
  IndexRecord,
  levelPublished,
  levelWithdrawn,
  notesOf,
  noticeIssued,
} from '#indices';
import { minuteTicked } from '#intraday';
import {
  committeeSeated,
  decisionClosed,
  decisionProposed,
  decisionVoted,
  effectProposed,
  tokenIssued,
  tokenRevoked,
} from '#governance';
import { factKindOf } from './fact-changes.js';

type Summariser = (event: Recorded, view: View) => EventSummary;

function of<Data extends object>(
  type: EventType<Data>,
  summarise: (data: Data, view: View, event: Recorded) => readonly [string, EventSummary['values']],
): [string, Summariser] {
  return [
    type.name,
    (event, view) => {
      const [summary, values] = summarise(event.data as Data, view, event);
      return { summary, values };
    },
  ];
}

const because = (reason: string | undefined): string => (reason === undefined ? '' : `: ${reason}`);

const SUMMARISERS = new Map([
  of(ledgerCreated, ({ id, synthetic }) => [
    `Created the ${synthetic ? 'synthetic ' : ''}ledger ${id}`,
    { id, synthetic },
  ]),
  of(indexDefined, ({ rulebook: { id, base }, reason }) => [
    `Defined ${id}, at ${base.level} on ${base.date}${because(reason)}`,
    { index: id, ...base, reason },
  ]),
  of(pricesRecorded, ({ rows, date, source, reason }) => [
    `Recorded ${counted(rows, 'price')} for ${date}${source ? ` from ${source}` : ''}${because(reason)}`,
    { kind: 'prices', rows, date, source, reason },
  ]),
  of(basketRebalanced, ({ index, sleeve, date, changes }) => {
    const [entries, exits, faces] = ['entry', 'exit', 'face'].map(
      (kind) => changes.filter(({ change }) => change === kind).length,
    );
    return [
      `Rebalanced ${index} for ${date}: ${entries} in, ${exits} out, ${faces} resized`,
      { index, sleeve, date, entries, exits, faces },
    ];
  }),
  of(levelPublished, (data, view, { cause }) => {
    const { index, date, levels, accepted } = data;
    const level = shown(levels.level, new IndexRecord(view, index).bookOn(date).decimals);
    const restated = 'decision' in cause;
    const notes = notesOf(data).map(([note]) => `. ${english(note)}`);
    return [
      `${restated ? 'Restated' : 'Published'} ${index} for ${date} at ${level}${notes.join('')}`,
      { index, date, level, restated, fallbacks: data.fallbacks?.length, reason: accepted?.reason },
    ];
  }),
  of(levelWithdrawn, (data) => [`Withdrew the level of ${data.index} for ${data.date}`, data]),
  of(decisionProposed, ({ id, kind, title, treatment, reason }) => [
    `Proposed ${id}, ${title} (${treatment}): ${reason}`,
    { decision: id, kind, title, treatment, reason },
  ]),
  of(effectProposed, ({ decision, type }) => [
    `Attached to ${decision} the ${type} event that approval would record`,
    { decision, type },
  ]),
  of(decisionVoted, ({ decision, vote, voter, reason, signature }) => [
    `${voter} voted to ${vote} ${decision}${signature ? ', signed' : ''}${because(reason)}`,
    { decision, vote, voter, reason, signed: signature !== undefined },
  ]),
  of(decisionClosed, (data) => [`${data.decision} was ${data.outcome}${because(data.reason)}`, data]),
  of(noticeIssued, ({ id, subject: { kind }, indices }) => [
    `Issued notice ${id} (${kind}) for ${listed(indices, 5)}`,
    { id, kind, indices: indices.join(', ') },
  ]),
  of(committeeSeated, ({ members }) => {
    const names = members.map((key) => key.slice(0, key.indexOf('+')));
    return [`Seated a committee of ${listed(names)}`, { members: names.join(', ') }];
  }),
  of(tokenIssued, ({ user, role, limits }) => {
    const only = limits && (listed([...limits.indices, ...limits.funds], 10) || 'nothing');
    return [`Issued a token to ${user} as ${role}${only ? `, limited to ${only}` : ''}`, { user, role, only }];
  }),
  of(tokenRevoked, (data) => [`Revoked the token of ${data.user}${because(data.reason)}`, data]),
  of(minuteTicked, ({ time, indices, funds, gaps }) => {
    const unvalued =
      gaps.length > 0
        ? `. Not valued: ${listed(
            gaps.map(({ id }) => id),
            5,
          )}`
        : '';
    return [
      `Sent ${counted(indices.length, 'level')} and ${counted(funds.length, 'iNAV')} for ${time.slice(0, 16).replace('T', ' ')}${unvalued}`,
      { time, indices: indices.length, funds: funds.length, gaps: gaps.length },
    ];
  }),
]);

function ofFacts(kind: FactKind<object>, { rows, retired = [], reason }: FactsData<object>): EventSummary {
  const { name } = kind.spec;
  const some = rows.length > 0 ? rows : retired;
  const [first, last] = [some[0], some.at(-1)].map((row) => row && english(kind.spec.label(row)));
  const what = some.length === 1 ? first : `${counted(some.length, 'row')} of ${name}, from ${first} to ${last}`;
  const verb = rows.length === 0 ? 'Voided' : retired.length === 0 ? 'Recorded' : 'Revised';
  return {
    summary: `${verb} ${what}${because(reason)}`,
    values: { kind: name, rows: rows.length, retired: retired.length, reason },
  };
}

const LONGEST_VALUE = 80;

/** Summarises an event whose type has no summariser: the type's name, the short values and the lengths of the lists. */
function ofAny({ type, data }: Recorded): EventSummary {
  const entries = Object.entries(data).flatMap(
    ([name, value]: [string, unknown]): [string, string | number | boolean][] => {
      if (Array.isArray(value)) return [[name, value.length]];
      const isShort = typeof value === 'string' && (name === 'reason' || value.length <= LONGEST_VALUE);
      // Digests are left out, since they mean nothing to a reader.
      if (isShort) return /^[0-9a-f]{64}$/.test(value) ? [] : [[name, value]];
      return typeof value === 'number' || typeof value === 'boolean' ? [[name, value]] : [];
    },
  );
  const title = type.replaceAll('-', ' ').replace(/^./, (letter) => letter.toUpperCase());
  const figures = entries.map(([name, value]) => `${name} ${value}`).join(', ');
  return { summary: figures ? `${title}: ${figures}` : title, values: Object.fromEntries(entries) };
}

export function summaryOf(view: View, event: Recorded): EventSummary {
  const type = view.history.types.get(event.type);
  const kind = factKindOf(type);
  const { summary, values } =
    SUMMARISERS.get(event.type)?.(event, view) ??
    type?.summarise?.(event.data) ??
    (kind ? ofFacts(kind, event.data as FactsData<object>) : ofAny(event));
  return { summary: summary.replace(/\s+/g, ' '), values };
}
