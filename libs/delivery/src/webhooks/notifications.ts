import {
  AS_STORED,
  dateOfTime,
  fixedText,
  groupBy,
  OutsideCalendar,
  partitionPoint,
  seoulDate,
  seoulTime,
  translate,
  type SeoulTime,
} from '#basics';
import { instantAt, instantOf, MINUTE, valueFund, type ValuedHolding } from '#engine';
import { typeTopic, type EventType, type History, type Recorded, type View } from '#ledger';
import { IndexRecord, levelPublished, status, noticeIssued } from '#indices';
import {
  committeeLevels,
  distresses,
  fundBasis,
  funds,
  holdings,
  lastReferenceChange,
  TradingDay,
  valuationItems,
  writeDowns,
  type Fund,
  type ValuationItem,
} from '#intraday';
import type { WebhookMessage, WebhookTopic } from './events.js';

/** An occurrence to report. It becomes one message for each webhook that subscribes to it. */
interface Notification extends Omit<WebhookMessage, 'id' | 'webhook' | 'data'> {
  /** Identifies it permanently, so that it is queued only once for each webhook. */
  readonly key: string;
  /** The position at which the ledger first knew of it. */
  readonly knownAt: number;
  /** It is not sent before this time. */
  readonly time?: SeoulTime;
  /** Builds the payload. That can be costly, so it is called only when a message is actually queued. */
  readonly data?: (view: View) => Record<string, unknown>;
}

/**
 * How long after its `close_time` an index may stay unpublished before it is reported late. A close takes time to run.
 */
const CLOSE_GRACE = 5 * MINUTE;

function eventsAfter<Data extends object>(view: View, type: EventType<Data>, after: number): Recorded<Data>[] {
  const entries = view.entries(typeTopic(type.name));
  const later = entries.slice(partitionPoint(entries, ({ position }) => position <= after));
  return later.map(({ position }) => view.read(type, position));
}

/** Days republished by a decision are left out, since the decision's notice reports them together. */
function closes(view: View, after: number): Notification[] {
  return eventsAfter(view, levelPublished, after)
    .filter(({ cause }) => !('decision' in cause))
    .map(({ position, data }) => ({
      type: 'close.published',
      key: `${position}`,
      subject: `${data.index} ${data.date}`,
      source: position,
      knownAt: position,
    }));
}

function notices(view: View, after: number): Notification[] {
  return eventsAfter(view, noticeIssued, after).map(({ position, data }) => {
    return {
      type: `notice.${data.subject.kind}`,
      key: `${position}`,
      subject: data.id,
      source: position,
      knownAt: position,
    };
  });
}

function lateClose(view: View, index: IndexRecord, now: number): Notification[] {
  let date: string | undefined;
  try {
    date = index.nextDay(index.closedThrough, seoulDate(now));
  } catch (error) {
    // A close that is blocked because the calendar has run out is late too.
    if (!(error instanceof OutsideCalendar)) throw error;
    date = error.date;
  }
  const due = date === undefined ? Infinity : instantAt(date, index.bookOn(date).close_time);
  if (now < due + CLOSE_GRACE) return [];
  const data = (): Record<string, unknown> => {
    const [{ state, lacks } = { state: 'waiting', lacks: [] }] = translate(status(view, [index.id]), AS_STORED);
    return { index: index.id, date, due: seoulTime(due), state, lacks: lacks.slice(0, 20) };
  };
  return [
    { type: 'alert.close-late', key: `${index.id} ${date}`, subject: `${index.id} ${date}`, knownAt: Infinity, data },
  ];
}

interface FundNotification {
  readonly type: string;
  readonly fund: string;
  /** The date of the fund's portfolio deposit file that lists the securities. */
  readonly date: string;
  readonly ids: readonly string[];
  readonly time: SeoulTime;
  readonly position: number;
  readonly about: Record<string, unknown>;
}

/**
 * The fund's holdings with their prices. If the calendar does not cover a date that pricing needs, the result is empty
 * instead of an error, so that this notification is still sent and does not hold up the others.
 */
function pricesOf(day: TradingDay, fund: Fund, time: SeoulTime): readonly ValuedHolding[] {
  try {
    return valueFund(day.pricesAt(instantOf(time))(fundBasis(fund.rules)), fund).holdings;
  } catch (error) {
    if (error instanceof OutsideCalendar) return [];
    throw error;
  }
}

