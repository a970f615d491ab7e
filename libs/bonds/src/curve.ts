import { divideHalfUp, LedgerError, message, partitionPoint, required, type Fixed } from '#basics';

export interface CurvePoint {
  /** Remaining life, in whole days. */
  readonly days: number;
  /** In percent a year. */
  readonly rate: Fixed;
}

/** Yields, spreads or their moves by remaining life: straight between the points, and flat beyond the outer ones. */
export class Curve {
  /** Shortest first. */
  readonly points: readonly CurvePoint[];

  constructor(points: readonly CurvePoint[]) {
    if (points.length === 0) throw new LedgerError('invalid', message('curve.empty'));
    this.points = points.toSorted((a, b) => a.days - b.days);
    this.points.forEach(({ days, rate }, at) => {
      if (!Number.isInteger(days) || days < 0) {
        throw new LedgerError('invalid', message('curve.bad-days', { days }));
      }
      const before = this.points[at - 1];
      if (before?.days === days && before.rate !== rate) {
        throw new LedgerError('invalid', message('curve.two-rates', { days }));
      }
    });
  }

  /** The rate at a remaining life, rounded half-up at 18 decimals. */
  at(days: number): Fixed {
    const passed = partitionPoint(this.points, (point) => point.days <= days);
    const before = this.points[passed - 1];
    const after = this.points[passed];
    if (before === undefined || after === undefined) return required(before ?? after, 'a point of the curve').rate;
    const weighted = before.rate * BigInt(after.days - days) + after.rate * BigInt(days - before.days);
    return divideHalfUp(weighted, BigInt(after.days - before.days));
  }
}
