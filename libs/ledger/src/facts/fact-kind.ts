import { z } from 'zod';
import {
  addDays,
  compareText,
  earlier,
  english,
  groupBy,
  reasonSchema,
  remembered,
  type IsoDate,
  type Phrase,
} from '#basics';
import { canonicalJson } from '#log';
import { effect, onlyAdditions, type Effect, type EventType, type Tag } from '../history/event-type.js';
import type { TopicEntry } from '../history/topic.js';
import type { View } from '../history/view.js';
import { batches } from './batches.js';
import { differences } from './differences.js';
import { FactTable, type FactsData, type RowKeys, type FactVersion } from './fact-table.js';
import type { RequiredInputs, AffectingPart, InputType } from './input-type.js';
import { catchUp, type LoadedTable } from './loading.js';

/**
 * A change to one fact: `row` is the new value and `retired` is the old one. A new fact has no `retired`, and a voided
 * fact has no `row`.
 */
export interface Revision<Row> {
  readonly row?: Row;
  readonly retired?: Row;
}

export interface FactSpec<Row> extends Omit<RowKeys<Row>, 'key'> {
  /** The name of the topic. The event type is this name followed by "-recorded". */
  readonly name: string;
  /**
   * The event type's version, by default 1. Raise it when rows gain an optional field, or a field allows a new value.
   */
  readonly version?: number;
  readonly schema: z.ZodType<Row>;
  /** Defaults to `order`. */
  readonly key?: RowKeys<Row>['key'];
  /**
   * Groups rows into partitions, such as years, which are loaded separately. Every value of one fact must fall in the
   * same partition.
   */
  partition?(row: Row): string;
  /** Names the fact: "KOFR on 2024-01-05". */
  label(row: Row): Phrase;
  /**
   * The first day whose close this row could affect, or undefined if the index does not read the row. The guard
   * recalculates published days only from here, so too early a date merely costs time, but too late a date would let a
   * published figure change unnoticed.
   */
  reach(row: Row, requiredInputs: RequiredInputs): IsoDate | undefined;
  /**
   * How many days before its `reach` a fact can still affect a close. A holiday, for example, can affect earlier
   * closes.
   */
  readonly lookBack?: number;
  /** A sort key applied before rows are split into events, so that rows which are read together are stored together. */
  cluster?(row: Row): string;
  /** Further tags to index its events under. */
  tags?(data: FactsData<Row>): readonly Tag[];
}

/**
 * A kind of fact that is stored as rows, such as fixings or ratings. It is both an event type and the way to query its
 * events.
 */
export class FactKind<Row extends object> implements InputType<FactsData<Row>> {
  readonly name: string;
  readonly version: number;
  readonly upcasts: EventType['upcasts'];
  readonly schema: z.ZodType<FactsData<Row>>;
  readonly keyed: RowKeys<Row>;

  constructor(readonly spec: FactSpec<Row>) {
    this.name = `${spec.name}-recorded`;
    this.version = spec.version ?? 1;
    this.upcasts = onlyAdditions(this.version);
    const rows = z.array(spec.schema);
    this.schema = z.strictObject({ rows, retired: rows.optional(), reason: reasonSchema.optional() });
    this.keyed = { subject: spec.subject, order: spec.order, key: spec.key ?? spec.order };
  }

  tags(data: FactsData<Row>): Tag[] {
    const partitions = new Set([...data.rows, ...(data.retired ?? [])].map((row) => this.partitionOf(row)));
    return [...[...partitions].map((key): Tag => [this.spec.name, key]), ...(this.spec.tags?.(data) ?? [])];
  }

  /** The table of one partition. It holds values from all positions, so pass `view.position` to its methods. */
  table(view: View, partition: string = ''): FactTable<Row> {
    const { history, partitions } = view.history.projection(this.spec.name, (owner) => ({
      history: owner,
      partitions: new Map<string, LoadedTable<Row>>(),
    }));
    const loaded = remembered(partitions, partition, () => ({ table: new FactTable(this.keyed), through: 0 }));
    const entries = (): TopicEntry[] => history.topic(this.spec.name).at(history.head, partition);
    return catchUp(loaded, history, entries, (row) => this.partitionOf(row) === partition);
  }

