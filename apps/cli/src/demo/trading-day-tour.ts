import { clockTimeOf, shown } from '#basics';
import type { Tick } from '#intraday';
import type { Session } from '../session.js';
import { DemoDay, TRADING_DAY } from './trading-day.js';

const { date, funds, default: failure } = TRADING_DAY;

function figuresOf({ indices, funds: valued, gaps }: Tick): [id: string, figure: string][] {
  const all: [string, string][] = [
    ...indices.map(({ index, level }): [string, string] => [index, shown(level, 4)]),
    ...valued.map(({ fund, inav }): [string, string] => [fund, shown(inav, 2)]),
    ...gaps.map(({ id }): [string, string] => [id, 'no price']),
  ];
  return all.sort(([a], [b]) => (a < b ? -1 : 1));
}

/** Plays the day, and shows a person every half hour and each minute with news. `speed` is in minutes a second. */
export async function playDay(session: Session, location: string, seed: number, speed: number): Promise<void> {
  async function onMinute(tick: Tick, news: readonly string[]): Promise<void> {
    const minute = clockTimeOf(tick.time);
    if (session.format !== 'table' || (news.length === 0 && !/:[03]0$/.test(minute))) return;
    const figures = figuresOf(tick);
    const line = (first: string, pick: 0 | 1): string =>
      [first, ...figures.map((pair) => pair[pick].padStart(Math.max(pair[0].length, 10)))].join('  ');
    const heading = minute === '09:00' ? [`A SYNTHETIC trading day, ${date}:`, line('time ', 0)] : [];
    const ending = minute === '16:00' ? [''] : [];
    await session.say({ text: [...heading, ...news.map((item) => `       ${item}.`), line(minute, 1), ...ending] });
  }
  await new DemoDay().play(location, { seed, minuteMs: 1000 / speed, onMinute });
}

/** What there is to see of the trading day, and the commands that show it. */
export function daySight(played: boolean): [what: string, ...tries: string[]] {
  if (!played) {
    return [
      `Three funds are ready for ${date}. \`demo --play\` also plays that day, with a default in it.`,
      `pre-open --date ${date}`,
      `inav ${funds.financial} --at ${date}T09:00`,
    ];
  }
  return [
    `On ${date} ${failure.issuer} defaulted at ${failure.at}, and two funds held it.`,
    'valuation items',
    `inav ${funds.short} --at ${date}T14:00`,
    `ticks kap-cd-1y-plus --date ${date} --decimals 4`,
    `valuation rejected --date ${date}`,
  ];
}
