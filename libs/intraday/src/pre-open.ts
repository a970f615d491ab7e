import {
  absolute,
  divideHalfUp,
  fixedText,
  LedgerError,
  message,
  ONE,
  seoulTimeAt,
  shown,
  toFixed,
  worded,
  type Fixed,
  type IsoDate,
  type Message,
  type Phrase,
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

interface Finding {
  readonly result: PreOpenCheck['result'];
  readonly detail: Phrase;
}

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

function finding(faults: readonly Message[], notes: readonly Message[], passed: Phrase): Finding {
  if (faults.length > 0) return { result: 'fail', detail: message('pre-open.findings', { findings: faults }) };
  return notes.length > 0
    ? { result: 'note', detail: message('pre-open.findings', { findings: notes }) }
    : { result: 'pass', detail: passed };
}

function terms({ fund, prices: { close } }: Opening): Finding {
  const faults = fund.holdings.flatMap(({ id }) => {
    const security = close.live.facts.security(id, close.date);
    if (security === undefined) return [message('pre-open.no-terms', { id })];
    return security.maturityDate < close.date ? [message('pre-open.matured', { id, date: security.maturityDate })] : [];
  });
  return finding(faults, [], message('pre-open.holdings', { count: fund.holdings.length }));
}

function priced({ fund, value, prices: { close } }: Opening): Finding {
  const notes = value.holdings.flatMap(({ id, price }) => {
    if (price.source === 'unpriced' || price.source === 'redemption') return [];
    if (price.stop) return [message('pre-open.pricing-stopped', { id, reason: price.stop.reason })];
    const quote = close.start(price.security)?.quote;
    if (quote === undefined) return [message('pre-open.no-previous-close', { id })];
    return ['', COMMITTEE_SOURCE, fund.rules].includes(quote.source)
      ? []
      : [message('pre-open.other-source', { id, source: quote.source })];
  });
  return finding(fundFaults(fund, value), notes, message('pre-open.all-priced'));
}

function cash({ fund: { row, rows, cash: used } }: Opening): Finding {
  const stated = rows.find(({ id }) => id === CASH)?.quantity;
  const differs = stated !== undefined && toFixed(stated) !== used;
  return finding(differs ? [message('pre-open.cash-differs', { stated, used: row.cash })] : [], [], fixedText(used));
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
      .map(([where, amount]) =>
        message('pre-open.interest-differs', {
          id,
          expected: figure(expected),
          found: figure(amount),
          inDepositFile: where === 'deposit file',
        }),
      );
  });
  const notes = [
    ...(value.interest === 0n ? [] : [message('pre-open.coupons-today', { amount: figure(value.interest) })]),
    ...(compared > 0 ? [] : [message('pre-open.no-interest-stated')]),
  ];
  return finding(faults, notes, message('pre-open.interest-agrees', { count: compared }));
}

/**
 * Compares the deposit file's weights with ours, among the rows that state one. They may be in percent or fractions.
 */
function weights({ fund, value }: Opening): Finding {
  if (value.assets === undefined) return { result: 'note', detail: message('pre-open.not-all-priced') };
  if (value.assets <= 0n)
    return { result: 'fail', detail: message('pre-open.no-assets', { assets: figure(value.assets) }) };
  const worth = new Map(value.holdings.map((holding) => [holding.id, holding.value + holding.interest]));
  const stated = fund.rows.flatMap(({ id, weight }) =>
    weight === undefined
      ? []
      : [{ id, weight: toFixed(weight), value: id === CASH ? fund.cash : (worth.get(id) ?? 0n) }],
  );
  const total = stated.reduce((sum, { weight }) => sum + weight, 0n);
  const whole = stated.reduce((sum, row) => sum + row.value, 0n);
  if (stated.length === 0 || whole <= 0n) return { result: 'note', detail: message('pre-open.no-weights-stated') };
  const unit = total > 2n * ONE ? 100n : 1n;
  const faults = stated
    .filter((row) => absolute(row.weight / unit - divideHalfUp(row.value * ONE, whole)) > WEIGHT_TOLERANCE)
    .map((row) =>
      message('pre-open.weight-differs', {
        id: row.id,
        stated: percent(row.weight, unit * ONE),
        found: percent(row.value, whole),
      }),
    );
  const sum = message('pre-open.weights-sum', { sum: percent(total, unit * ONE) });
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
  if (inav === undefined || fund.rows.length === 0) return { result: 'fail', detail: message('pre-open.no-inav') };
  const last = lastInav(view, fund.fund, close.previous);
  if (last === undefined || last <= 0n) {
    return {
      result: 'note',
      detail: message('pre-open.nothing-to-compare', { inav: inavText(inav), date: close.previous }),
    };
  }
  const most = close.live.parameters(close.date).max_opening_move;
  const move = { inav: inavText(inav), move: percent(inav - last, last), last: inavText(last) };
  const far = absolute(inav - last) * 100n * ONE > toFixed(most) * last;
  return finding(
    far ? [message('pre-open.opening-move', { ...move, most })] : [],
    [],
    message('pre-open.opening-move', move),
  );
}

/** The checks before a day's open, for the named funds or for all that have a file for it or had one the day before. */
export function preOpen(view: View, date: IsoDate, ids: readonly string[] = []): PreOpenCheck[] {
  const day = TradingDay.of(view, date);
  const before = day.live.hasCalendar(SESSION.calendar) ? TradingDay.of(view, day.calendar.previous(date)).fundIds : [];
  const expected = new Set([...before, ...holdings.all(view, date, date).map(({ row }) => row.fund)]);
  const wanted = ids.length > 0 ? ids : [...new Set([...day.fundIds, ...expected])].sort();
  if (wanted.length === 0) {
    throw new LedgerError('not-found', message('pre-open.no-funds', { date }));
  }
  if (before.length > 0 && !day.calendar.isBusinessDay(date)) {
    throw new LedgerError(
      'refused',
      message('pre-open.market-closed', { date, opens: seoulTimeAt(day.calendar.next(date), SESSION.opens) }),
    );
  }
  const pricesOn = day.pricesAt(instantAt(date, SESSION.opens));
  return wanted.flatMap((id): PreOpenCheck[] => {
    if (day.fund(id) === undefined && expected.has(id)) {
      return [
        { fund: id, check: 'file', result: 'fail', ...worded({ detail: message('pre-open.no-fund-row', { date }) }) },
      ];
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
    return Object.entries(found).map(([check, { result, detail }]) => ({
      fund: id,
      check: check as PreOpenCheck['check'],
      result,
      ...worded({ detail }),
    }));
  });
}
