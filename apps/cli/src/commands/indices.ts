import { message } from '#basics';
import { columnsOf, field, omit, operations } from '#operations';
import { adapted, commandFor, type CliCommand } from '../command.js';
import { EXIT } from '../exit-codes.js';
import { LAYOUT_FLAGS, path, withFile } from '../file-options.js';
import { fieldLines, tableOf } from '../output/plain.js';
import { bondAnswer } from '../output/bond.js';

const weights = adapted(operations.weights, {
  fields: (own) => ({ ...own, issuers: field.flag.describe("List each issuer's weight against its cap") }),
  async run({ issuers, ...input }, session) {
    const operation = issuers ? operations.issuerWeights : operations.weights;
    return { table: tableOf(operation.output, await session.perform(operation, input)) };
  },
});

const reconcile = adapted(operations.reconcile, {
  summary: "Compare with another administrator's file; exits 1 if they differ",
  fields: (own) => ({
    ...omit(own, 'file'),
    ...LAYOUT_FLAGS,
    file: path(own.file.description),
    all: field.flag.describe('List the figures that agree too, as CSV and JSON always do'),
  }),
  async run(input, session) {
    const result = await withFile(input, (opened) => session.perform(operations.reconcile, { ...input, ...opened }));
    const { disagreements, dates_outside: count } = result;
    const [columns, rows] = [columnsOf(operations.reconcile.output), [...result.rows]];
    const listed = rows.filter((row) => input.all || row.result !== 'agrees');
    const summary = `${rows.length - disagreements} of ${rows.length} figures agree.`;
    return {
      table: { columns, rows },
      text: listed.length > 0 ? [{ columns, rows: listed }, summary] : [summary],
      warnings: count > 0 ? [message('cli.dates-outside', { index: input.index, count })] : [],
      exitCode: disagreements > 0 ? EXIT.refused : EXIT.done,
    };
  },
});

export const head = commandFor(operations.head, {
  print(result) {
    const json = omit(result, 'created_at', 'synthetic');
    return { json, text: fieldLines(json) };
  },
});

export const INDEX_COMMANDS: readonly CliCommand[] = [
  commandFor(operations.bond, {
    examples: [
      'bond KR103502GE97 --settle 2024-03-19 --ytm 3.39',
      'bond GB00BHBFH458 --settle 2024-02-28 --dirty-price 98.87356 --calendar UK',
    ],
    print: bondAnswer,
  }),
  commandFor(operations.levels, {
    examples: ['levels kis-cd-1y --from 2024-12-01', 'levels kis-cd-1y --known-at 2024-03-14T19:00 --format csv'],
  }),
  weights,
  reconcile,
];
