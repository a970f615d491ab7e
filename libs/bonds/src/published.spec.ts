import { readFileSync } from 'node:fs';
import { fixedText, toFixed } from '#basics';
import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { describeWithShared, shared } from '../../../test/support/shared.js';
import { bond, yenBill } from './testing/bonds.js';
import { quotedYield } from './testing/quoted-yield.js';

const rowsOf = (...path: string[]) =>
  parse<Record<string, string>>(readFileSync(shared('data', ...path)), { columns: true, bom: true });

describeWithShared('published prices and yields', () => {
  it('match on 130 Korea Exchange trades', () => {
    const rows = rowsOf('korea', 'bond-price-yield.csv').filter((row) => row.matches_truncated === '1');
    const ours = rows.map((row) => {
      const flows = bond({
        issueDate: '2000-01-01',
        maturityDate: row.maturity!,
        couponRate: toFixed(row.coupon_pct!),
        couponsPerYear: Number(row.coupons_per_year),
      });
      return fixedText(quotedYield(flows, row.settle!, toFixed(row.krx_price!), 3));
    });
    expect(ours).toHaveLength(130);
    expect(ours).toEqual(rows.map((row) => fixedText(toFixed(row.krx_yield_pct!))));
  });

  it('match on 34 results of Japanese bill auctions', () => {
    const pairs = rowsOf('japan', 'tbill-auctions.csv').flatMap((row) =>
      ['lowest', 'average'].map((which) => ({
        ours: quotedYield(yenBill(row.maturity_date!), row.issue_date!, toFixed(row[`${which}_price`]!), 4),
        published: toFixed(row[`yield_at_${which}_pct`]!),
      })),
    );
    expect(pairs).toHaveLength(34);
    expect(pairs.map(({ ours }) => ours)).toEqual(pairs.map(({ published }) => published));
  });
});
