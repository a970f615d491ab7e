import { compareText, remembered, type IsoDate, type Problem } from '#basics';
import { COMMITTEE_SOURCE } from '#engine';
import { FILE_KINDS, type Cells } from '#intake';
import { BATCH_BYTES } from '../facts/batches.js';
import { differences } from '../facts/fact-kind.js';
import {
  describePrice,
  rowsOf,
  SHEET_COLUMNS,
  sheetsOf,
  spellId,
  type PriceRow,
  type SheetData,
  type SheetKey,
} from '../market/prices/sheet-data.js';

const cellOf = (name: string): number => FILE_KINDS.prices.columns.findIndex((column) => column.name === name);
const [DATE, ID, SOURCE] = [cellOf('date'), cellOf('id'), cellOf('source')];
const VALUE_CELLS = SHEET_COLUMNS.slice(1).map(cellOf);

/** Rows are packed once this many wait, so that a file in any order takes little more memory than its text. */
const MOST_WAITING = 100_000;
const WORTH_PACKING = 200;

/** A run of one day's rows, packed as a sheet packs them. A column with no value in the run is undefined. */
interface Packed {
  readonly columns: readonly (string | undefined)[];
  readonly lines: Int32Array;
}

/** One source's prices for one date, as a file gives them. */
export class StagedDay {
  private readonly packed: Packed[] = [];
  private waiting: string[][] = SHEET_COLUMNS.map(() => []);
  private waitingLines: number[] = [];
  private lastId = '';
  private ordered = true;
  /** After `finish`: the sheets, and the file's line of each of their rows. */
  sheets: SheetData[] = [];
  lines: Int32Array = new Int32Array();

  constructor(readonly key: SheetKey) {}

  get waitingRows(): number {
    return this.waitingLines.length;
  }

  add(id: string, cells: Cells, line: number): void {
    this.ordered &&= id > this.lastId;
    this.lastId = id;
    this.waitingLines.push(line);
    this.waiting[0]?.push(id);
    for (let at = 0; at < VALUE_CELLS.length; at++) this.waiting[at + 1]?.push(cells[VALUE_CELLS[at] as number] ?? '');
  }

  pack(): void {
    if (this.waitingRows === 0) return;
    const columns = this.waiting.map((cells) => (cells.some((cell) => cell !== '') ? cells.join(',') : undefined));
    this.packed.push({ columns, lines: Int32Array.from(this.waitingLines) });
    this.waiting = SHEET_COLUMNS.map(() => []);
    this.waitingLines = [];
  }

  /** Puts the rows in order of id, and gives the number that only repeat another. */
  finish(conflict: (problem: Problem) => void): number {
    this.pack();
    const runs = this.packed.splice(0);
    const columns = SHEET_COLUMNS.map((name, at) => {
      if (runs.every((run) => run.columns[at] === undefined)) return [name, undefined] as const;
      return [name, runs.map((run) => run.columns[at] ?? ','.repeat(run.lines.length - 1)).join(',')] as const;
    });
    this.lines =
      runs.length === 1 ? (runs[0] as Packed).lines : Int32Array.from(runs.flatMap(({ lines }) => [...lines]));
    const values = Object.fromEntries(columns) as SheetData['values'];
    const bytes = columns.reduce((sum, [name, text = '']) => sum + text.length * (name === 'id' ? 3 : 1), 0);
    if (this.ordered && bytes <= BATCH_BYTES) {
      this.sheets = [{ ...this.key, rows: this.lines.length, values }];
      return 0;
    }
    return this.reorder(rowsOf({ values }), conflict);
  }

  private reorder(rows: readonly PriceRow[], conflict: (problem: Problem) => void): number {
    const kept: { readonly row: PriceRow; readonly line: number }[] = [];
    const lined = rows.map((row, at) => ({ row, line: this.lines[at] ?? 0 }));
    for (const { row, line } of lined.sort((a, b) => compareText(a.row.id, b.row.id))) {
      const first = kept.at(-1);
      if (first?.row.id !== row.id) kept.push({ row, line });
      else if (differences(first.row, row).length > 0) {
        conflict({
          line,
          message: `${sayPriceDifference(this.key, first.row, row, `on line ${first.line}`)} Keep one.`,
        });
      }
    }
    this.sheets = sheetsOf(
      this.key,
      kept.map(({ row }) => row),
    );
    this.lines = Int32Array.from(kept, ({ line }) => line);
    return rows.length - kept.length;
  }
}

export function sayPriceDifference(key: SheetKey, before: PriceRow, after: PriceRow, elsewhere: string): string {
  const found = differences(before, after);
  const shown = found.find(({ column }) => column === 'dirty_price') ?? found[0];
  const verb = shown?.column === 'dirty_price' ? 'is' : `has ${shown?.column}`;
  return `${describePrice(key, after.id)} ${verb} ${shown?.after} here, but ${shown?.before} ${elsewhere}.`;
}

/** Gathers a file's prices into sheets as they stream by. */
export class PriceStaging {
  /** How many prices each security has, with its id as a sheet spells it. */
  readonly ids = new Map<string, { readonly spelled: string; count: number }>();
  private readonly byKey = new Map<string, StagedDay>();
  private current: StagedDay | undefined;
  private waiting = 0;

  /** In order of date, then of source. */
  get days(): StagedDay[] {
    return [...this.byKey].sort(([a], [b]) => compareText(a, b)).map(([, day]) => day);
  }

  readonly take = (cells: Cells, line: number): Pick<Problem, 'column' | 'message'> | undefined => {
    const date = cells[DATE] as IsoDate;
    const source = cells[SOURCE];
    let day = this.current;
    if (day?.key.date !== date || day.key.source !== source) {
      if (source === COMMITTEE_SOURCE) {
        return { column: 'source', message: `Only a decision sets a price whose source is "${COMMITTEE_SOURCE}".` };
      }
      if (day && day.waitingRows >= WORTH_PACKING) {
        this.waiting -= day.waitingRows;
        day.pack();
      }
      day = this.current = remembered(this.byKey, `${date} ${source ?? ''}`, () => new StagedDay({ date, source }));
    }
    const id = cells[ID] as string;
    let security = this.ids.get(id);
    if (security === undefined) {
      // A copy, since a string cut from the file's text would keep that whole piece of text in memory.
      const own = Buffer.from(id).toString();
      this.ids.set(own, (security = { spelled: spellId(own), count: 0 }));
    }
    security.count += 1;
    day.add(security.spelled, cells, line);
    if (++this.waiting >= MOST_WAITING) {
      for (const staged of this.byKey.values()) staged.pack();
      this.waiting = 0;
    }
    return undefined;
  };
}
