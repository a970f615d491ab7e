import {
  addDays,
  compareText,
  dateOfTime,
  gradeRank,
  groupBy,
  isWeekend,
  remembered,
  seoulTimeAt,
  WITHDRAWN,
  type IsoDate,
  type SeoulTime,
} from '#basics';
import { COMMITTEE_SOURCE, instantOf, SESSION, recordedDefaultOf, type Facts, type Security } from '#engine';
import type { Table, View } from '#ledger';
import { amounts, defaults, KnownFacts, ratings } from '#market';
import { committeeLevels, distresses, funds, holdings, type FundRow } from './kinds.js';
import { rulesOf } from './trading-day.js';

/** Longer than any run of holidays. */
const LONGEST_CLOSURE_DAYS = 14;
const RECENT_DAYS = 31;

interface CreditEvent {
  readonly time: SeoulTime;
  readonly event: 'upgrade' | 'downgrade' | 'rating-withdrawn' | 'default' | 'early-redemption';
  readonly detail: string;
  readonly position: number;
  /** `id` is set if the event concerns one security. Otherwise it concerns all of the securities of `issuer`. */
  readonly id?: string;
  readonly issuer?: string;
}

/** A credit event on one security that some fund holds. */
export interface ValuationItem extends Omit<CreditEvent, 'id' | 'issuer'> {
  readonly id: string;
  readonly issuer: string;
  /** `before-close` is after the session and before that day's close. `after-close` includes days with no session. */
  readonly timing: 'in-hours' | 'before-close' | 'after-close';
  /** The day whose close it bears on. */
  readonly day: IsoDate;
  /** Each fund that holds it, with the date of the deposit file that says so. */
  readonly holders: readonly { readonly fund: string; readonly date: IsoDate }[];
  /** `automatic`: a default under the KAP rules, which need no decision. */
  readonly status: 'open' | 'decided' | 'automatic';
  readonly decision?: string;
}

/** An agency's first rating is not a change. */
function ratingChanges(view: View, since: SeoulTime): CreditEvent[] {
  const last = new Map<string, string>();
  return ratings.all(view).flatMap(({ row, position }): CreditEvent[] => {
    const { id, issuer, scale, agency, rating, date, time = seoulTimeAt(date, '00:00') } = row;
    const key = JSON.stringify([id, id ? '' : issuer, scale, agency]);
    const before = last.get(key);
    last.set(key, rating);
    if (time < since || before === rating || (before === undefined && rating !== 'D')) return [];
    const better = before !== undefined && before !== WITHDRAWN && gradeRank(scale, rating) < gradeRank(scale, before);
    const restored = before === WITHDRAWN && rating !== 'D';
    const event = rating === WITHDRAWN ? 'rating-withdrawn' : better || restored ? 'upgrade' : 'downgrade';
    return [
      { time, event, detail: `${agency ? `${agency}: ` : ''}${before ?? 'unrated'} → ${rating}`, position, id, issuer },
    ];
  });
}

function creditEventsIn(view: View, from: IsoDate): CreditEvent[] {
  const failed = defaults.all(view).map(({ row: { reason = 'default', ...row }, position }): CreditEvent => {
    return { ...row, event: 'default', detail: reason, position };
  });
  const redeemed = amounts
    .all(view)
    .filter(({ row }) => row.amount === '0')
    .map(({ row: { id, date }, position }): CreditEvent => {
      return {
        time: seoulTimeAt(date, '00:00'),
        event: 'early-redemption',
        detail: 'nothing outstanding',
        position,
        id,
      };
    });
  return [...ratingChanges(view, from), ...failed, ...redeemed].filter(({ time }) => time >= from);
}

/** The decision that set the security's price at or after a time. */
function decisionOn(view: View, facts: Facts, id: string, time: SeoulTime, closes: IsoDate): string | undefined {
  const rulings = [...committeeLevels.of(view, id), ...distresses.of(view, id)].filter(({ row }) => row.from >= time);
  const closing = facts.quotes([], closes).find(id);
  const position = rulings[0]?.position ?? (closing?.source === COMMITTEE_SOURCE ? closing.position : undefined);
  const cause = position === undefined ? undefined : view.history.event(position).cause;
  return cause && 'decision' in cause ? cause.decision : undefined;
}

interface HeldSecurity {
  readonly security: Security;
  readonly fund: FundRow;
}

