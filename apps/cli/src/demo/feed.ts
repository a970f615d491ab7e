import { groupBy, type IsoDate } from '#basics';
import { bufferSource } from '#intake';
import type { FileRequest } from '#market';

/** A row becomes known on the date in the first of these columns for which it has a value. */
const DATED_BY = ['released', 'date', 'issue_date', 'time'];

/** One of the synthetic market's CSV files, whose rows can be taken a period at a time. No cell contains a comma. */
export class Feed {
  private readonly header: string;
  private readonly byDate: Map<IsoDate, string[]>;

  constructor(
    readonly kind: string,
    text: string,
  ) {
    const [header = '', ...rows] = text.trimEnd().split('\n');
    const columns = DATED_BY.map((name) => header.split(',').indexOf(name)).filter((at) => at >= 0);
    const dateOf = (row: string): IsoDate => {
      const cells = row.split(',', Math.max(...columns) + 1);
      return (columns.map((at) => cells[at]).find(Boolean) ?? '').slice(0, 10);
    };
    this.header = header;
    this.byDate = groupBy(rows, dateOf);
  }

  /** The rows known after one date, up to and including another. */
  rows(after: IsoDate, through: IsoDate): string[] {
    return [...this.byDate].flatMap(([date, rows]) => (after < date && date <= through ? rows : []));
  }

  file(label: string, rows: readonly string[]): FileRequest {
    const text = `${this.header}\n${rows.join('\n')}\n`;
    return { kind: this.kind, source: bufferSource(`synthetic-${this.kind}-${label}.csv`, Buffer.from(text)) };
  }
}
