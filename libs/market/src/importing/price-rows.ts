import { LedgerError, message } from '#basics';
import type { Cells } from '#intake';

const COMMA = 44;
/** The address that marks the end of a linked list of rows. */
export const END = 0xffffffff;

const BLOCK_BITS = 20;
const BLOCK_BYTES = 1 << BLOCK_BITS;
const MOST_BLOCKS = 4095;
/**
 * Three 32-bit numbers come before a row's text: the address of the same day's next row, the number of the row's
 * security, and the row's line in the file.
 */
const [NEXT, SECURITY, LINE, HEADER_WORDS] = [0, 1, 2, 3];

/**
 * Millions of rows of prices, kept as bytes outside the JavaScript heap, so that the garbage collector never scans
 * them. A row's text is its values, each followed by a comma. A row is identified by its address, which is its byte
 * offset.
 */
export class PriceRows {
  private readonly bytes: Uint8Array[] = [];
  private readonly words: Uint32Array[] = [];
  private used = BLOCK_BYTES;

  /** `columns` says which of a row's cells to keep. They hold decimals, so one byte is one character. */
  constructor(private readonly columns: readonly number[]) {}

  add(cells: Cells, security: number, line: number): number {
    const { columns } = this;
    let size = HEADER_WORDS * 4 + columns.length;
    for (let at = 0; at < columns.length; at++) size += cells[columns[at] as number]?.length ?? 0;
    if (this.used + size > BLOCK_BYTES) this.addBlock();
    const block = this.bytes.length - 1;
    const bytes = this.bytes[block] as Uint8Array;
    const words = this.words[block] as Uint32Array;
    const start = this.used;
    words[start / 4 + NEXT] = END;
    words[start / 4 + SECURITY] = security;
    words[start / 4 + LINE] = line;
    let to = start + HEADER_WORDS * 4;
    for (let at = 0; at < columns.length; at++) {
      const cell = cells[columns[at] as number] ?? '';
      for (let from = 0; from < cell.length; from++) bytes[to++] = cell.charCodeAt(from);
      bytes[to++] = COMMA;
    }
    this.used = (to + 3) & ~3;
    return block * BLOCK_BYTES + start;
  }

  link(row: number, next: number): void {
    (this.words[row >>> BLOCK_BITS] as Uint32Array)[((row & (BLOCK_BYTES - 1)) >>> 2) + NEXT] = next;
  }

  next(row: number): number {
    return this.word(row, NEXT);
  }

  security(row: number): number {
    return this.word(row, SECURITY);
  }

  line(row: number): number {
    return this.word(row, LINE);
  }

  /**
   * Appends each of the row's cells, with its comma, to the matching buffer in `columns`, and updates `lengths`.
   * Returns the number of bytes copied.
   */
  spread(row: number, columns: readonly Uint8Array[], lengths: Int32Array): number {
    const bytes = this.bytes[row >>> BLOCK_BITS] as Uint8Array;
    const start = (row & (BLOCK_BYTES - 1)) + HEADER_WORDS * 4;
    let from = start;
    for (let at = 0; at < columns.length; at++) {
      const column = columns[at] as Uint8Array;
      let to = lengths[at] as number;
      while ((column[to++] = bytes[from++] as number) !== COMMA);
      lengths[at] = to;
    }
    return from - start;
  }

  private word(row: number, field: number): number {
    return (this.words[row >>> BLOCK_BITS] as Uint32Array)[((row & (BLOCK_BYTES - 1)) >>> 2) + field] as number;
  }

  private addBlock(): void {
    if (this.bytes.length === MOST_BLOCKS) {
      throw new LedgerError('refused', message('prices.too-many'));
    }
    const block = new Uint8Array(BLOCK_BYTES);
    this.bytes.push(block);
    this.words.push(new Uint32Array(block.buffer));
    this.used = 0;
  }
}
