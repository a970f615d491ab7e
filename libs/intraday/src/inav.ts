import {
  dateOfTime,
  divideHalfUp,
  fixedText,
  LedgerError,
  message,
  ONE,
  problem,
  shown,
  type Fixed,
  type SeoulTime,
} from '#basics';
import { instantOf, valueFund, type CreditRules, type ValuedHolding } from '#engine';
import type { View } from '#ledger';
import { calculationFor, priceLine, rounded, tickOf, type MinuteQuery, type PriceLine } from './minute-query.js';
import { INAV_DECIMALS } from './tick-event.js';
import { fundFaults, readTime } from './ticking.js';
import { TradingDay } from './trading-day.js';

export type HoldingLine = PriceLine & {
  readonly quantity: string;
  readonly value: string;
  readonly weight?: string;
  readonly exchange_rate?: string;
};

export interface Inav {
  readonly fund: string;
  readonly time: SeoulTime;
  readonly inav: string;
  readonly currency: string;
  readonly rules: CreditRules;
  readonly cash: string;
  /** The coupons that left the holdings' prices today, which the fund is still to receive. */
  readonly interest: string;
  readonly assets: string;
  readonly shares: string;
  /** The tick that sent this figure, if one did. */
  readonly tick?: number;
  readonly inputs_at: number;
  readonly holdings: readonly HoldingLine[];
}

function holdingLines({ price, quantity, value, exchange }: ValuedHolding, assets: Fixed): HoldingLine[] {
  if (price.source === 'unpriced') return [];
  const weight = assets > 0n ? rounded(divideHalfUp(value * ONE, assets), 8) : undefined;
  const sizes = { quantity: fixedText(quantity), value: shown(fixedText(value), 2), weight };
  return [{ ...priceLine(price), ...sizes, exchange_rate: exchange?.value }];
}

/** A fund's value at any time, with each holding's price. A minute that was sent is replayed from its own inputs. */
export function inav(view: View, id: string, query: MinuteQuery): Inav {
  const time = readTime(query.at);
  const sent = tickOf(view, 'fund', id, query);
  const then = sent ? view.at(sent.data.inputsAt) : view;
  const day = TradingDay.of(then, dateOfTime(time), calculationFor(sent));
  const fund = day.tradingFund(id);
  const value = valueFund(day.fundPrices(instantOf(time), fund.rules), fund);
  const { assets } = value;
  const faults = fundFaults(fund, value);
  if (faults.length > 0 || assets === undefined || value.inav === undefined) {
    const unpriced = value.holdings.filter(({ price }) => price.source === 'unpriced').map((holding) => holding.id);
    throw new LedgerError(
      'refused',
      message('fund.no-inav', { fund: id, time, unpriced, wasSent: sent !== undefined }),
      {
        problems: faults.map((fault) => problem(fault)),
        data: { unpriced },
      },
    );
  }
  return {
    fund: id,
    time,
    inav: shown(fixedText(value.inav), query.decimals ?? INAV_DECIMALS),
    currency: fund.currency,
    rules: fund.rules,
    cash: fixedText(fund.cash),
    interest: shown(fixedText(value.interest), 2),
    assets: shown(fixedText(assets), 2),
    shares: fixedText(fund.shares),
    tick: sent?.position,
    inputs_at: then.position,
    holdings: value.holdings.flatMap((holding) => holdingLines(holding, assets)),
  };
}