  /** The partitions that hold rows, in order. */
  partitions(view: View, first?: string, last?: string): string[] {
    return [...new Set(view.entries(this.spec.name, first, last).map(({ key }) => key))];
  }

  all(view: View, firstPartition?: string, lastPartition?: string): FactVersion<Row>[] {
    return this.partitions(view, firstPartition, lastPartition).flatMap((key) =>
      this.table(view, key).all(view.position),
    );
  }

  /** A subject's rows in one partition, in order. */
  of(view: View, subject: string, partition?: string): readonly FactVersion<Row>[] {
    return this.table(view, partition).of(subject, view.position);
  }

  /** The value that the view has for the fact which `row` identifies. */
  find(view: View, row: Row): FactVersion<Row> | undefined {
    return this.table(view, this.partitionOf(row)).find(row, view.position);
  }

  identity(row: Row): string {
    return `${this.keyed.subject(row)}\n${this.keyed.key(row)}`;
  }

  /** The events that record these revisions. */
  effects(revisions: Iterable<Revision<Row>>, reason?: string): Effect[] {
    const clusterOf = ({ row, retired }: Revision<Row>): string => this.spec.cluster?.((row ?? retired) as Row) ?? '';
    const clustered = [...revisions].sort((a, b) => compareText(clusterOf(a), clusterOf(b)));
    const partitions = groupBy(clustered, ({ row, retired }) => this.partitionOf((row ?? retired) as Row));
    return [...partitions.values()].flatMap((some) =>
      [...batches(some)].map((batch) => effect(this, this.dataOf(batch, reason))),
    );
  }

  /**
   * The events that make these rows the current values, replacing any others. Rows that the view has already are left
   * out.
   */
  put(view: View, rows: readonly Row[], reason?: string): Effect[] {
    const revisions = rows.map((row) => ({ row, retired: this.find(view, row)?.row }));
    const changes = revisions.filter(({ row, retired }) => !retired || canonicalJson(row) !== canonicalJson(retired));
    return this.effects(changes, reason);
  }

  affectingPart(data: FactsData<Row>, requiredInputs: RequiredInputs): AffectingPart<FactsData<Row>> | undefined {
    let from: IsoDate | undefined;
    const affectingPart = this.revisionsOf(data).filter(({ row, retired }) => {
      const reaches = [row, retired].flatMap((side) => (side && this.spec.reach(side, requiredInputs)) ?? []);
      const published = reaches.filter((reach) => reach <= requiredInputs.closedThrough);
      for (const reach of published) from = earlier(from ?? reach, reach);
      return published.length > 0;
    });
    return from === undefined
      ? undefined
      : { from: addDays(from, -(this.spec.lookBack ?? 0)), data: this.dataOf(affectingPart) };
  }

  undo(view: View, data: FactsData<Row>): FactsData<Row> {
    const undone = ({ row, retired }: Revision<Row>): Revision<Row> => ({
      row: this.find(view, (row ?? retired) as Row)?.row,
      retired: row,
    });
    return this.dataOf(this.revisionsOf(data).map(undone));
  }

  describe(_view: View, data: FactsData<Row>): string[] {
    return this.revisionsOf(data).map(({ row, retired }) => {
      const label = english(this.spec.label((row ?? retired) as Row));
      if (row === undefined) return `${label}: voided`;
      const changes = differences(retired ?? {}, row).map(({ column, before, after }) =>
        retired ? `${column} ${before} → ${after}` : `${column} ${after}`,
      );
      return `${label}: ${retired ? '' : 'new, with '}${changes.join(', ')}`;
    });
  }

  revisionsOf({ rows, retired = [] }: FactsData<Row>): Revision<Row>[] {
    if (retired.length === 0) return rows.map((row) => ({ row }));
    const revisions = new Map<string, Revision<Row>>(retired.map((row) => [this.identity(row), { retired: row }]));
    for (const row of rows) revisions.set(this.identity(row), { ...revisions.get(this.identity(row)), row });
    return [...revisions.values()];
  }

  private dataOf(revisions: readonly Revision<Row>[], reason?: string): FactsData<Row> {
    const retired = revisions.flatMap((revision) => revision.retired ?? []);
    return { rows: revisions.flatMap(({ row }) => row ?? []), ...(retired.length > 0 && { retired, reason }) };
  }

  private partitionOf(row: Row): string {
    return this.spec.partition?.(row) ?? '';
  }
}
