import { compareText, toFixed, type DecimalArray, type Fixed, type Rows } from '#basics';

const [PERCENT, COMMA] = [37, 44];

/** A mask of a 32-bit word, in which a byte has its top bit set if that byte of the word is a comma. */
function commasIn(word: number): number {
  const others = word ^ 0x2c2c2c2c;
  return ~(((others & 0x7f7f7f7f) + 0x7f7f7f7f) | others) & 0x80808080;
}

/**
 * Counts the commas and fills in `stops` (see `Cells`), leaving out the last bytes if they do not fill a 32-bit word.
 * It takes four bytes at a time, without a branch, because replay scans every price.
 */
function scanWords(bytes: Buffer, stops: Int32Array): number {
  const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let commas = 0;
  for (let at = 0, end = bytes.length & ~3; at < end; at += 4) {
    stops[commas] = at + 1;
    commas += Math.imul(commasIn(words.getInt32(at, true)) >>> 7, 0x01010101) >>> 24;
  }
  return commas;
}

/**
 * One column of a sheet. Cells are read in place from its bytes, and a string is made only for a cell that is asked
 * for.
 */
export class Cells {
  readonly count: number;

  /**
   * `stops` must be zeroed, with an entry for each expected cell. The scan makes it an index: `stops[n] - 1` is an
   * offset that has exactly n commas before it, or `stops[n]` is 0 if the scan stepped over all such offsets. A cell is
   * found by going on from the nearest entry.
   */
  constructor(
    private readonly bytes: Buffer,
    private readonly stops: Int32Array,
  ) {
    let commas = scanWords(bytes, stops);
    for (let at = bytes.length & ~3; at < bytes.length; at++) {
      stops[commas] = at + 1;
      if (bytes[at] === COMMA) commas++;
    }
    this.count = commas + 1;
  }

  text(row: number): string {
    const start = this.start(row);
    return this.bytes.toString('utf8', start, this.end(start));
  }

  isEmpty(row: number): boolean {
    const start = this.start(row);
    return start === this.bytes.length || this.bytes[start] === COMMA;
  }

  fixed(row: number): Fixed | undefined {
    const text = this.text(row);
    return text === '' ? undefined : toFixed(text);
  }

  /** As `QuoteTable.copy`. */
  copy(rows: Rows, column: DecimalArray): Rows {
    const { bytes } = this;
    const starts = rows.slice();
    const lacking: number[] = [];
    for (let at = 0; at < rows.length; at++) {
      const start = rows[at]! < 0 ? bytes.length : this.start(rows[at]!);
      const empty = start === bytes.length || bytes[start] === COMMA;
      starts[at] = empty ? -1 : start;
      if (empty) lacking.push(at);
    }
    column.read(bytes, starts);
    return lacking;
  }

  /**
   * A quick test of whether the row's cell equals the text. It is false for any text that is not ASCII or needs
   * escaping.
   */
  is(row: number, text: string): boolean {
    const { bytes } = this;
    const start = this.start(row);
    const end = start + text.length;
    if (end > bytes.length || (end < bytes.length && bytes[end] !== COMMA)) return false;
    for (let at = 0; at < text.length; at++) {
      const byte = bytes[start + at]!;
      if (byte !== text.charCodeAt(at) || byte === COMMA || byte === PERCENT || byte > 127) return false;
    }
    return true;
  }

  /** Below zero if the row's cell sorts before `other`. */
  compare(row: number, other: string): number {
    const { bytes } = this;
    const start = this.start(row);
    for (let at = 0; ; at++) {
      const byte = start + at < bytes.length ? (bytes[start + at] as number) : COMMA;
      if (byte === COMMA) return at - other.length;
      if (at === other.length) return 1;
      if (byte > 127) return compareText(this.text(row), other);
      if (byte !== other.charCodeAt(at)) return byte - other.charCodeAt(at);
    }
  }

  /** The first row whose cell does not sort after the one before it, or -1. */
  firstOutOfOrder(): number {
    const { bytes, count } = this;
    const { length } = bytes;
    const words = new DataView(bytes.buffer, bytes.byteOffset, length);
    for (let row = 1, before = 0, start = this.end(0) + 1; row < count; row++) {
      let ours = start;
      let theirs = before;
      // Neighbouring ids share most of their characters.
      for (; ours + 4 <= length; ours += 4, theirs += 4) {
        const word = words.getInt32(ours, true);
        if (word !== words.getInt32(theirs, true) || commasIn(word) !== 0) break;
      }
      while (ours < length && bytes[ours] === bytes[theirs] && bytes[ours] !== COMMA) {
        ours++;
        theirs++;
      }
      const byte = ours < length ? (bytes[ours] as number) : COMMA;
      const other = bytes[theirs] as number;
      // UTF-8 byte order differs from JavaScript's UTF-16 order only between characters whose first byte is 0xEE or
      // above, so those are compared as strings.
      const inOrder =
        byte >= 0xee && other >= 0xee
          ? this.text(row) > this.text(row - 1)
          : byte !== COMMA && (other === COMMA || byte > other);
      if (!inOrder) return row;
      before = start;
      start = this.end(ours) + 1;
    }
    return -1;
  }

  private start(row: number): number {
    if (row === 0) return 0;
    const { bytes, stops } = this;
    let commas = row - 1;
    while (stops[commas] === 0) commas--;
    let at = (stops[commas] as number) - 1;
    while (commas < row) if (bytes[at++] === COMMA) commas++;
    return at;
  }

  private end(start: number): number {
    const { bytes } = this;
    let at = start;
    while (at < bytes.length && bytes[at] !== COMMA) at++;
    return at;
  }
}
