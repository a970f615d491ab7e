import { message } from '#basics';
import { minuteOf, PRICE_COLUMNS } from '#intraday';
import { field, omit, operations } from '#operations';
import { adapted, commandFor, type CliCommand } from '../command.js';
import { EXIT } from '../exit-codes.js';
import { tableOf } from '../output/plain.js';
import type { Session } from '../session.js';

// The service defaults to the day of the latest deposit file. A person at a terminal means now.
const date = field.range.from.describe('The trading day. Default: today in Seoul');
const at = field.moment.optional().describe("Such as 2024-07-08T14:00, in Seoul's time. Default: the present minute");

const presentMinute = async (session: Session): Promise<string> => minuteOf((await session.ledger()).clock());
const today = async (session: Session): Promise<string> => (await presentMinute(session)).slice(0, 10);

const basis = ({ tick, inputs_at }: { readonly tick?: number; readonly inputs_at: number }): string =>
  `${tick === undefined ? 'Worked out' : `As sent at position ${tick},`} from the inputs known at position ${inputs_at}.`;

const preOpen = adapted(operations.preOpen, {
  args: ['fund'],
  fields: (own) => ({ ...own, date }),
  async run(input, session) {
    const result = await session.perform(operations.preOpen, { ...input, date: input.date ?? (await today(session)) });
    const funds = [...new Set([...result.rows].filter((row) => row.result === 'fail').map(({ fund }) => fund))];
    return {
      table: tableOf(operations.preOpen.output, result),
      warnings: result.ready ? [] : [message('cli.funds-not-ready', { date: result.date, funds })],
      exitCode: result.ready ? EXIT.done : EXIT.refused,
    };
  },
});

const inav = adapted(operations.inav, {
  fields: (own) => ({ ...own, at }),
  examples: ['inav SHORT-BOND --at 2024-07-08T14:00'],
  async run(input, session) {
    const found = await session.perform(operations.inav, { ...input, at: input.at ?? (await presentMinute(session)) });
    const [id = 'id', ...rest] = PRICE_COLUMNS;
    const table = { columns: [id, 'quantity', ...rest, 'exchange_rate', 'value', 'weight'], rows: found.holdings };
    const { time, currency, assets, cash, interest, shares } = found;
    const text = [
      `${input.fund} at ${time}: iNAV ${found.inav} ${currency}`,
      `Assets of ${assets}, with cash of ${cash} and coupons due of ${interest}, over ${shares} shares.`,
      `${basis(found)}\n`,
      table,
    ];
    return { json: found, table, text };
  },
});

const ticks = adapted(operations.ticks, {
  args: ['ids'],
  fields: (own) => ({ ...omit(own, 'index', 'fund'), ids: field.names.describe('Indices and funds. Default: all') }),
  async run({ ids, ...input }, session) {
    // The operation has separate `index` and `fund` inputs only so that the service can check a token's limits. It
    // treats them alike, so all the ids are passed as `index`.
    const asked = { ...input, index: ids, date: input.date ?? (await today(session)) };
    return { table: tableOf(operations.ticks.output, await session.perform(operations.ticks, asked)) };
  },
});

const sendTick = commandFor(operations.sendTick, {
  print(sent) {
    const { time, outcome, tick } = sent;
    const text = {
      sent: `Sent ${time} at position ${sent.position}. Indices: ${tick?.indices.length}. Funds: ${tick?.funds.length}.`,
      'sent-already': `${time} has been sent already.`,
      passed: `A later minute has been sent, so ${time} stays missed.`,
      'nothing-due': `No index or fund ticks at ${time}.`,
    }[outcome];
    const warnings = tick?.gaps.map(({ id, why }) => message('cli.left-out-of-tick', { id, why }));
    return { json: sent, text: [text], warnings, exitCode: outcome === 'passed' ? EXIT.refused : EXIT.done };
  },
});

const explainTick = adapted(operations.explainTick, {
  fields: (own) => ({ ...own, at }),
  async run(input, session) {
    const asked = { ...input, at: input.at ?? (await presentMinute(session)) };
    const found = await session.perform(operations.explainTick, asked);
    const columns = ['series', 'fixing', 'position', 'extra_from', 'extra_to', 'extra_earned', 'rate', 'days'];
    const tables = [
      { columns: PRICE_COLUMNS, rows: found.prices },
      { columns, rows: found.rates },
    ].filter(({ rows }) => rows.length > 0);
    const { index, time, level, previous } = found;
    const heading = `${index} at ${time}: ${level}, from ${previous.level} at the close of ${previous.date}`;
    return { json: found, table: tables[0], text: [heading, `${basis(found)}\n`, ...tables] };
  },
});

const rejections = adapted(operations.rejections, {
  fields: (own) => ({ ...own, date }),
  async run(input, session) {
    const asked = { ...input, date: input.date ?? (await today(session)) };
    return { table: tableOf(operations.rejections.output, await session.perform(operations.rejections, asked)) };
  },
});

const parameters = adapted(operations.valuationParameters, {
  fields: (own) => ({ ...own, date }),
  async run(input, session) {
    const asked = { ...input, date: input.date ?? (await today(session)) };
    const json = await session.perform(operations.valuationParameters, asked);
    return { json, text: [(await import('yaml')).stringify(json).trimEnd()] };
  },
});

export const INTRADAY_COMMANDS: readonly CliCommand[] = [
  preOpen,
  inav,
  ticks,
  sendTick,
  explainTick,
  rejections,
  parameters,
];
