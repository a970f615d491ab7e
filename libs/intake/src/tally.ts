import { counted, LedgerError, type Problem } from '#basics';
import type { Flaw, Understanding } from './contract.js';
import { LIMITS } from './limits.js';

/** The rows of a file that gave no value: those skipped, and the bad ones. */
export class Tally {
  private badRows = 0;
  private unlisted = 0;
  private readonly problems: Problem[] = [];
  private readonly skips = new Map<string, { why: string; count: number; first_line: number }>();

  constructor(private readonly file: string) {}

  get skipped(): Understanding['skipped'] {
    return [...this.skips.values()];
  }

  skip(why: string, line: number): void {
    const skip = this.skips.get(why);
    if (skip) skip.count++;
    else this.skips.set(why, { why, count: 1, first_line: line });
  }

  reject(line: number, flaws: readonly Flaw[]): void {
    for (const flaw of flaws) {
      if (this.problems.length < LIMITS.problems) this.problems.push({ file: this.file, line, ...flaw });
      else this.unlisted++;
    }
    if (++this.badRows === LIMITS.badRows) this.throwIfBad(` by line ${line}, where reading stopped`);
  }

  throwIfBad(where: string = ''): void {
    const { file, badRows, unlisted, problems } = this;
    if (badRows === 0) return;
    const more = `The first ${counted(problems.length, 'fault')} are listed, and ${counted(unlisted, 'more is', 'more are')} not.`;
    const message = `${file} has ${counted(badRows, 'bad row')}${where}. Nothing was written.`;
    throw new LedgerError('invalid', unlisted > 0 ? `${message} ${more}` : message, {
      problems: problems.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)),
      data: { bad_rows: badRows, unlisted },
    });
  }
}
