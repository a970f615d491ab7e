import {
  absolute,
  counted,
  divideHalfUp,
  fixedText,
  LedgerError,
  listed,
  ONE,
  seoulTimeAt,
  shown,
  toFixed,
  type Fixed,
  type IsoDate,
} from '#basics';
import { isInflationLinked, parOf } from '#bonds';
import { COMMITTEE_SOURCE, instantAt, SESSION, valueFund, type FundValue, type LivePrices } from '#engine';
import type { View } from '#ledger';
import { CASH, holdings } from './kinds.js';
import { minuteTicked, sentMinutes } from './tick-event.js';
import { fundFaults, inavText } from './ticking.js';
import { fundBasis, TradingDay, type Fund } from './trading-day.js';

export type PreOpenCheck = {
  readonly fund: string;
  readonly check: 'file' | 'terms' | 'prices' | 'cash' | 'interest' | 'weights' | 'opening';
  /** `note`: nothing is wrong, but there was nothing to compare with or there is something to know. */
  readonly result: 'pass' | 'note' | 'fail';
  readonly detail: string;
};

type Finding = Pick<PreOpenCheck, 'result' | 'detail'>;

interface Opening {
  readonly fund: Fund;
  readonly prices: LivePrices;
  readonly value: FundValue;
}

/** Accrued interest may differ by a ten-thousandth of the face, and a weight by half a percentage point. */
const INTEREST_TOLERANCE = 10_000n;
const WEIGHT_TOLERANCE = ONE / 200n;

const figure = (value: Fixed, decimals = 2): string => shown(fixedText(value), decimals);
const percent = (part: Fixed, whole: Fixed): string => `${figure(divideHalfUp(part * 100n * ONE, whole))}%`;

function finding(faults: readonly string[], notes: readonly string[], passed: string): Finding {
  if (faults.length > 0) return { result: 'fail', detail: listed(faults) };
  return notes.length > 0 ? { result: 'note', detail: listed(notes) } : { result: 'pass', detail: passed };
}

function terms({ fund, prices: { close } }: Opening): Finding {
  const faults = fund.holdings.flatMap(({ id }) => {
    const security = close.live.facts.security(id, close.date);
    if (security === undefined) return [`${id} has no terms`];
    return security.maturityDate < close.date ? [`${id} matured on ${security.maturityDate}`] : [];
  });
  return finding(faults, [], counted(fund.holdings.length, 'holding'));
}

function priced({ fund, value, prices: { close } }: Opening): Finding {
  const notes = value.holdings.flatMap(({ id, price }) => {
    if (price.source === 'unpriced' || price.source === 'redemption') return [];
    if (price.stop) return [`${id} has no feed (${price.stop.reason})`];
    const quote = close.start(price.security)?.quote;
    if (quote === undefined) return [`${id} has no previous close`];
    return ['', COMMITTEE_SOURCE, fund.rules].includes(quote.source)
      ? []
      : [`${id} starts from ${quote.source}'s price`];
  });
  return finding(fundFaults(fund, value), notes, 'every holding has a price');
}

function cash({ fund: { row, rows, cash: used } }: Opening): Finding {
  const stated = rows.find(({ id }) => id === CASH)?.quantity;
  const differs = stated !== undefined && toFixed(stated) !== used;
  return finding(differs ? [`the cash row has ${stated}, but ${row.cash} is used`] : [], [], fixedText(used));
}

/** The accrued interest that the terms give, against the deposit file's and the evaluator's. */
function interest({ fund, value, prices: { close } }: Opening): Finding {
  const stated = new Map(fund.rows.map((row) => [row.id, row.interest]));
  let compared = 0;
  const faults = value.holdings.flatMap(({ id, quantity, price }) => {
    if (price.source === 'unpriced' || price.stop) return [];
    if (price.security.features.includes('frn') || isInflationLinked(price.security)) return [];
    const flows = close.flowsOf(price.security);
    const amountOf = (perPar: Fixed): Fixed => divideHalfUp(perPar * quantity, parOf(price.security));
    const expected = amountOf(flows.accruedAt(close.date));
    const quote = close.start(price.security)?.quote;
    const [inFile, inPrice] = [stated.get(id), quote?.date === close.previous ? quote.figure('accrued') : undefined];
    const found = [
      ...(inFile === undefined || !flows.schedule ? [] : [['deposit file', toFixed(inFile)] as const]),
      ...(inPrice === undefined || !flows.schedule ? [] : [['closing price', amountOf(inPrice)] as const]),
    ];
    compared += found.length;
    return found
      .filter(([, amount]) => absolute(amount - expected) * INTEREST_TOLERANCE > absolute(quantity))
      .map(
        ([where, amount]) =>
          `${id} has accrued ${figure(expected)} by its terms, but ${figure(amount)} in the ${where}`,
      );
  });
  const notes = [
    ...(value.interest === 0n
      ? []
      : [`coupons of ${figure(value.interest)} leave the prices today and are added to cash`]),
    ...(compared > 0 ? [] : ['neither the deposit file nor the prices state accrued interest']),
  ];
  return finding(faults, notes, `${counted(compared, 'amount agrees', 'amounts agree')} with the terms`);
}

