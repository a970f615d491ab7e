import { compareText, groupBy, message, toFixed, type IsoDate } from '#basics';
import {
  calculationOf,
  levelNamesOf,
  withMemberPrices,
  type IndexState,
  type Levels,
  type Member,
  type SleeveState,
} from '#engine';
import { BrokenLog } from '#log';
import { basketRebalanced, levelPublished, type PublishedSleeve, type Rebalance } from './events.js';
import type { IndexRecord, Published } from './index-record.js';

/** Where an index stands after a close: the engine's state, and the events that hold it. */
export interface PublishedState {
  readonly state: IndexState;
  /** The publication's position; null before the first. */
  readonly publication: number | null;
  /** Each basket's latest rebalance. */
  readonly rebalances: ReadonlyMap<string, { readonly position: number; readonly date: IsoDate }>;
}

function openingState({ definition: { rulebook, opening }, start }: IndexRecord): PublishedState {
  const atBase = Object.fromEntries(levelNamesOf(rulebook).map((name) => [name, rulebook.base.level])) as Levels;
  const sleeves = (opening?.sleeves ?? []).map(({ name, through, members }): [string, SleeveState] => [
    name,
    {
      through,
      members: members?.map(({ id, face, graceUntil }) => ({
        id,
        face: toFixed(face),
        graceUntil,
        security: undefined,
      })),
    },
  ]);
  const state = { date: start, levels: opening?.levels ?? atBase, sleeves: new Map(sleeves) };
  return { state, publication: null, rebalances: new Map() };
}

/** Goes back to the last full list of members, and applies the changes since. */
function membersOf(index: IndexRecord, { name, rebalance, grace = [] }: PublishedSleeve, before: number): Member[] {
  const since: Rebalance[] = [];
  let full: Rebalance['members'];
  for (let position = rebalance ?? null, later = before; position !== null && full === undefined;) {
    if (position >= later) throw new BrokenLog(later, message('publication.refers-forward'));
    const { data } = index.view.read(basketRebalanced, position);
    full = data.members;
    if (full === undefined) since.push(data);
    [later, position] = [position, data.previous];
  }
  full ??= index.definition.opening?.sleeves.find((sleeve) => sleeve.name === name)?.members;
  const faces = new Map(full?.map(({ id, face }) => [id, face]));
  for (const { id, change, face } of since.reverse().flatMap(({ changes }) => changes)) {
    if (change === 'exit') faces.delete(id);
    else faces.set(id, face);
  }
  const until = new Map(grace.map((period) => [period.id, period.until]));
  return [...faces]
    .sort(([a], [b]) => compareText(a, b))
    .map(([id, face]) => ({ id, face: toFixed(face), graceUntil: until.get(id), security: undefined }));
}

function paymentsOf({ coupons, redemptions }: PublishedSleeve): Pick<SleeveState, 'coupons' | 'redemptions'> {
  const byId = [...groupBy(coupons ?? [], ({ id }) => id)];
  return {
    coupons: coupons && new Map(byId.map(([id, some]) => [id, some.map(({ date, status }) => ({ date, status }))])),
    redemptions: redemptions?.map(({ face, amount, ...rest }) => ({
      ...rest,
      face: toFixed(face),
      amount: toFixed(amount),
    })),
  };
}

/** The ids of a published day's members, in all of its baskets. */
export function memberIdsOf(index: IndexRecord, { data, position }: Published): string[] {
  const baskets = data.sleeves.filter(({ rebalance }) => rebalance !== undefined);
  return baskets.flatMap((sleeve) => membersOf(index, sleeve, position).map(({ id }) => id));
}

/** The state that a publication left, with the prices that it used. If `published` is undefined, the opening state. */
export function publishedStateAfter(index: IndexRecord, published: Published | undefined): PublishedState {
  if (published === undefined) return openingState(index);
  const { date, levels, inputsAt, calculation } = published.data;
  const sleeves = new Map<string, SleeveState>();
  const rebalances = new Map<string, { position: number; date: IsoDate }>();
  for (const sleeve of published.data.sleeves) {
    const { name, through, rebalance } = sleeve;
    const members = rebalance === undefined ? undefined : membersOf(index, sleeve, published.position);
    sleeves.set(name, { through, members, ...paymentsOf(sleeve) });
    if (rebalance)
      rebalances.set(name, { position: rebalance, date: index.view.read(basketRebalanced, rebalance).data.date });
  }
  const then = index.at(inputsAt);
  const state = withMemberPrices(then.bookOn(date), then.facts, {
    date,
    levels,
    sleeves,
    calculation: calculationOf(calculation),
  });
  return { state, publication: published.position, rebalances };
}

/** The state that a publication started from. */
export function publishedStateBefore(index: IndexRecord, { data }: Published): PublishedState {
  return publishedStateAfter(
    index,
    data.previous === null ? undefined : index.view.read(levelPublished, data.previous),
  );
}
