import { addDays, earlier, type IsoDate } from '#basics';
import type { DayResult, IndexState, SleeveResult, SleeveState } from '#engine';
import { canonicalJson } from '#log';
import { caused, isInput, type Effect } from '#ledger';
import { coverage } from '#market';
import type { Publication } from './events.js';
import { IndexRecord } from './index-record.js';
import { publishedStateAfter } from './published-state.js';
import { storedPayments } from './publish.js';
import { step, type Step } from './step.js';

function sameSleeve(a: SleeveState, b: SleeveState | undefined, withAccrued: boolean): boolean {
  const [members, others] = [a.members ?? [], b?.members ?? []];
  if (a.through !== b?.through || members.length !== others.length) return false;
  if (!members.every(({ id, face }, row) => id === others[row]?.id && face === others[row].face)) return false;
  if (canonicalJson(storedPayments(a)) !== canonicalJson(storedPayments(b ?? {}))) return false;
  if (!a.memberPrices || !b?.memberPrices) return a.memberPrices === b?.memberPrices;
  return (
    a.memberPrices.prices.equals(b.memberPrices.prices) &&
    (!withAccrued || a.memberPrices.accrued.equals(b.memberPrices.accrued))
  );
}

/**
 * Whether two states have the same levels, members, prices and pending payments. Grace periods are not compared: the
 * next close works them out again from the ratings, although it never shortens one.
 */
export function sameState(a: IndexState, b: IndexState): boolean {
  if (a.date !== b.date || a.calculation !== b.calculation || a.sleeves.size !== b.sleeves.size) return false;
  if (canonicalJson(a.levels) !== canonicalJson(b.levels)) return false;
  const withAccrued = a.levels.clean_price !== undefined;
  return [...a.sleeves].every(([name, sleeve]) => sameSleeve(sleeve, b.sleeves.get(name), withAccrued));
}

export function sameFigures(a: DayResult, b: Pick<Publication, 'averages' | 'weightsDigest'>): boolean {
  return a.weightsDigest === b.weightsDigest && canonicalJson(a.averages) === canonicalJson(b.averages);
}

/**
 * The fixings that a sleeve read. One may change without changing any figure, as KOSPI 200 does unless it crosses its
 * threshold.
 */
function fixingsRead(part: SleeveResult): unknown[] {
  const read =
    part.kind === 'rate'
      ? [part.appliedRate, part.extra?.before, part.extra?.now].map((appliedRate) => appliedRate?.fixing)
      : part.membership.screens.map(({ exchangeRate }) => exchangeRate);
  return read.map((fixing) => fixing?.value ?? null);
}

function sameStep(a: Step, b: Step, compareFixings: boolean): boolean {
  if (a.kind !== 'closed' || b.kind !== 'closed') return a.kind === b.kind;
  if (!sameState(a.result.state, b.result.state) || !sameFigures(a.result, b.result)) return false;
  return (
    !compareFixings ||
    canonicalJson(a.result.sleeves.map(fixingsRead)) === canonicalJson(b.result.sleeves.map(fixingsRead))
  );
}

/**
 * The first day, up to the index's last published one, that the effects would alter. Each day is worked out twice from
 * the state published before it, with and without the effects. The two results are compared with each other, so an old
 * error that the committee chose not to restate does not count as a change. With `compareFixings`, a day also counts as
 * altered if it read a fixing that the effects change.
 */
export function firstAlteredDay(
  index: IndexRecord,
  effects: Iterable<Effect>,
  compareFixings = false,
): IsoDate | undefined {
  if (index.lastPublished() === undefined) return undefined;
  const { requiredInputs } = index;
  const affectingPart: Effect[] = [];
  let from: IsoDate | undefined;
  for (const candidate of effects) {
    const part = isInput(candidate) ? candidate.type.affectingPart(candidate.data, requiredInputs) : undefined;
    if (part) from = earlier(from ?? part.from, part.from);
    if (part || candidate.type.name === coverage.name)
      affectingPart.push({ ...candidate, data: part?.data ?? candidate.data });
  }
  if (from === undefined) return undefined;

  const supposed = new IndexRecord(index.view.suppose(caused(affectingPart, { command: 'suppose' })), index.id);
  let { state } = publishedStateAfter(index, index.lastPublished(addDays(from, -1)));
  for (const published of index.publications(from)) {
    const { date, levels } = published.data;
    const without = step(index, state, date);
    const withThem = step(supposed, state, date);
    if (!sameStep(without, withThem, compareFixings))
      return withThem.kind === 'done' ? date : earlier(date, withThem.date);
    const unmoved =
      without.kind === 'closed' && without.date === date && without.result.state.levels.level === levels.level;
    const replayed = unmoved && sameFigures(without.result, published.data) && published.data.override === undefined;
    state = replayed ? without.result.state : publishedStateAfter(index, published).state;
  }
  return undefined;
}