/** Stated weights are of whatever rows have one, in percent or as fractions. */
function weights({ fund, value }: Opening): Finding {
  if (value.assets === undefined) return { result: 'note', detail: 'not every holding has a price' };
  if (value.assets <= 0n) return { result: 'fail', detail: `the assets come to ${figure(value.assets)}` };
  const worth = new Map(value.holdings.map((holding) => [holding.id, holding.value + holding.interest]));
  const stated = fund.rows.flatMap(({ id, weight }) =>
    weight === undefined
      ? []
      : [{ id, weight: toFixed(weight), value: id === CASH ? fund.cash : (worth.get(id) ?? 0n) }],
  );
  const total = stated.reduce((sum, { weight }) => sum + weight, 0n);
  const whole = stated.reduce((sum, row) => sum + row.value, 0n);
  if (stated.length === 0 || whole <= 0n) return { result: 'note', detail: 'the deposit file states no weights' };
  const unit = total > 2n * ONE ? 100n : 1n;
  const faults = stated
    .filter((row) => absolute(row.weight / unit - divideHalfUp(row.value * ONE, whole)) > WEIGHT_TOLERANCE)
    .map(
      (row) => `${row.id} is stated at ${percent(row.weight, unit * ONE)} and comes to ${percent(row.value, whole)}`,
    );
  const sum = `the stated weights add up to ${percent(total, unit * ONE)}`;
  return finding(absolute(total / unit - ONE) > WEIGHT_TOLERANCE ? [sum, ...faults] : faults, [], sum);
}

/** The last iNAV sent on the day, or else the one that its inputs give for the end of its session. */
function lastInav(view: View, id: string, date: IsoDate): Fixed | undefined {
  for (const { position } of sentMinutes(view, date).reverse()) {
    const sent = view.read(minuteTicked, position).data.funds.find(({ fund }) => fund === id);
    if (sent) return toFixed(sent.inav);
  }
  const day = TradingDay.of(view, date);
  const fund = day.fund(id);
  return fund && valueFund(day.fundPrices(instantAt(date, SESSION.ends), fund.rules), fund).inav;
}

function opening(view: View, { fund, value: { inav }, prices: { close } }: Opening): Finding {
  if (inav === undefined || fund.rows.length === 0) return { result: 'fail', detail: 'there is no opening iNAV' };
  const last = lastInav(view, fund.fund, close.previous);
  if (last === undefined || last <= 0n) {
    return { result: 'note', detail: `${inavText(inav)}, and there is none of ${close.previous} to compare with` };
  }
  const most = close.live.parameters(close.date).max_opening_move;
  const detail = `${inavText(inav)} is ${percent(inav - last, last)} from ${inavText(last)}`;
  const far = absolute(inav - last) * 100n * ONE > toFixed(most) * last;
  return finding(far ? [`${detail}, and the most expected is ${most}%`] : [], [], detail);
}

/** The checks before a day's open, for the named funds or for all that have a file for it or had one the day before. */
export function preOpen(view: View, date: IsoDate, ids: readonly string[] = []): PreOpenCheck[] {
  const day = TradingDay.of(view, date);
  const before = day.live.hasCalendar(SESSION.calendar) ? TradingDay.of(view, day.calendar.previous(date)).fundIds : [];
  const expected = new Set([...before, ...holdings.all(view, date, date).map(({ row }) => row.fund)]);
  const wanted = ids.length > 0 ? ids : [...new Set([...day.fundIds, ...expected])].sort();
  if (wanted.length === 0) {
    throw new LedgerError('not-found', `No fund has a deposit file for ${date}. Import funds and holdings.`);
  }
  if (before.length > 0 && !day.calendar.isBusinessDay(date)) {
    throw new LedgerError(
      'refused',
      `${date} is not a business day of KRX. The next opens at ${seoulTimeAt(day.calendar.next(date), SESSION.opens)}.`,
    );
  }
  const pricesOn = day.pricesAt(instantAt(date, SESSION.opens));
  return wanted.flatMap((id): PreOpenCheck[] => {
    if (day.fund(id) === undefined && expected.has(id)) {
      return [{ fund: id, check: 'file', result: 'fail', detail: `it has no row in funds for ${date}` }];
    }
    const fund = day.tradingFund(id);
    const prices = pricesOn(fundBasis(fund.rules));
    const at: Opening = { fund, prices, value: valueFund(prices, fund) };
    const found = {
      terms: terms(at),
      prices: priced(at),
      cash: cash(at),
      interest: interest(at),
      weights: weights(at),
      opening: opening(view, at),
    };
    return Object.entries(found).map(([check, result]) => ({
      fund: id,
      check: check as PreOpenCheck['check'],
      ...result,
    }));
  });
}
