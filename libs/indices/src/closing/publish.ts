import { fixedText, sameMonth } from '#basics';
import { type BasketResult, type DayResult, type SleeveResult, type SleeveState } from '#engine';
import { BATCH_BYTES, batches, effect, jsonBytes, type Effect } from '#ledger';
import { basketRebalanced, levelPublished, type Publication, type PublishedSleeve, type Rebalance } from './events.js';
import type { PublishedState } from './published-state.js';

const WAITING_LISTED = 100;

export interface Placement {
  readonly inputsAt: number;
  /** Where the first of the day's events will go. */
  readonly position: number;
  /** Why the day's holds, if it has any, are accepted. */
  readonly accept?: string;
}

export interface PublishedDay {
  /** The day's rebalances, then its publication. */
  readonly effects: readonly Effect[];
  readonly publication: Publication;
  readonly publishedState: PublishedState;
}

const unlessEmpty = <T>(items: readonly T[]): T[] | undefined => (items.length > 0 ? [...items] : undefined);

/** What a basket remembers of payments that are counted and not yet due, or due and not yet paid. */
export function storedPayments({
  coupons,
  redemptions,
}: SleeveState): Pick<PublishedSleeve, 'coupons' | 'redemptions'> {
  return {
    coupons:
      coupons && [...coupons].flatMap(([id, exceptions]) => exceptions.map((exception) => ({ id, ...exception }))),
    redemptions: redemptions?.map(({ face, amount, ...rest }) => ({
      ...rest,
      face: fixedText(face),
      amount: fixedText(amount),
    })),
  };
}

function fullList({ memberRows }: BasketResult): Rebalance['members'] {
  const members = memberRows.holdings.map(({ id, face }) => ({ id, face: fixedText(face) }));
  return jsonBytes(members) <= BATCH_BYTES ? members : undefined;
}

/** The events of one closed day. Closing, restating and verifying all go through here. */
export function publishDay(
  result: DayResult,
  before: PublishedState,
  { inputsAt, position, accept }: Placement,
): PublishedDay {
  const index = result.book.id;
  const { date, levels } = result.state;
  const effects: Effect[] = [];
  const rebalances = new Map<string, { position: number; date: string }>();

  const publishSleeve = (part: SleeveResult): PublishedSleeve => {
    const { name } = part.sleeve;
    const through = part.state.through ?? date;
    if (part.kind === 'rate') return { name, through };
    const { changes, waiting } = part.membership;
    let latest = before.rebalances.get(name);
    const listDue = latest === undefined || !sameMonth(latest.date, date);
    const parts = [...batches(changes.map((change) => ({ ...change, face: fixedText(change.face) })))];
    for (const some of parts) {
      const members = listDue && some === parts.at(-1) ? fullList(part) : undefined;
      const previous = latest?.position ?? null;
      latest = { position: position + effects.length, date };
      effects.push(effect(basketRebalanced, { index, sleeve: name, date, previous, changes: some, members }));
    }
    if (latest) rebalances.set(name, latest);
    const { holdings, graces } = part.memberRows;
    const grace = graces.some(Boolean) ? holdings.filter(({ graceUntil }) => graceUntil !== undefined) : [];
    return {
      name,
      through,
      rebalance: latest?.position ?? null,
      grace: unlessEmpty(grace.map(({ id, graceUntil = date }) => ({ id, until: graceUntil }))),
      waiting: waiting.length > 0 ? { count: waiting.length, ids: waiting.slice(0, WAITING_LISTED) } : undefined,
      ...storedPayments(part.state),
    };
  };

  const held = result.holds.map(({ id }) => id);
  const publication: Publication = {
    index,
    date,
    levels,
    averages: result.averages,
    weightsDigest: result.weightsDigest,
    sleeves: result.sleeves.map(publishSleeve),
    fallbacks: unlessEmpty(result.fallbacks),
    accepted: held.length > 0 ? { reason: accept ?? '', ids: held } : undefined,
    override: result.override?.position,
    inputsAt,
    previous: before.publication,
    calculation: result.calculation.version,
  };
  const publishedState = { state: result.state, publication: position + effects.length, rebalances };
  return { effects: [...effects, effect(levelPublished, publication)], publication, publishedState };
}
