import { message, type IsoDate, type Message } from '#basics';
import { STATED_COUPON_DAYS, type Hold } from '#engine';

export function describeHold({ kind, id, from, to, due = '' }: Hold): Message {
  switch (kind) {
    case 'move':
      return message('hold.one-move', { id, from, to });
    case 'coupon-counted':
      return message('hold.one-coupon-counted', { id, stated: to, scheduled: from, due });
    case 'coupon-unpaid':
      return message('hold.one-coupon-unpaid', { id, scheduled: from, due, days: STATED_COUPON_DAYS });
    case 'coupon-like-rate':
      return message('hold.one-coupon-like-rate', { id, stated: to, scheduled: from, due });
  }
}

const CODES = {
  move: 'hold.past-tolerance',
  'coupon-counted': 'hold.coupon-counted',
  'coupon-unpaid': 'hold.coupon-unpaid',
  'coupon-like-rate': 'hold.coupon-like-rate',
} as const;

/** Why a day is held and how to resolve it: one message for each kind of hold. */
export function holdReasons(index: string, date: IsoDate, holds: readonly Hold[]): Message[] {
  return [...new Set(holds.map(({ kind }) => kind))].map((kind) => {
    const some = holds.filter((hold) => hold.kind === kind);
    return message(CODES[kind], { index, date, holds: some.map(describeHold) });
  });
}
