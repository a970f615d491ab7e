import { message, type Message } from '#basics';
import { LIMITS, mebibytes, refusal, tooWide } from '../limits.js';
import type { Visit } from '../table.js';

const QUOTE = 34;
const NEWLINE = 10;
const SPACE = 32;

function indexOrEnd(text: string, sought: string, from: number): number {
  const at = text.indexOf(sought, from);
  return at < 0 ? text.length : at;
}

function skipSpaces(text: string, from: number): number {
  let at = from;
  while (text.charCodeAt(at) === SPACE) at++;
  return at;
}

function closingQuote(text: string, open: number): number {
  let at = text.indexOf('"', open + 1);
  while (at >= 0 && text.charCodeAt(at + 1) === QUOTE) at = text.indexOf('"', at + 2);
  return at;
}

/** Splits delimited text into rows as it arrives. It is written for speed, as a price history has millions of rows. */
export class Splitter {
  private readonly row = {
    cells: [] as string[],
    line: 1,
    fault: undefined as Message | undefined,
    unterminated: false,
  };
  private rest = '';
  /** Line breaks inside the quotes of the current row. */
  private innerLines = 0;

  constructor(
    private readonly file: string,
    private readonly delimiter: string,
    private readonly visit: Visit,
  ) {}

  /** Visits each row that the piece completes. Returns true if the visitor ended the scan. */
  push(piece: string): boolean {
    // V8 stores `a + b` as a rope of two strings, which is slower to search and slice. `join` makes one flat string.
    const text = this.rest === '' ? piece : [this.rest, piece].join('');
    const { row, delimiter } = this;
    const { cells } = row;
    let at = 0;
    let quote = -1;
    let next = -1;
    for (let end; (end = text.indexOf('\n', at)) >= 0; at = end + 1) {
      if (quote < at) quote = indexOrEnd(text, '"', at);
      if (quote < end) {
        if ((end = this.splitQuoted(text, at)) < 0) break;
      } else {
        let count = 0;
        if (next < at) next = indexOrEnd(text, delimiter, at);
        for (; next < end; next = indexOrEnd(text, delimiter, at)) {
          cells[count++] = text.slice(at, next);
          at = next + 1;
        }
        cells[count++] = text.slice(at, end);
        if (cells.length !== count) cells.length = count;
      }
      if (cells.length > LIMITS.columns) throw tooWide(this.file, row.line);
      if (this.visit(row) === true) return true;
      row.line += 1 + this.innerLines;
      row.fault = undefined;
      this.innerLines = 0;
    }
    this.keep(text.slice(at));
    return false;
  }

  end(): void {
    if (this.rest === '') return;
    this.row.unterminated = true;
    if (this.push('\n') || this.rest === '') return;
    throw refusal(this.file, message('csv.unclosed-quote'), { line: this.row.line });
  }

  private keep(rest: string): void {
    this.rest = rest;
    if (rest.length <= LIMITS.row) return;
    const fault = message('limit.row-length', { limit: mebibytes(LIMITS.row), spansLines: rest.includes('\n') });
    throw refusal(this.file, fault, { line: this.row.line });
  }

  /** Returns where the row ends, or -1 if that is not in the text yet. */
  private splitQuoted(text: string, start: number): number {
    const { cells } = this.row;
    const delimiter = this.delimiter.charCodeAt(0);
    let fault: Message | undefined;
    let count = 0;
    let end = start - 1;
    do {
      const from = end + 1;
      const open = skipSpaces(text, from);
      const isQuoted = text.charCodeAt(open) === QUOTE;
      const close = isQuoted ? closingQuote(text, open) : from;
      if (close < 0) return -1;
      for (end = close; text.charCodeAt(end) !== delimiter && text.charCodeAt(end) !== NEWLINE; end++) {
        if (end >= text.length) return -1;
      }
      if (isQuoted && skipSpaces(text, close + 1) < end) fault = message('csv.text-after-quote');
      const cell = isQuoted ? text.slice(open + 1, close) : text.slice(from, end);
      cells[count++] = isQuoted && cell.includes('"') ? cell.replaceAll('""', '"') : cell;
    } while (text.charCodeAt(end) === delimiter);
    if (cells.length !== count) cells.length = count;
    for (let at = text.indexOf('\n', start); at < end; at = text.indexOf('\n', at + 1)) this.innerLines++;
    this.row.fault = fault;
    return end;
  }
}
