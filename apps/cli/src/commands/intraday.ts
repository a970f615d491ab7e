import { Option, type Command } from 'commander';
import type { MinuteQuery } from '#intraday';
import { dateOption, decimalsOption, examples, parseName, withKnownAt, withRange } from '../options.js';
import type { Answer } from '../output/answer.js';
import { action, EXIT, type Session } from '../session.js';

type AtOptions = Partial<MinuteQuery>;

interface DayOptions {
  readonly date?: string;
  readonly decimals?: number;
}

const composed = (ids: readonly string[]): string[] => ids.map(parseName);

async function presentMinute(session: Session): Promise<string> {
  return session.lib.minuteOf((await session.ledger()).clock());
}

const dateOf = async (session: Session, { date }: DayOptions): Promise<string> =>
  date ?? (await presentMinute(session)).slice(0, 10);

const basis = ({ tick, inputs_at }: { readonly tick?: number; readonly inputs_at: number }): string =>
  `${tick === undefined ? 'Worked out' : `As sent at position ${tick},`} from the inputs known at position ${inputs_at}.`;

async function inav(session: Session, fund: string, options: AtOptions): Promise<Answer> {
  const at = options.at ?? (await presentMinute(session));
  const found = await session.read((view) => session.lib.inav(view, fund, { ...options, at }));
  const [id = 'id', ...rest] = session.lib.PRICE_COLUMNS;
  const table = { columns: [id, 'quantity', ...rest, 'exchange_rate', 'value', 'weight'], rows: found.holdings };
  const { time, currency, assets, cash, interest, shares } = found;
  return {
    json: found,
    table,
    text: [
      `${fund} at ${time}: iNAV ${found.inav} ${currency}`,
      `Assets of ${assets}, with cash of ${cash} and coupons due of ${interest}, over ${shares} shares.`,
      `${basis(found)}\n`,
      table,
    ],
  };
}

async function explainTick(session: Session, index: string, options: AtOptions): Promise<Answer> {
  const at = options.at ?? (await presentMinute(session));
  const found = await session.read((view) => session.lib.liveLevel(view, index, { ...options, at }));
  const columns = ['series', 'fixing', 'position', 'extra_from', 'extra_to', 'extra_earned', 'rate', 'days'];
  const tables = [
    { columns: session.lib.PRICE_COLUMNS, rows: found.prices },
    { columns, rows: found.rates },
  ].filter(({ rows }) => rows.length > 0);
  const { time, level, previous } = found;
  const heading = `${index} at ${time}: ${level}, from ${previous.level} at the close of ${previous.date}`;
  return { json: found, table: tables[0], text: [heading, `${basis(found)}\n`, ...tables] };
}

async function sendTick(session: Session, { at }: AtOptions): Promise<Answer> {
  const sent = await session.lib.sendTick(await session.ledger(), session.actor, at);
  const { time, outcome, tick } = sent;
  const said = {
    sent: `Sent ${time} at position ${sent.position}. Indices: ${tick?.indices.length}. Funds: ${tick?.funds.length}.`,
    'sent-already': `${time} has been sent already.`,
    passed: `A later minute has been sent, so ${time} stays missed.`,
    'nothing-due': `No index or fund ticks at ${time}.`,
  }[outcome];
  const warnings = tick?.gaps.map(({ id, why }) => `${id} was left out: ${why}`);
  return { json: sent, text: [said], warnings, exitCode: outcome === 'passed' ? EXIT.refused : EXIT.done };
}

async function ticks(session: Session, ids: string[], options: DayOptions): Promise<Answer> {
  const query = { ids: composed(ids), date: await dateOf(session, options), decimals: options.decimals };
  const now = (await session.ledger()).clock();
  const table = await session.read((view, history) => {
    // A position's answer never changes, so it knows of no time after its own.
    const then = session.knownAt === undefined ? now : Date.parse(history.event(view.position).recordedAt);
    return session.lib.ticks(view, query, then);
  });
  return { table };
}

async function preOpen(session: Session, funds: string[], options: DayOptions): Promise<Answer> {
  const date = await dateOf(session, options);
  const rows = await session.read((view) => session.lib.preOpen(view, date, composed(funds)));
  const failed = [...new Set(rows.filter(({ result }) => result === 'fail').map(({ fund }) => fund))];
  return {
    table: { columns: ['fund', 'check', 'result', 'detail'], rows },
    warnings: failed.length > 0 ? [`Not ready for ${date}: ${failed.join(', ')}.`] : [],
    exitCode: failed.length > 0 ? EXIT.refused : EXIT.done,
  };
}

async function items(session: Session, options: { from?: string; to?: string; open?: boolean }): Promise<Answer> {
  const all = await session.read((view) => session.lib.valuationItems(view, options));
  return { table: session.lib.itemsTable(all, options.open) };
}

async function parameters(session: Session, options: DayOptions): Promise<Answer> {
  const date = await dateOf(session, options);
  const json = await session.read((view) => session.lib.liveParametersOn(view, date));
  return { json, text: [(await import('yaml')).stringify(json).trimEnd()] };
}

const withDate = (command: Command): Command =>
  withKnownAt(command).addOption(dateOption('--date <date>', 'the trading day (default: today in Seoul)'));

const withAt = (command: Command): Command =>
  withKnownAt(command)
    .option('--at <time>', "such as 2024-07-08T14:00, which is Seoul's (default: the present minute)")
    .option('--recomputed', 'use all that is known, even for a minute that was sent on less')
    .addOption(decimalsOption());

function addValuationCommands(program: Command): void {
  const valuation = program
    .command('valuation')
    .description("the valuation committee's items, the filter and its rejects");
  withKnownAt(withRange(valuation.command('items')))
    .description("credit events on funds' holdings (default: the last month of deposit files)")
    .option('--open', 'only those that wait for a decision')
    .action(action(items));
  withDate(valuation.command('rejected'))
    .description('the trades, quotes and live fixings that the filter turns down, and why')
    .addOption(new Option('--agency <agency>', 'whose closing prices and rules').choices(['KAP', 'KIS']).default('KAP'))
    .action(
      action(async (session, options: DayOptions & { agency: 'KAP' | 'KIS' }) => {
        const date = await dateOf(session, options);
        return { table: await session.read((view) => session.lib.rejections(view, date, options.agency)) };
      }),
    );
  withDate(valuation.command('parameters'))
    .description("the filter's and the curves' parameters")
    .action(action(parameters));
}

export function addIntradayCommands(program: Command): void {
  withDate(program.command('pre-open'))
    .argument('[funds...]', 'default: all')
    .description("check the funds' deposit files before the open")
    .action(action(preOpen));
  withAt(program.command('inav'))
    .argument('<fund>', 'as in the funds file', parseName)
    .description("a fund's indicative value, with each holding's price and its source")
    .addHelpText('after', examples('inav SHORT-BOND --at 2024-07-08T14:00'))
    .action(action(inav));
  withDate(program.command('ticks'))
    .argument('[ids...]', 'indices and funds (default: all)')
    .description("a day's minutes as they were sent, with the missed ones")
    .addOption(decimalsOption())
    .action(action(ticks));
  const tick = program.command('tick').description('send or explain one minute');
  tick
    .command('send')
    .description("publish a minute's levels and iNAVs, as `serve` does on the minute")
    .option('--at <time>', 'a past minute that is later than any sent on its day (default: the present one)')
    .action(action(sendTick));
  withAt(tick.command('explain'))
    .argument('<index>', 'an index that ticks', parseName)
    .description("the rates and live prices behind an index's level at a minute")
    .action(action(explainTick));
  addValuationCommands(program);
}