function notifyFund(view: View, { type, fund: id, date, ids, time, position, about }: FundNotification): Notification {
  const file = funds.of(view, id, date)[0];
  const held = holdings.of(view, id, date).filter(({ row }) => ids.includes(row.id));
  const manager = file?.row.manager;
  const data = (latest: View): Record<string, unknown> => {
    const day = TradingDay.of(latest, date);
    const fund = day.fund(id);
    const valued = fund ? pricesOf(day, fund, time) : [];
    const lines = (fund?.holdings ?? [])
      .filter((holding) => ids.includes(holding.id))
      .map(({ id: security, quantity }) => {
        const price = valued.find((holding) => holding.id === security)?.price;
        return {
          id: security,
          quantity: fixedText(quantity),
          source: price?.source ?? 'unpriced',
          price: price && price.source !== 'unpriced' ? fixedText(price.price) : null,
        };
      });
    return { fund: id, date, time, rules: fund?.rules, ...about, holdings: lines };
  };
  const knownAt = Math.max(position, ...held.map((version) => version.position));
  const subject = `${id}: ${ids.slice(0, 3).join(', ')}`;
  return {
    type,
    key: JSON.stringify([position, id, time, ids]),
    subject,
    fund: id,
    manager,
    source: position,
    knownAt,
    time,
    data,
  };
}

function creditEvents(view: View): FundNotification[] {
  const each = valuationItems(view).flatMap((item) => item.holders.map((holder) => ({ item, ...holder })));
  const groups = groupBy(each, ({ item, fund, date }) =>
    JSON.stringify([item.position, item.time, item.issuer, item.detail, fund, date]),
  );
  return [...groups.values()].map((some) => {
    const [{ item, fund, date }] = some as [{ item: ValuationItem; fund: string; date: string }];
    const { time, position, event, issuer, detail, timing } = item;
    const ids = some.map((one) => one.item.id);
    return { type: `credit.${event}`, fund, date, ids, time, position, about: { issuer, detail, timing } };
  });
}

/** A valuation ruling is reported to the funds that hold its security on the first day that it applies. */
function rulings(view: View, after: number): FundNotification[] {
  const all = [
    ...[...committeeLevels.all(view), ...distresses.all(view)].map(({ row, position }) => ({
      ...row,
      position,
      fund: undefined,
    })),
    ...writeDowns.all(view).map(({ row, position }) => ({ ...row, position })),
  ].filter(({ position }) => position > after);
  return all.flatMap(({ id, from: time, position, fund: only }) => {
    const [date] = funds.partitions(view, dateOfTime(time));
    if (date === undefined) return [];
    const { cause } = view.history.event(position);
    const about = { decision: 'decision' in cause ? cause.decision : undefined };
    const type = only === undefined ? 'credit.valuation' : 'credit.write-down';
    return funds
      .all(view, date, date)
      .map(({ row }) => row.fund)
      .filter((fund) => (only ?? fund) === fund)
      .filter((fund) => (holdings.find(view, { date, fund, id, quantity: '' })?.row.quantity ?? '0') !== '0')
      .map((fund) => ({ type, fund, date, ids: [id], time, position, about }));
  });
}

const CREDIT_NOTIFICATIONS = new WeakMap<
  History,
  { readonly stamp: string; readonly notifications: readonly Notification[] }
>();

/**
 * Finding these reads a month of deposit files, so the result is cached until reference data changes. Trades and ticks
 * do not invalidate it.
 */
function creditNotifications(view: View, after: number): readonly Notification[] {
  const stamp = `${lastReferenceChange(view)} ${after}`;
  const known = CREDIT_NOTIFICATIONS.get(view.history);
  if (known?.stamp === stamp) return known.notifications;
  const notifications = [...creditEvents(view), ...rulings(view, after)].map((one) => notifyFund(view, one));
  CREDIT_NOTIFICATIONS.set(view.history, { stamp, notifications });
  return notifications;
}

/**
 * A topic's notifications after position `after`. Some earlier ones may be included, so the caller must filter them.
 */
export function notificationsOf(view: View, topic: WebhookTopic, after: number, now: number): Notification[] {
  if (topic === 'close') return closes(view, after);
  if (topic === 'notice') return notices(view, after);
  if (topic === 'alert') return IndexRecord.list(view).flatMap((index) => lateClose(view, index, now));
  return creditNotifications(view, after).filter(({ time = '' }) => time <= seoulTime(now));
}
