import { compareText, partitionPoint, toFixed, type IsoDate } from '#basics';
import { CashFlows } from '#bonds';
import type { Security } from '#engine';
import { isCurrent, type FactTable, type Version } from '../facts/fact-table.js';
import type { SecurityRow } from './kinds.js';

type Terms = Version<SecurityRow> & { security?: Security };

const NO_FEATURES: Security['features'] = [];

function toSecurity({ row, position }: Version<SecurityRow>): Security {
  const security: Omit<Security, 'flows'> & { flows: CashFlows | undefined } = {
    id: row.id,
    name: row.name,
    issuer: row.issuer,
    kind: row.kind,
    sector: row.sector,
    currency: row.currency,
    issueDate: row.issue_date,
    maturityDate: row.maturity_date,
    interest: row.interest ?? (row.coupons_per_year > 0 ? 'coupon' : 'discount'),
    couponRate: toFixed(row.coupon_rate),
    couponsPerYear: row.coupons_per_year,
    monthEnd: row.month_end ?? false,
    firstCouponDate: row.first_coupon_date,
    callDate: row.call_date,
    features: row.features ?? NO_FEATURES,
    amount: toFixed(row.amount),
    position,
    flows: undefined,
  };
  security.flows = new CashFlows(security);
  return security as Security;
}

const securityOf = (terms: Terms): Security => (terms.security ??= toSecurity(terms));

/** The securities' terms as the engine wants them, found by id or by maturity, at any position. */
export class Universe {
  private static readonly known = new WeakMap<FactTable<SecurityRow>, Universe>();
  private byMaturity: Terms[] = [];
  /** The ids whose terms change from some date. For all others, the current row is the one in force. */
  private readonly changing = new Set<string>();

  private constructor(private readonly table: FactTable<SecurityRow>) {}

  static of(table: FactTable<SecurityRow>): Universe {
    const universe = Universe.known.get(table) ?? new Universe(table);
    Universe.known.set(table, universe);
    return universe;
  }

  security(id: string, date: IsoDate, knownAt: number): Security | undefined {
    const terms = this.table.last(id, date, knownAt);
    return terms && securityOf(terms);
  }

  maturing(first: IsoDate, last: IsoDate, date: IsoDate, knownAt: number): Security[] {
    const all = this.sorted();
    const found: Security[] = [];
    const end = partitionPoint(all, ({ row }) => row.maturity_date <= last);
    for (let at = partitionPoint(all, ({ row }) => row.maturity_date < first); at < end; at++) {
      const terms = all[at] as Terms;
      if (!isCurrent(terms, knownAt)) continue;
      const { id } = terms.row;
      const superseded =
        this.changing.size > 0 && this.changing.has(id) && this.table.last(id, date, knownAt) !== terms;
      if (!superseded) found.push(securityOf(terms));
    }
    return found;
  }

  private sorted(): readonly Terms[] {
    if (this.table.versions.length === this.byMaturity.length) return this.byMaturity;
    const added = this.table.versions.slice(this.byMaturity.length);
    for (const { row } of added) if (row.effective_date !== undefined) this.changing.add(row.id);
    this.byMaturity = this.byMaturity
      .concat(added)
      .sort((a, b) => compareText(a.row.maturity_date, b.row.maturity_date));
    return this.byMaturity;
  }
}
