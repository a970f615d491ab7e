import { message } from '#basics';
import { omit, operations } from '#operations';
import { adapted, commandFor, type CliCommand } from '../command.js';
import { EXIT } from '../exit-codes.js';
import { asTyped, LAYOUT_FLAGS, path, withFile } from '../file-options.js';
import { describeImport } from '../output/import-report.js';

const KINDS = `
Kinds, and their columns (optional ones in brackets):
  fixings     date, series, value [released]
  holidays    date [name]
  securities  id, issuer, kind, sector, currency, issue_date, maturity_date, coupon_rate,
              coupons_per_year, amount [name, features, interest, month_end,
              first_coupon_date, call_date, effective_date, par, day_count,
              ex_coupon_days, yield_convention]
  amounts     date, id, amount
  constituents  date, id, face [sleeve]: the rows of one date are an index's whole list
  prices      date, id, dirty_price [source, accrued, coupon, ytm, duration, convexity]
  ratings     date, issuer or id, rating [scale, agency, time]
  defaults    time, issuer [reason, id]
  levels      date, level [gross_price, clean_price]: an earlier administrator's history
  funds       date, fund, cash, shares [manager, agency, currency]
  holdings    date, fund, id, quantity [weight, interest]
  trades      time, id, quantity, and dirty_price, ytm or discount_rate [trade_id]
  quotes      time, id, and dirty_price, ytm or discount_rate [quantity, broker]
  live-fixings  time, series, value: KOSPI 200, futures, benchmark yields`;

const importFacts = adapted(operations.importFacts, {
  fields: (own) => ({ ...omit(own, 'asTyped', 'file'), ...LAYOUT_FLAGS, file: path(own.file.description) }),
  notes: KINDS,
  examples: [
    'import fixings kofr.xlsx --series KOFR --column KOFR',
    'import prices kap.csv --source KAP',
    'import holidays late.csv --calendar KRX',
  ],
  async run(input, session) {
    const typed = asTyped(session.command, input.file);
    const report = await withFile(input, (opened) =>
      session.perform(operations.importFacts, { ...input, ...opened, asTyped: typed }),
    );
    return { json: report, text: describeImport(report), warnings: report.warnings };
  },
});

const indented = (reasons: readonly string[]): string[] =>
  reasons.map((reason) => `  ${reason.replaceAll('\n', '\n  ')}`);

const close = commandFor(operations.close, {
  args: ['indices'],
  examples: ['close --through 2024-12-30', 'close kis-cd-1y --through 2024-03-14 --accept "confirmed with KIS"'],
  print({ complete, ...report }) {
    const rows = report.indices.map(({ index, days, closed_through, level, stop }) => {
      return { index, days, closed_through, level, stopped: stop && `${stop.kind} on ${stop.date}` };
    });
    const notes = report.indices.flatMap(({ index, notes: lines }) => lines.map((line) => `${index}: ${line}`));
    const stops = report.indices.flatMap(({ index, stop }) =>
      stop ? [message('cli.stopped', { index, kind: stop.kind, date: stop.date }), ...indented(stop.reasons)] : [],
    );
    return {
      json: report,
      table: { columns: ['index', 'days', 'closed_through', 'level', 'stopped'], rows },
      warnings: [...notes, ...stops, ...(report.dry_run ? [message('cli.dry-close')] : [])],
      exitCode: complete ? EXIT.done : EXIT.refused,
    };
  },
});

const status = commandFor(operations.status, {
  args: ['index'],
  print(result) {
    const indices = [...result.rows];
    const columns = ['index', 'closed_through', 'level', 'next_close', 'state'];
    const rows = indices.map((index) => ({ ...index, lacks: index.lacks.join(' ') }));
    const lacking = indices.flatMap(({ index, next_close, lacks }) =>
      lacks.length > 0 ? ['', `${index}, for ${next_close}:`, ...indented(lacks)] : [],
    );
    const text =
      indices.length > 0
        ? [{ columns, rows }, ...lacking, ...indices.flatMap(({ note }) => (note ? ['', note] : []))]
        : ['No index is defined yet. See `index-ledger define --help`.'];
    return { json: indices, table: { columns: [...columns, 'lacks', 'note'], rows }, text };
  },
});

export const DAILY_COMMANDS: readonly CliCommand[] = [
  importFacts,
  commandFor(operations.facts, { notes: KINDS }),
  close,
  status,
];
