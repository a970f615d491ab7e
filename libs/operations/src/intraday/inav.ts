import { z } from 'zod';
import { seoulTimeAt } from '#basics';
import { SESSION } from '#engine';
import { inav as valueFund, lastSentMinute, type HoldingLine, type Inav } from '#intraday';
import type { View } from '#ledger';
import { field, json, out, query } from '../declaration/index.js';
import { minuteOptions, minuteShape, priceLineShape, tradingDayOf } from './shared.js';

type VisibleHolding = Omit<HoldingLine, 'price' | 'value'> & Partial<Pick<HoldingLine, 'price' | 'value'>>;

function latestMinute(view: View): string {
  const date = tradingDayOf(view, undefined);
  return lastSentMinute(view, date) ?? seoulTimeAt(date, SESSION.opens);
}

/** A limited token may not see a vendor's closing price, or any figure from which it could be worked out. */
function withoutVendorPrice(line: HoldingLine): VisibleHolding {
  const isVendors = line.source === 'close' || line.source === 'previous-close';
  return isVendors ? { ...line, price: undefined, ytm: undefined, value: undefined, weight: undefined } : line;
}

export const inav = query({
  name: 'inav',
  summary: "A fund's indicative value, with each holding's price and its source",
  right: 'published',
  command: 'inav',
  route: 'GET /v1/funds/:fund/inav',
  args: ['fund'],
  input: () => ({
    fund: field.name.describe('As in the funds file'),
    at: field.moment.optional().describe('Default: the last minute sent on the day of the latest deposit file'),
    ...minuteOptions,
  }),
  output: json<Omit<Inav, 'holdings'> & { readonly holdings: readonly VisibleHolding[] }>(() =>
    z.object({
      fund: out.text,
      ...minuteShape,
      inav: out.figure,
      currency: out.text,
      rules: z.enum(['KAP', 'KIS']).describe('Whose procedure applies after a credit event'),
      cash: out.figure,
      interest: out.figure.describe('Coupons that are no longer in the prices, and that the fund has yet to receive'),
      assets: out.figure,
      shares: out.figure,
      holdings: out.list(
        z.object({
          ...priceLineShape(),
          price: out.figure.optional().describe("Dirty, per par. A limited token is not shown a vendor's"),
          quantity: out.figure,
          value: out.figure.optional(),
          weight: out.figure.optional(),
          exchange_rate: out.figure.optional(),
        }),
      ),
    }),
  ),
  handle({ fund, at, ...options }, { view, caller }) {
    const value = valueFund(view, fund, { ...options, at: at ?? latestMinute(view) });
    return caller.limits ? { ...value, holdings: value.holdings.map(withoutVendorPrice) } : value;
  },
});
