import { Tokenizer } from 'htmlparser2';
import { message } from '#basics';
import { cellCounter, LIMITS, refusal, tooWide } from '../limits.js';
import { tableOf, type FileGrid } from '../table.js';
import { looksLikeNumber } from '../values/number-forms.js';
import { lineCounter } from './text.js';

/** An opening or closing tag. The name of a closing one starts with "/". */
interface Tag {
  readonly name: string;
  readonly line: number;
  readonly attributes: Map<string, string>;
}

/** Each table counts as this many cells towards the cell limit, so that a page cannot hold millions of empty tables. */
const CELLS_FOR_A_TABLE = 1000;

/** These two entities are read as their ASCII look-alikes, so that a name is the same as in a CSV file. */
const PLAIN_ENTITIES = new Map([
  ['&nbsp;', ' '],
  ['&minus;', '-'],
]);

function spanOf({ attributes }: Tag, name: 'rowspan' | 'colspan'): number {
  const digits = name === 'rowspan' ? /^\d{1,5}/ : /^\d{1,4}/;
  return Math.max(1, Number(digits.exec(attributes.get(name) ?? '')?.[0] ?? 1));
}

/** Builds the rows of one table from the tags and text inside it. A cell or row ends where the next one starts. */
class HtmlTable {
  readonly rows: { cells: string[]; line: number }[] = [];
  /** For each column, the latest cell's text and the row at which its `rowspan` ends. */
  private readonly spans: { text: string; until: number }[] = [];
  private cell: { text: string; tag: Tag } | undefined;

  constructor(
    private readonly file: string,
    private readonly countCells: (cells: number) => void,
  ) {}

  addText(text: string): void {
    if (this.cell) this.cell.text += text;
  }

  addTag(tag: Tag): void {
    const { name, line } = tag;
    if (/^(?:br|\/?p|\/?div)$/.test(name)) this.addText(' ');
    if (!/^\/?t(?:[rdh]|able)$/.test(name)) return;
    this.closeCell();
    const opensCell = name === 'td' || name === 'th';
    if (name === 'tr' || (opensCell && this.rows.length === 0)) {
      this.countCells(2);
      this.rows.push({ cells: [], line });
      this.fillSpans();
    }
    if (opensCell) this.cell = { text: '', tag };
  }

  private closeCell(): void {
    const row = this.rows.at(-1);
    if (!this.cell || !row) return;
    const { text, tag } = this.cell;
    const until = this.rows.length + spanOf(tag, 'rowspan');
    const width = spanOf(tag, 'colspan');
    this.countCells(width);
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
    for (let span; (span = this.spans[cells.length]) && span.until > this.rows.length; this.countCells(1)) {
      cells.push(span.text);
    }
  }
}

/**
 * Gives a page's tags and visible text in order. It uses htmlparser2's tokenizer and not its parser, because the parser
 * closes whatever is still open at the end, which would hide that a download was cut short.
 */
function tokenize(page: string, onTag: (tag: Tag) => void, onText: (text: string) => void): void {
  const lineAt = lineCounter(page);
  const nameAt = (start: number, end: number): string => page.slice(start, end).toLowerCase();
  const ignore = (): void => {};
  let tag: Tag = { name: '', line: 1, attributes: new Map() };
  let [attribute, value] = ['', ''];
  const tokenizer = new Tokenizer(
    {},
    {
      onopentagname: (start, end) => (tag = { name: nameAt(start, end), line: lineAt(start), attributes: new Map() }),
      onattribname: (start, end) => ([attribute, value] = [nameAt(start, end), '']),
      onattribdata: (start, end) => (value += page.slice(start, end)),
      onattribentity: (code) => (value += String.fromCodePoint(code)),
      onattribend: () => tag.attributes.has(attribute) || tag.attributes.set(attribute, value),
      onopentagend: () => onTag(tag),
      onselfclosingtag: () => onTag(tag),
      onclosetag: (start, end) => onTag((tag = { ...tag, name: `/${nameAt(start, end)}` })),
      ontext(start, end) {
        if (tag.name !== 'script' && tag.name !== 'style') onText(page.slice(start, end));
      },
      ontextentity(code, end) {
        const written = page.slice(page.lastIndexOf('&', end - 1), end);
        onText(PLAIN_ENTITIES.get(written) ?? String.fromCodePoint(code));
      },
      ...{ oncdata: ignore, oncomment: ignore, ondeclaration: ignore, onprocessinginstruction: ignore, onend: ignore },
    },
  );
  tokenizer.write(page);
  tokenizer.end();
}

/**
 * Reads the tables of a web page, which many sites serve with a workbook's file extension. Cells are read as the text
 * that the page shows.
 */
export function htmlTables(file: string, page: string): FileGrid[] {
  const countCells = cellCounter(file);
  const open: HtmlTable[] = [];
  const closed: HtmlTable[] = [];
  const onTag = (tag: Tag): void => {
    if (tag.name === 'table') {
      countCells(CELLS_FOR_A_TABLE);
      open.push(new HtmlTable(file, countCells));
    } else open.at(-1)?.addTag(tag);
    if (tag.name === '/table') closed.push(...open.splice(-1));
  };
  tokenize(page, onTag, (text) => open.at(-1)?.addText(text));
  if (open.length > 0) throw refusal(file, message('html.unclosed-table'));
  if (closed.length === 0) throw refusal(file, message('html.no-table'));
  return closed.map(({ rows }, at) =>
    tableOf({ format: 'HTML table', ...(closed.length > 1 && { sheet: `table ${at + 1}` }) }, rows),
  );
}
