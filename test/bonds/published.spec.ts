import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { csv, weekdays } from '../../libs/operations/src/testing/small-market.js';
import { command, output, rows } from '../release/in-process.js';
import { scratchFolder } from '../release/processes.js';
import { ROOT } from '../support/cli.js';
import { recordsOf } from '../support/records.js';
import { describeWithShared, shared } from '../support/shared.js';

const scratch = scratchFolder();
const example = (path: string) => join(ROOT, 'examples', path);
const reference = (path: string) => recordsOf(shared('data', path));

function saved(name: string, records: Parameters<typeof csv>[0]) {
  writeFileSync(join(scratch, name), `${csv(records)}\n`);
  return join(scratch, name);
}

describeWithShared('real bonds, through the command line', () => {
  // The quantities were solved from the levels, less each period's last five days. Only those held-out days, which
  // have every coupon and redemption among them, are independent evidence.
  it("give ANBIMA's IRF-M 1 on 410 of 410 days", async () => {
    const run = (line: string) => output(join(scratch, 'anbima'), line);
    const idOf = ({ type, maturity }: Record<string, string>) => `${type}-${maturity}`;
    const prices = reference('anbima/irfm1-prices.csv');
    const priced = new Set(prices.map(({ date }) => date));
    const [first, last] = [prices[0]!.date!, prices.at(-1)!.date!];
    const securities = [...new Map(prices.map((row) => [idOf(row), row]))].map(([id, { type, maturity }]) => ({
      ...{ id, issuer: 'brazil', kind: 'bond', sector: 'treasury', currency: 'BRL', amount: 1, par: 1000 },
      ...{ issue_date: '2012-01-01', maturity_date: maturity },
      ...(type === 'LTN' ? { coupon_rate: 0, coupons_per_year: 0 } : { coupon_rate: '9.76177', coupons_per_year: 2 }),
    }));
    const lists = reference('anbima/irfm1-solved-quantities.csv').map((row) => ({
      date: row.rebalance_date,
      id: idOf(row),
      face: row.quantity_solved,
    }));
    const closed = weekdays(first, last).flatMap((date) => (priced.has(date) ? [] : [{ date }]));

    await run('init');
    await run(`import holidays ${saved('closed.csv', closed)} --calendar ANBIMA`);
    await run(`define ${example('irf-m-1/index.yaml')}`);
    await run(`import securities ${saved('securities.csv', securities)}`);
    await run(`import constituents ${saved('lists.csv', lists)} --index irf-m-1`);
    const quotes = prices.map((row) => ({ date: row.date, id: idOf(row), dirty_price: row.pu_derived }));
    await run(`import prices ${saved('prices.csv', quotes)}`);
    const published = reference('anbima/irfm1-levels.csv').filter(({ date }) => priced.has(date));
    await run(`close --through ${published.at(-1)!.date}`);

    const levels = await rows(join(scratch, 'anbima'), 'levels irf-m-1 --decimals 10');
    const ours = new Map(levels.map(({ date, level }) => [date, Number(level)]));
    const off = published.filter(({ date, level }) => !(Math.abs(ours.get(date)! - Number(level)) <= 0.00001));
    expect(published.slice(1)).toHaveLength(410);
    expect(published.filter(({ held_out }) => held_out === '1')).toHaveLength(98);
    expect(off).toEqual([]);
    expect(await run('verify')).toContain('410 publications replay exactly');
  });

  describe('two gilts, from the files as downloaded', () => {
    const ledger = join(scratch, 'gilts');
    const FILES = ['gilts/2024-september.csv', 'gilts/2027-march.csv'];
    const iso = (date: string) => date.split('/').reverse().join('-');
    const holidays = readFileSync(example('gilts/holidays.csv'), 'utf8');
    const open = weekdays('2023-08-01', '2024-12-31').filter((date) => !holidays.includes(date));
    const quotesOf = (file: string) =>
      reference(file).map((row) => {
        const date = iso(row['Close of Business Date']!);
        return { row, date, settles: open.find((day) => day > date)!, matures: iso(row.Maturity!) };
      });

    beforeAll(async () => {
      await output(ledger, 'init');
      await output(
        ledger,
        `import holidays ${example('gilts/holidays.csv')} --calendar UK --covers 2023-08-01..2024-12-31`,
      );
      await output(ledger, `import securities ${example('gilts/securities.csv')}`);
      for (const file of FILES) {
        const imported = await command(ledger, `import prices ${shared('data', file)}`);
        expect(imported).toMatchObject({ code: 0, stderr: expect.stringContaining("repeats each bond's annual rate") });
      }
    });

    it('have 325 published accrued figures, 73 yields and 73 modified durations', async () => {
      const compared = { accrued: 0, ytm: 0, modified_duration: 0 };
      for (const { row, settles, matures } of FILES.flatMap(quotesOf).filter(
        (quote) => quote.settles < quote.matures,
      )) {
        const line = `bond ${row.ISIN} --settle ${settles} --dirty-price ${row['Dirty Price']} --calendar UK --format json`;
        const ours = JSON.parse(await output(ledger, line));
        // In its last year the publisher gives a gilt a money-market yield instead.
        const overAYear = Date.parse(matures) - Date.parse(settles) > 366 * 86_400_000;
        const theirs = {
          ...(row['Accrued Interest'] !== 'N/A' && { accrued: row['Accrued Interest'] }),
          ...(overAYear && { ytm: row.Yield, modified_duration: row['Mod Duration'] }),
        };
        for (const [figure, value] of Object.entries(theirs)) {
          expect(Math.abs(ours[figure] - Number(value)), `${figure} in ${line}`).toBeLessThanOrEqual(0.000002);
          compared[figure as keyof typeof compared]++;
        }
      }
      expect(compared).toEqual({ accrued: 325, ytm: 73, modified_duration: 73 });
    });

    it('make an index that counts each coupon once, on the day that it goes ex', async () => {
      await output(ledger, `define ${example('gilts/index.yaml')}`);
      const list = saved('gilt.csv', [{ date: '2023-09-01', id: 'GB00BHBFH458', face: 100 }]);
      await output(ledger, `import constituents ${list} --index gilt`);
      await output(ledger, 'close --through 2024-09-06');

      // The base price is ex-coupon already, and the last day is the redemption.
      const quotes = quotesOf(FILES[0]!);
      const price = (at: number) => (at === quotes.length - 1 ? 100 : Number(quotes[at]!.row['Dirty Price']));
      let level = 100;
      const expected = quotes.map(({ date }, at) => {
        const cash = ['2024-02-27', '2024-08-29'].includes(date) ? 1.375 : 0;
        level *= at === 0 ? 1 : (price(at) + cash) / price(at - 1);
        return [date, expect.closeTo(level, 9)];
      });
      const levels = await rows(ledger, 'levels gilt --decimals 12');
      expect(levels.map(({ date, level: ours }) => [date, Number(ours)])).toEqual(expected);
      await output(ledger, 'verify');
    });
  });
});
