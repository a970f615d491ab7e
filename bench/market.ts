import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BUILT_IN_RULE_BOOKS } from '#engine';
import { indexLedger, python, type Run } from './processes.js';

const BASKET = 'kap-financial-1-2y';
const END = '2026-12-18';
/** The market's last business days, which are left open so that each round has one to close. */
const LAST_DAYS = ['2026-12-11', '2026-12-14', '2026-12-15', '2026-12-16', '2026-12-17', END];
export const MOST_ROUNDS = LAST_DAYS.length - 1;
const A_MONTH_OLD = '2026-11-13';
const A_PAST_DAY = '2026-06-15';
const FOLDER = process.env.INDEX_LEDGER_BENCH ?? join(tmpdir(), 'index-ledger-bench');

const rowsOf = (csv: string): string[][] =>
  csv
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(','));

/** A synthetic market, a ledger of all five indices on it, and each piece of work that is timed. */
export class Market {
  readonly files: string;
  private readonly ledger: string;
  private readonly correction: string;

  constructor(
    private readonly start: string,
    private readonly scale: number,
  ) {
    this.files = join(FOLDER, `market-${start}-x${scale}`);
    this.ledger = `${this.files}.ledger`;
    this.correction = `${this.files}.correction.csv`;
  }

  /** The files are kept between runs, since they take a minute to make. The ledger is always made afresh. */
  prepare(rounds: number): void {
    mkdirSync(FOLDER, { recursive: true });
    if (!existsSync(this.files)) {
      python(
        'make_market.py',
        `${this.files}.part`,
        '--seed',
        '7',
        '--start',
        this.start,
        '--end',
        END,
        '--scale',
        `${this.scale}`,
      );
      renameSync(`${this.files}.part`, this.files);
    }
    this.setUp(this.ledger);
    this.run('import', 'prices', join(this.files, 'prices.csv'));
    this.run('close', '--through', LAST_DAYS[MOST_ROUNDS - rounds] ?? END);
    const [[id = ''] = []] = rowsOf(this.run('weights', BASKET, '--date', A_MONTH_OLD, '--format', 'csv').stdout);
    const [[, , price] = []] = rowsOf(
      this.run('show', 'prices', '--id', id, '--from', A_MONTH_OLD, '--to', A_MONTH_OLD, '--format', 'csv').stdout,
    );
    writeFileSync(this.correction, `date,id,dirty_price\n${A_MONTH_OLD},${id},${Math.round(Number(price)) + 25}\n`);
  }

  /** `left` is the number of rounds after this one. */
  closeOneDay = (left: number): Run => this.run('close', '--through', LAST_DAYS[MOST_ROUNDS - left] ?? END);
  weights = (): Run => this.run('weights', BASKET, '--date', A_PAST_DAY);
  explain = (): Run => this.run('explain', BASKET, '--date', A_PAST_DAY);
  verifyOne = (): Run => this.run('verify', BASKET);
  verifyAll = (): Run => this.run('verify');
  impact = (): Run =>
    this.run('decision', 'propose', '--correct', 'prices', this.correction, '--reason', 'a benchmark', '--dry-run');

  importPrices = (): Run => {
    const ledger = `${this.ledger}.import`;
    this.setUp(ledger);
    const run = indexLedger(ledger, 'import', 'prices', join(this.files, 'prices.csv'));
    rmSync(ledger, { recursive: true });
    return run;
  };

  /** The largest gap between any of our figures and the baseline's, and the number of days compared. */
  compareWith(baseline: string): { readonly gap: number; readonly days: number } {
    const ours = new Map(
      rowsOf(this.run('levels', BASKET, '--decimals', '12', '--format', 'csv').stdout).map((row) => [row[0], row]),
    );
    const theirs = rowsOf(baseline);
    const gaps = theirs.flatMap(([date, ...figures]) =>
      figures.map((figure, at) => Math.abs(Number(ours.get(date)?.[at + 1]) - Number(figure))),
    );
    return { gap: gaps.reduce((most, gap) => Math.max(most, gap)), days: theirs.length };
  }

  discard(): void {
    rmSync(this.ledger, { recursive: true, force: true });
  }

  private setUp(ledger: string): void {
    rmSync(ledger, { recursive: true, force: true });
    indexLedger(ledger, 'init');
    for (const id of BUILT_IN_RULE_BOOKS.keys()) indexLedger(ledger, 'define', id, '--base-date', this.start);
    for (const kind of ['securities', 'amounts', 'ratings', 'defaults', 'fixings']) {
      indexLedger(ledger, 'import', kind, join(this.files, `${kind}.csv`));
    }
  }

  private run(...words: string[]): Run {
    return indexLedger(this.ledger, ...words);
  }
}
