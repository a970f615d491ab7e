import { isDeepStrictEqual } from 'node:util';
import type { Rules } from './bonds.js';
import { attemptDay, BASE, dayAfter, type Day } from './days.js';
import { businessDay, INDICES, isOpen, keyOf, latest, plusDays, rounded, SERIES } from './market.js';
import type { Fact, Facts, Index } from './market.js';

// What the ledger must do, as plain data and a function for each command. It has no log, no cache and no faults.

export type Treatment = 'restate' | 'forward';

interface Decision {
  status: 'open' | 'approved' | 'rejected';
  reason: string;
  treatment: Treatment;
  changes: Fact[];
  /** What the changes would replace, and their impact, when they were proposed. */
  basis: (Fact | undefined)[];
  impact: string[];
}

export interface Model {
  rules: Rules;
  facts: Facts;
  official: Record<Index, Day[]>;
  first: Record<Index, Day[]>;
  decisions: Decision[];
  ticks: Record<string, string[]>;
  /** The time that a write would be recorded at, and the time at which each fact was. */
  clock: number;
  learnt: Record<string, number>;
}

/** What a caller is told. `says` is text that the message of a refusal must hold. */
export type Expected = { wrote: boolean; told: unknown } | { says: string };

export const byIndex = <T>(make: (index: Index) => T) =>
  Object.fromEntries(INDICES.map((index) => [index, make(index)])) as Record<Index, T>;

export const emptyModel = (rules: Rules): Model => ({
  rules,
  facts: {},
  official: byIndex(() => []),
  first: byIndex(() => []),
  decisions: [],
  ticks: {},
  clock: 0,
  learnt: {},
});

/** Facts and days are never changed in place, so a copy can share them. */
export const copyOf = (model: Model): Model => ({
  ...model,
  official: byIndex((index) => [...model.official[index]]),
  first: byIndex((index) => [...model.first[index]]),
  decisions: model.decisions.map((decision) => ({ ...decision })),
  ticks: { ...model.ticks },
  learnt: { ...model.learnt },
});

export const lastDay = (model: Model, index: Index) => model.official[index].at(-1) ?? BASE;

const withFacts = (facts: Facts, more: Fact[]): Facts => ({
  ...facts,
  ...Object.fromEntries(more.map((fact) => [keyOf(fact), fact])),
});

function learn(model: Model, facts: Fact[]) {
  model.facts = withFacts(model.facts, facts);
  for (const fact of facts) model.learnt[keyOf(fact)] = model.clock;
}

export const levelsOf = ({
  date,
  level,
  gross_price,
  clean_price,
}: Pick<Day, 'date' | 'level' | 'gross_price' | 'clean_price'>) =>
  [date, ...[level, gross_price, clean_price].flatMap((value) => (value ? rounded(value) : []))].join(' ');

const figures = (day?: Day) =>
  day && [levelsOf(day), day.accruedTo, day.members?.map(({ id, face, price, weight }) => [id, face, price, weight])];

/** How many published days come before the first that would be worked out differently on other facts; -1 if none. */
function firstAltered({ rules, official, facts }: Model, index: Index, other: Facts) {
  const days = official[index];
  return days.findIndex((_, at) => {
    const [now, then] = [facts, other].map((known) => figures(dayAfter(rules, index, known, days[at - 1] ?? BASE)));
    return !isDeepStrictEqual(now, then);
  });
}

/** An index's days from the one at `from` on, worked out on `facts` for as long as no input is missing. */
export function replayed(model: Model, index: Index, facts: Facts, from: number) {
  const days = model.official[index].slice(0, from);
  while (days.length < model.official[index].length) {
    const day = dayAfter(model.rules, index, facts, days.at(-1) ?? BASE);
    if (!day) break;
    days.push(day);
  }
  return days;
}

function restated(model: Model, changes: Fact[]) {
  const facts = withFacts(model.facts, changes);
  const official = byIndex((index) => {
    const from = firstAltered(model, index, facts);
    return from < 0 ? model.official[index] : replayed(model, index, facts, from);
  });
  const impact = INDICES.flatMap((index) =>
    official[index].flatMap(({ date, level }, at) => {
      const [old, now] = [rounded(model.official[index][at]!.level), rounded(level)];
      return old === now ? [] : [`${index} ${date} ${old} ${now}`];
    }),
  );
  const blocked = INDICES.some((index) => official[index].length < model.official[index].length);
  return { official, impact, blocked };
}

function isLate({ official, ticks }: Model, { kind, subject, when }: Fact) {
  if (kind === 'live-fixings') return when in ticks;
  return kind === 'fixings' && subject === SERIES.lagged && official.lagged.some(({ carried }) => carried === when);
}