function heldOn(view: View, date: IsoDate): HeldSecurity[] {
  const facts = new KnownFacts(view);
  return funds.all(view, date, date).flatMap(({ row: fund }) =>
    holdings.of(view, fund.fund, date).flatMap(({ row: { id, quantity } }) => {
      const security = quantity === '0' ? undefined : facts.security(id, date);
      return security ? [{ security, fund }] : [];
    }),
  );
}

function itemsOf(
  view: View,
  creditEvent: CreditEvent,
  dates: readonly IsoDate[],
  held: Map<IsoDate, HeldSecurity[]>,
): ValuationItem[] {
  const { time, event, detail, position } = creditEvent;
  const date = dateOfTime(time);
  const over = time > seoulTimeAt(date, SESSION.ends);
  // An event after the session concerns both the funds that held the security that day and those that hold it in their
  // next deposit file.
  const next = dates.find((some) => some > date && some <= addDays(date, LONGEST_CLOSURE_DAYS));
  const files = [...(dates.includes(date) ? [date] : []), ...(next && (over || !dates.includes(date)) ? [next] : [])];
  const concerned = files
    .flatMap((file) => remembered(held, file, () => heldOn(view, file)))
    .filter(({ security }) =>
      creditEvent.id ? security.id === creditEvent.id : security.issuer === creditEvent.issuer,
    )
    .filter(({ security }) => event !== 'early-redemption' || date < security.maturityDate);
  if (concerned.length === 0) return [];
  const facts = new KnownFacts(view);
  const calendar = facts.calendar(SESSION.calendar);
  // Past the calendar's coverage, weekdays count as open, so that the committee still sees the default.
  const isOpen = (day: IsoDate): boolean => (calendar.covers(day) ? calendar.isBusinessDay(day) : !isWeekend(day));
  const inTime = isOpen(date) && time < seoulTimeAt(date, SESSION.close);
  let closes = inTime ? date : addDays(date, 1);
  while (!isOpen(closes)) closes = addDays(closes, 1);
  const timing = !inTime ? 'after-close' : over ? 'before-close' : 'in-hours';
  return [...groupBy(concerned, ({ security }) => security.id)].flatMap(([id, some]): ValuationItem[] => {
    const [{ security }] = some as [HeldSecurity];
    const holders = [...groupBy(some, ({ fund }) => fund.fund)].map(([fund, [first]]) => ({
      fund,
      date: first?.fund.date ?? date,
    }));
    const decision = decisionOn(view, facts, id, time, closes);
    // Under KAP's rules a recorded default fixes how the price is set, so later rating changes need no decision.
    const ruled =
      some.every(({ fund }) => rulesOf(fund) === 'KAP') && recordedDefaultOf(facts, security, date, instantOf(time));
    const status = decision !== undefined ? 'decided' : ruled ? 'automatic' : 'open';
    return [
      { time, event, id, issuer: security.issuer, detail, timing, day: closes, holders, status, decision, position },
    ];
  });
}

/**
 * The credit events on funds' holdings, each an item for the valuation committee from the moment that it is recorded.
 * By default, those of the month up to the latest deposit file, and any after it.
 */
export function valuationItems(
  view: View,
  range: { readonly from?: IsoDate; readonly to?: IsoDate } = {},
): ValuationItem[] {
  const dates = funds.partitions(view);
  const latest = range.to ?? dates.at(-1);
  if (latest === undefined) return [];
  const held = new Map<IsoDate, HeldSecurity[]>();
  return creditEventsIn(view, range.from ?? addDays(latest, -RECENT_DAYS))
    .filter(({ time }) => dateOfTime(time) <= (range.to ?? time))
    .sort((a, b) => compareText(a.time, b.time) || a.position - b.position)
    .flatMap((creditEvent) => itemsOf(view, creditEvent, dates, held));
}

export function itemsTable(
  items: readonly ValuationItem[],
  onlyOpen = false,
): Table<Omit<ValuationItem, 'holders'> & { readonly funds: string }> {
  const rows = items
    .filter(({ status }) => !onlyOpen || status === 'open')
    .map(({ holders, ...item }) => ({ ...item, funds: holders.map(({ fund }) => fund).join('|') }));
  const columns = ['time', 'event', 'id', 'issuer', 'detail', 'timing', 'day', 'funds', 'status', 'decision'];
  return { columns, rows };
}
