import { cellBudget, LIMITS, refusal, tooWide } from '../limits.js';
import { tableOf, type FileGrid } from '../table.js';
import { looksLikeNumber } from '../values/number-forms.js';
import { lineCounter } from './text.js';

const ENTITIES = new Map(
  Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ', minus: '-', ndash: '–', middot: '·' }),
);

function decoded(text: string): string {
  return text.replace(/&(#\d{1,7}|#x[\da-f]{1,6}|[a-z]{2,8});/gi, (whole, name: string) => {
    if (!name.startsWith('#')) return ENTITIES.get(name.toLowerCase()) ?? whole;
    const code = Number(`0${name.slice(1)}`);
    return code <= 0x10ffff ? String.fromCodePoint(code) : '\ufffd';
  });
}

const spanOf = (tag: string, pattern: RegExp): number => Math.max(1, Number(pattern.exec(tag)?.[1] ?? 1));

class HtmlTable {
  readonly rows: { cells: string[]; line: number }[] = [];
  /** For each column, a cell from above and the row that it reaches down to. */
  private readonly spans: { text: string; until: number }[] = [];
  private cell: { text: string; tag: string } | undefined;

  constructor(
    private readonly file: string,
    private readonly spend: (cells: number) => void,
  ) {}

  addText(text: string): void {
    if (this.cell) this.cell.text += text;
  }

  addTag(name: string, tag: string, line: number): void {
    if (/^(?:br|\/?p|\/?div)$/.test(name)) this.addText(' ');
    if (!/^\/?t(?:[rdh]|able)$/.test(name)) return;
    this.closeCell();
    const opensCell = name === 'td' || name === 'th';
    if (name === 'tr' || (opensCell && this.rows.length === 0)) {
      this.spend(2);
      this.rows.push({ cells: [], line });
      this.fillSpans();
    }
    if (opensCell) this.cell = { text: '', tag };
  }

  private closeCell(): void {
    const row = this.rows.at(-1);
    if (!this.cell || !row) return;
    const text = decoded(this.cell.text);
    const until = this.rows.length + spanOf(this.cell.tag, /rowspan\s*=\s*["']?(\d{1,5})/i);
    const width = spanOf(this.cell.tag, /colspan\s*=\s*["']?(\d{1,4})/i);
    this.spend(width);
    for (let across = 0; across < width; across++) {
      // A heading covers each column that it spans, but a number belongs to one.
      const shown = across > 0 && looksLikeNumber(text) ? '' : text;
      this.spans[row.cells.push(shown) - 1] = { text: shown, until };
    }
    if (row.cells.length > LIMITS.columns) throw tooWide(this.file, row.line);
    this.cell = undefined;
    this.fillSpans();
  }

  private fillSpans(): void {
    const cells = this.rows.at(-1)?.cells ?? [];
    for (let span; (span = this.spans[cells.length]) && span.until > this.rows.length; this.spend(1)) {
      cells.push(span.text);
    }
  }
}

function indexAfter(text: string, pattern: RegExp, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : text.length;
}

/** Many sites offer a web page under the name of a workbook. Cells are taken as text, just as the page shows them. */
export function htmlTables(file: string, text: string): FileGrid[] {
  const lineAt = lineCounter(text);
  const spend = cellBudget(file);
  const open: HtmlTable[] = [];
  const closed: HtmlTable[] = [];
  const tags = /<!--|<(\/?[a-z][\w:]{0,30})(?:[\s/][^<>]*)?>/gi;
  for (let at = 0, match; (match = tags.exec(text)); at = tags.lastIndex) {
    const name = match[1]?.toLowerCase();
    open.at(-1)?.addText(text.slice(at, match.index));
    if (name === undefined) tags.lastIndex = indexAfter(text, /-->/g, tags.lastIndex);
    else if (/^s(?:cript|tyle)$/.test(name)) tags.lastIndex = indexAfter(text, /<\/s(?:cript|tyle)>/gi, tags.lastIndex);
    else if (name === 'table') {
      spend(1000);
      open.push(new HtmlTable(file, spend));
    } else open.at(-1)?.addTag(name, match[0], lineAt(match.index));
    if (name === '/table') closed.push(...open.splice(-1));
  }
  if (open.length > 0) throw refusal(file, 'a table in this web page never closes. Was the download cut short?');
  if (closed.length === 0) {
    throw refusal(
      file,
      'this is a web page or XML with no table in it. Did the download give a sign-in or error page?',
    );
  }
  return closed.map(({ rows }, at) =>
    tableOf({ format: 'HTML table', ...(closed.length > 1 && { sheet: `table ${at + 1}` }) }, rows),
  );
}