export function importFacts(model: Model, rows: Fact[], replace: boolean): Expected {
  const held = (row: Fact) => model.facts[keyOf(row)];
  const fresh = rows
    .filter((row) => !held(row))
    .map((row) => (isLate(model, row) ? { ...row, disregarded: true } : row));
  const differing = rows.flatMap((row) =>
    held(row) && held(row)!.value !== row.value ? [{ ...held(row), ...row }] : [],
  );
  const facts = withFacts(model.facts, [...fresh, ...differing]);
  const alters = (index: Index) =>
    rows[0]?.kind === 'holidays'
      ? fresh.some(({ when }) => model.official[index].some(({ date }) => date === when))
      : firstAltered(model, index, facts) >= 0;
  if (INDICES.some(alters)) return { says: 'decision propose --correct' };
  if (differing.length > 0 && !replace) return { says: '--replace --reason' };
  learn(model, [...fresh, ...differing]);
  const disregarded = fresh.filter((row) => row.disregarded).length;
  const told = { new: fresh.length - disregarded, replaced: differing.length, disregarded };
  return { wrote: fresh.length + differing.length > 0, told };
}

export function close(model: Model, indices: Index[], through: string, accept: boolean, today: string): Expected {
  if (through > today) return { says: 'is in the future' };
  const told = indices.map((index) => {
    for (let days = 0, mayAccept = accept; ; days++) {
      const date = businessDay(model.facts, lastDay(model, index).date, 1);
      if (date > through) return { index, days };
      const day = attemptDay(model.rules, index, model.facts, lastDay(model, index));
      if (Array.isArray(day)) return { index, days, stop: `blocked on ${date}: ${day.join()}` };
      if (day.held && !mayAccept) return { index, days, stop: `held on ${date}` };
      if (day.held) mayAccept = false;
      model.official[index].push(day);
      model.first[index].push(day);
    }
  });
  return { wrote: told.some(({ days }) => days > 0), told };
}

const CANNOT_RESTATE = { says: 'could not be restated' };

const basisOf = (model: Model, changes: Fact[]) => changes.map((fact) => model.facts[keyOf(fact)]);

export function propose(model: Model, rows: Fact[], treatment: Treatment, reason: string): Expected {
  const changes = rows.filter((row) => !isDeepStrictEqual(model.facts[keyOf(row)], row));
  if (changes.length === 0) return { says: 'nothing to decide' };
  const proposal = { status: 'open' as const, reason, treatment, changes, basis: basisOf(model, changes) };
  const { impact, blocked } = restated(model, changes);
  if (blocked && treatment === 'restate') return CANNOT_RESTATE;
  const same = model.decisions.findIndex((other) => isDeepStrictEqual(other, { ...proposal, impact: other.impact }));
  const number = same < 0 ? model.decisions.push({ ...proposal, impact }) : same + 1;
  return { wrote: same < 0, told: { id: `D-${number}`, impact } };
}

/** `afresh` approves the impact as it is now. Otherwise the vote is for the one that was proposed. */
export function vote(model: Model, number: number, side: 'approve' | 'reject', afresh: boolean): Expected {
  const decision = model.decisions[number - 1];
  const status = side === 'approve' ? 'approved' : 'rejected';
  if (!decision) return { says: 'There is no decision' };
  if (decision.status === status) return { wrote: false, told: status };
  if (decision.status !== 'open') return { says: `was ${decision.status} at position` };
  if (side === 'approve') {
    if (!isDeepStrictEqual(decision.basis, basisOf(model, decision.changes))) return { says: 'has changed since' };
    const { official, impact, blocked } = restated(model, decision.changes);
    if (!afresh && !isDeepStrictEqual(impact, decision.impact)) return { says: 'The ledger has moved' };
    if (blocked && decision.treatment === 'restate') return CANNOT_RESTATE;
    learn(model, decision.changes);
    if (decision.treatment === 'restate') model.official = official;
  }
  decision.status = status;
  return { wrote: true, told: status };
}

/** The day's close as it would be on its own fixing if known by then, or else the newest live one, or else the last. */
function liveLevel({ rules, facts, official, learnt }: Model, index: Index, minute: string) {
  const date = minute.slice(0, 10);
  const before = official[index].findLast((day) => day.date < date) ?? BASE;
  if (businessDay(facts, before.date, 1) !== date) return undefined;
  const own = learnt[keyOf({ kind: 'fixings', subject: SERIES.rate, when: date })];
  if (own !== undefined && own <= Date.parse(`${minute}+09:00`)) return dayAfter(rules, index, facts, before)?.level;
  const live = Object.values(facts)
    .filter(({ kind, when, disregarded }) => kind === 'live-fixings' && !disregarded && date < when && when <= minute)
    .sort((a, b) => (a.when < b.when ? -1 : 1));
  const fixing = live.at(-1) ?? latest(facts, 'fixings', SERIES.rate, plusDays(date, -1));
  const known = withFacts(facts, fixing ? [{ ...fixing, kind: 'fixings', when: date }] : []);
  return dayAfter(rules, index, known, before)?.level;
}

export function tick(model: Model, minute: string): Expected {
  const [date = '', time = ''] = minute.split('T');
  if (model.ticks[minute]) return { wrote: false, told: model.ticks[minute] };
  const passed = Object.keys(model.ticks).some((sent) => sent.startsWith(date) && sent > minute);
  const due = date > BASE.date && isOpen(model.facts, date) && time >= '09:00' && time <= '16:00';
  if (passed || !due) return { wrote: false, told: [] };
  model.ticks[minute] = (['lagged', 'rate'] as const).flatMap((index) => {
    const level = liveLevel(model, index, minute);
    return level ? [`${index} ${rounded(level)}`] : [];
  });
  return { wrote: true, told: model.ticks[minute] };
}
