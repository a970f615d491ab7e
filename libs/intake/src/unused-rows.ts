import { LedgerError, message, problem, worded, type Message, type Problem } from '#basics';
import type { RowFault, ReadReport } from './contract.js';
import { LIMITS } from './limits.js';

/** The rows of a file that gave no value: those skipped, and the bad ones. */
export class UnusedRows {
  private badRows = 0;
  private unlisted = 0;
  private readonly problems: Problem[] = [];
  private readonly skips = new Map<string, { why: Message; count: number; first_line: number }>();

  constructor(private readonly file: string) {}

  get skipped(): ReadReport['skipped'] {
    return Array.from(this.skips.values(), ({ why, ...rest }) => ({ ...worded({ why }), ...rest }));
  }

  hasSkipped({ code }: Message): boolean {
    return this.skips.has(code);
  }

  skip(why: Message, line: number): void {
    const skip = this.skips.get(why.code);
    if (skip) skip.count++;
    else this.skips.set(why.code, { why, count: 1, first_line: line });
  }

  reject(line: number, rowFaults: readonly RowFault[]): void {
    for (const { message: fault, subject, ...place } of rowFaults) {
      if (this.problems.length < LIMITS.problems)
        this.problems.push(problem(fault, { file: this.file, line, ...place }, subject));
      else this.unlisted++;
    }
    if (++this.badRows === LIMITS.badRows) this.throwIfBad(line);
  }

  throwIfBad(stoppedAt?: number): void {
    const { file, badRows, unlisted, problems } = this;
    if (badRows === 0) return;
    const summary = message('file.bad-rows', { file, rows: badRows, stoppedAt, shown: problems.length, unlisted });
    throw new LedgerError('invalid', summary, {
      problems: problems.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)),
      data: { bad_rows: badRows, unlisted },
    });
  }
}
