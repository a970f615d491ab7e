// Times whole processes beside the pandas baseline, in one run: npm run bench [-- --rounds N]
import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { Market, MOST_ROUNDS } from './market.js';
import { python, type Run } from './processes.js';

const MOST_MEBIBYTES = 500;
const MOST_FOR_HISTORY = 1.5;
const MOST_FOR_SCALE = 12;
/** The baseline sums in binary floats and prints twelve decimals. */
const MOST_GAP = 1e-9;

interface Work {
  readonly name: string;
  /** At most this times the baseline's time. */
  readonly target: number;
  /** Whether it must take about as long on seven years as on one. */
  readonly flat?: boolean;
  run(market: Market, left: number): Run;
}

const WORK: readonly Work[] = [
  { name: "one more day's close, all five", target: 0.2, flat: true, run: (market, left) => market.closeOneDay(left) },
  { name: "a past day's weights", target: 0.2, flat: true, run: (market) => market.weights() },
  { name: "a past day's explanation", target: 0.2, flat: true, run: (market) => market.explain() },
  { name: 'the impact of a price a month old', target: 0.3, run: (market) => market.impact() },
  { name: '`verify kap-financial-1-2y`', target: 0.75, run: (market) => market.verifyOne() },
  { name: '`verify`, all five', target: 1.5, run: (market) => market.verifyAll() },
  { name: 'importing the prices', target: 3, run: (market) => market.importPrices() },
];

const rounds = Number(parseArgs({ options: { rounds: { type: 'string', default: '3' } } }).values.rounds);
if (!Number.isInteger(rounds) || rounds < 1 || rounds > MOST_ROUNDS)
  throw new Error(`--rounds goes from 1 to ${MOST_ROUNDS}`);

const markets = {
  large: new Market('2019-12-30', 10),
  year: new Market('2025-12-30', 10),
  usual: new Market('2019-12-30', 1),
};
const runs = new Map<string, Run[]>();
const record = (name: string, run: Run): unknown => runs.set(name, [...(runs.get(name) ?? []), run]);
const peak = (name: string): number => Math.max(...(runs.get(name) ?? []).map(({ mebibytes }) => mebibytes));

function median(name: string): number {
  const times = (runs.get(name) ?? []).map(({ seconds }) => seconds).sort((a, b) => a - b);
  return ((times[times.length >> 1] ?? NaN) + (times[(times.length - 1) >> 1] ?? NaN)) / 2;
}

for (const [name, market] of Object.entries(markets)) {
  console.error(`Preparing the ${name} market…`);
  market.prepare(rounds);
}
// The baseline runs between ours, so that a machine that slows down slows both.
for (let left = rounds - 1; left >= 0; left--) {
  console.error(`Round ${rounds - left} of ${rounds}…`);
  for (const [at, work] of WORK.entries()) {
    if (at % 4 === 0) record('baseline', python('pandas_baseline.py', markets.large.files));
    for (const [name, market] of Object.entries(markets)) {
      if (name !== 'year' || work.flat) record(`${name} ${work.name}`, work.run(market, left));
    }
  }
}

const { gap, days } = markets.large.compareWith(runs.get('baseline')?.[0]?.stdout ?? '');
for (const market of Object.values(markets)) market.discard();

let missed = false;
function against(value: number, most: number, decimals: number): string {
  missed ||= !(value <= most);
  return `${value.toFixed(decimals)}${value <= most ? '' : ' **miss**'}`;
}

console.log(
  `Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}; the median of ${rounds} rounds.`,
);
console.log(`The baseline took ${median('baseline').toFixed(2)} s and ${peak('baseline').toFixed(0)} MiB.`);
console.log(`On ${days} days, no level or average is further from the baseline's than ${gap.toExponential(1)}.\n`);
console.log('| Work | Seconds | ÷ baseline | Target | Peak MiB | ÷ one year | ÷ a tenth of the securities |');
console.log('| --- | --: | --: | --: | --: | --: | --: |');
for (const { name, target, flat } of WORK) {
  const seconds = median(`large ${name}`);
  const cells = [
    name,
    seconds.toFixed(2),
    against(seconds / median('baseline'), target, 2),
    target,
    against(peak(`large ${name}`), MOST_MEBIBYTES, 0),
    flat ? against(seconds / median(`year ${name}`), MOST_FOR_HISTORY, 2) : '',
    against(seconds / median(`usual ${name}`), MOST_FOR_SCALE, 1),
  ];
  console.log(`| ${cells.join(' | ')} |`);
}
if (!(gap <= MOST_GAP)) throw new Error('The levels do not agree with the baseline');
process.exitCode = missed ? 1 : 0;
