import { listed, shellWord, type IsoDate } from '#basics';
import { STATED_COUPON_DAYS, type Hold } from '#engine';

export function describeHold({ kind, id, from, to, due }: Hold): string {
  switch (kind) {
    case 'move':
      return `${id} moved from ${from} to ${to}`;
    case 'coupon-counted':
      return `${id} states a coupon of ${to}, but its coupon of ${from} due on ${due} has been counted already`;
    case 'coupon-unpaid':
      return `${id} stated its coupon of ${from} due on ${due} as not paid, and has stated none in the ${STATED_COUPON_DAYS} days since`;
  }
}

/** How to mend each kind of hold if an input is wrong, and when accepting it is right. */
const ADVICE: Readonly<Record<Hold['kind'], string>> = {
  move: ", which is past the rule book's tolerance. If that is wrong, import the right value with --replace. If it is right:",
  'coupon-counted':
    '. If it is the same coupon, import the price with a coupon of 0 and --replace. If it is more cash, and is to count too:',
  'coupon-unpaid':
    '. If it was paid, state it in the price of that day, with --replace or by a decision. If it never was, and is not to count:',
};

/** Why a day is held, and the ways out: a reason for each kind of hold. */
export function holdReasons(index: string, date: IsoDate, holds: readonly Hold[]): string[] {
  const accept = `index-ledger close ${shellWord(index)} --through ${date} --accept "REASON"`;
  return [...new Set(holds.map(({ kind }) => kind))].map((kind) => {
    const some = holds.filter((hold) => hold.kind === kind);
    return `${listed(some.map(describeHold))}${ADVICE[kind]}\n  ${accept}`;
  });
}
