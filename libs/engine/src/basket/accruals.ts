import { DecimalArray, dayNumber, gathered, withoutOrigin, zeros, type IsoDate, type Rows } from '#basics';
import type { Conventions } from '../calculation/conventions.js';
import type { MemberRows } from './member-rows.js';

/**
 * The coupon period that each member is in on a settlement date. It is copied from the day before for each member whose
 * period has not ended.
 */
export class Accruals {
  /** The rows whose period is new, or is not a regular one. Only these can have a coupon falling due. */
  readonly rowsInNewPeriod: Rows;
  private readonly day: number;
  private readonly amounts: DecimalArray;
  private readonly starts: number[];
  /** Each period's length in days. 0 if the member's interest does not accrue evenly over a regular period. */
  private readonly lengths: number[];

  constructor(
    private readonly memberRows: MemberRows,
    private readonly conventions: Conventions,
    private readonly settlement: IsoDate,
    before: Accruals | undefined,
  ) {
    const day = (this.day = dayNumber(settlement));
    const kept = memberRows.unchanged.map((origin) =>
      before && origin >= 0 && day - before.starts[origin]! < before.lengths[origin]! ? origin : -1,
    );
    this.amounts = before?.amounts.gather(kept) ?? new DecimalArray(memberRows.length);
    this.starts = gathered(before?.starts ?? [], kept, day);
    this.lengths = gathered(before?.lengths ?? [], kept, 0);
    this.rowsInNewPeriod = withoutOrigin(kept);
    for (const row of this.rowsInNewPeriod) {
      const accrual = conventions.flowsOf(memberRows.security(row)).evenAccrual(settlement);
      if (accrual === undefined) continue;
      this.amounts.set(row, accrual.coupon);
      this.starts[row] = accrual.startDay;
      this.lengths[row] = accrual.days;
    }
  }

  /** Writes the accrued interest of the given rows into `accrued`. */
  accrue(rows: Rows, accrued: DecimalArray): void {
    const { day, starts, lengths, memberRows, conventions } = this;
    const [parts, wholes] = [zeros(memberRows.length), zeros(memberRows.length).fill(1)];
    for (const row of rows) {
      if (lengths[row] === 0)
        accrued.set(row, conventions.flowsOf(memberRows.security(row)).accruedAt(this.settlement));
      else {
        parts[row] = day - starts[row]!;
        wholes[row] = lengths[row]!;
      }
    }
    accrued.setShares(this.amounts, parts, wholes);
  }
}
