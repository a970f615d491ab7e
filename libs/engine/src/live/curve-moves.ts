import { partitionPoint, type Fixed } from '#basics';
import { Curve } from '#bonds';
import type { Instant } from './inputs.js';

interface Move {
  readonly at: Instant;
  readonly days: number;
  /** The yield less the previous close's, in percentage points. */
  readonly rate: Fixed;
}

/** How far one currency's government curve has moved since the previous close, at any time of the day so far. */
export class CurveMoves {
  private readonly moves: Move[] = [];
  /** The latest move at each remaining life, among the first `taken` entries of `moves`. */
  private readonly latest = new Map<number, Move>();
  private taken = 0;
  private last: { readonly first: number; readonly end: number; readonly curve: Curve | undefined } | undefined;

  constructor(private readonly maxAge: number) {}

  /** Moves must come in order of time. */
  add(move: Move): void {
    this.moves.push(move);
  }

  at(instant: Instant, days: number): Fixed {
    const oldest = instant - this.maxAge;
    const first = partitionPoint(this.moves, ({ at }) => at < oldest);
    const end = partitionPoint(this.moves, ({ at }) => at <= instant);
    if (this.last?.first !== first || this.last.end !== end) {
      if (end < this.taken) {
        this.latest.clear();
        this.taken = 0;
      }
      for (const move of this.moves.slice(this.taken, end)) this.latest.set(move.days, move);
      this.taken = end;
      const points = [...this.latest.values()].filter(({ at }) => at >= oldest);
      this.last = { first, end, curve: points.length > 0 ? new Curve(points) : undefined };
    }
    return this.last.curve?.at(days) ?? 0n;
  }
}
