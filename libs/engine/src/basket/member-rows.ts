import {
  DecimalArray,
  divideHalfUp,
  gathered,
  partitionPoint,
  withoutOrigin,
  type Fixed,
  type IsoDate,
  type Rows,
  type Sector,
} from '#basics';
import { isInflationLinked, usualPar } from '#bonds';
import type { Security } from '../inputs/facts.js';
import type { Member } from './member.js';

/** A member on a day, with the terms in force. */
export interface Holding extends Member {
  readonly security: Security;
}

/** A face, scaled so that face × price is in the same unit for all members whatever par each is quoted for. */
function comparableFace(face: Fixed, { par, currency }: Security): Fixed {
  return par === undefined ? face : divideHalfUp(face * usualPar(currency), par) || 1n;
}

/**
 * A basket's holdings on one day, as parallel arrays with a row for each. Members whose terms and face are unchanged
 * reuse yesterday's row, and only a new or changed holding is read from its terms.
 */
export class MemberRows {
  readonly ids: string[];
  readonly issuers: string[];
  readonly sectors: Sector[];
  readonly maturityDays: number[];
  readonly graces: (IsoDate | undefined)[];
  /** Faces scaled to a common par. See `comparableFace`. */
  readonly faces: DecimalArray;
  /** Each holding's row on the day before, if nothing about it has changed, or else -1. */
  readonly unchanged: Rows;
  /** False if no member is inflation-linked, which saves looking for one each day. It stays true after one has left. */
  mayHoldLinkers: boolean;

  /** `origins` has each holding's row among the previous close's members, or -1. */
  constructor(
    readonly holdings: readonly Holding[],
    origins: Rows,
    before: MemberRows | undefined,
  ) {
    const unchanged = origins.map((origin, row) =>
      origin >= 0 && before?.holdings[origin] === holdings[row] ? origin : -1,
    );
    this.unchanged = unchanged;
    this.ids = gathered(before?.ids ?? [], unchanged, '');
    this.issuers = gathered(before?.issuers ?? [], unchanged, '');
    this.sectors = gathered(before?.sectors ?? [], unchanged, 'treasury');
    this.maturityDays = gathered(before?.maturityDays ?? [], unchanged, 0);
    this.graces = gathered(before?.graces ?? [], unchanged, undefined);
    this.faces = before?.faces.gather(unchanged) ?? new DecimalArray(holdings.length);
    this.mayHoldLinkers = before?.mayHoldLinkers ?? false;
    for (const row of withoutOrigin(unchanged)) this.fill(row);
  }

  get length(): number {
    return this.holdings.length;
  }

  security(row: number): Security {
    return this.holdings[row]!.security;
  }

  /** -1 for a security that is not held. */
  rowOf(id: string): number {
    const row = partitionPoint(this.ids, (other) => other < id);
    return this.ids[row] === id ? row : -1;
  }

  private fill(row: number): void {
    const { id, security, face, graceUntil } = this.holdings[row]!;
    this.mayHoldLinkers ||= isInflationLinked(security);
    this.ids[row] = id;
    this.issuers[row] = security.issuer;
    this.sectors[row] = security.sector;
    this.maturityDays[row] = security.maturityDay;
    this.graces[row] = graceUntil;
    this.faces.set(row, comparableFace(face, security));
  }
}
