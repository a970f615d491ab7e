import { isAscii } from 'node:buffer';
import { createRequire } from 'node:module';
import { StringDecoder } from 'node:string_decoder';
import type iconvLite from 'iconv-lite';
import { LedgerError, message } from '#basics';
import type { Source } from '../contract.js';
import { refusal } from '../limits.js';
import { ENCODING_EXAMPLES } from '../options.js';
import { headOf } from '../source.js';
import { guessEncoding } from './guess-encoding.js';

interface Decoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

/** Loaded on first use. That happens in the middle of a synchronous scan, so it cannot be an `import()`. */
const iconv = (): typeof iconvLite => createRequire(import.meta.url)('iconv-lite') as typeof iconvLite;

const BYTE_ORDER_MARKS = [
  ['efbbbf', 'UTF-8'],
  ['fffe0000', 'UTF-32LE'],
  ['0000feff', 'UTF-32BE'],
  ['fffe', 'UTF-16LE'],
  ['feff', 'UTF-16BE'],
] as const;

/** A file said to be EUC-KR or Latin-1 is usually written by Windows, so the Windows superset of each is used. */
const NAMES = [
  [/^utf8(?:sig|bom)?$/, 'UTF-8'],
  [/^(?:(?:cp|ms|windows)949|euckr|uhc|ksc5601\d*)$/, 'CP949'],
  [/^(?:(?:cp|ms|windows)932|s(?:hift)?jis|windows31j)$/, 'Shift-JIS'],
  [/^(?:latin1|iso88591|(?:cp|windows)1252)$/, 'Windows-1252'],
] as const;

function namedEncoding(name: string): string {
  const key = name.toLowerCase().replace(/[^a-z\d]/g, '');
  const known = NAMES.find(([pattern]) => pattern.test(key))?.[1];
  if (known !== undefined) return known;
  if (!/^(?:hex|base64)$/.test(key) && iconv().encodingExists(key)) return name.toUpperCase();
  throw new LedgerError('usage', message('encoding.unknown', { name, examples: ENCODING_EXAMPLES }));
}

/**
 * Detects UTF-16 that has no byte-order mark. Its ASCII characters each have a zero byte, so zeros fall mostly at even
 * offsets or mostly at odd ones.
 */
function unmarkedUtf16(head: Buffer): string | undefined {
  const zeros = (side: number): number => head.filter((byte, at) => byte === 0 && at % 2 === side).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) * 8 <= head.length || Math.min(even, odd) * 4 > Math.max(even, odd)) return undefined;
  return odd > even ? 'UTF-16LE' : 'UTF-16BE';
}

/** A file as text. Bytes that do not decode become U+FFFD, which no stored value may hold. */
export class TextFile {
  readonly name: string;
  private known: string | undefined;

  constructor(
    readonly source: Source,
    encoding?: string,
  ) {
    this.name = source.name;
    const head = headOf(source, 1024);
    const named = encoding === undefined ? undefined : namedEncoding(encoding);
    const marked = BYTE_ORDER_MARKS.find(([mark]) => head.toString('hex', 0, 4).startsWith(mark))?.[1];
    this.known = marked ?? named ?? unmarkedUtf16(head);
  }

  /** The encoding detected so far. It may change until the whole file has been read. */
  get encoding(): string {
    return this.known ?? 'UTF-8';
  }

  /**
   * The text, a piece at a time, with every line break as "\n". The encoding is guessed only once a byte is not ASCII.
   */
  *pieces(): Generator<{ readonly text: string; readonly done: number }> {
    let decoder = this.known === undefined ? undefined : this.decoder();
    let done = 0;
    let started = false;
    let afterReturn = false;
    for (const piece of this.source.chunks()) {
      if (decoder === undefined && !isAscii(piece)) decoder = this.decoder();
      done += piece.length;
      let text = decoder === undefined ? piece.toString('latin1') : decoder.write(piece);
      if (text === '') continue;
      if (text.startsWith(started ? '\n' : '\ufeff') && (afterReturn || !started)) text = text.slice(1);
      started = true;
      afterReturn = text.endsWith('\r');
      yield { text: text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text, done };
    }
    yield { text: decoder?.end() ?? '', done };
  }

  /** The start of the text: at least `length` characters, or all of it if it is shorter. */
  start(length: number = Infinity): string {
    let start = '';
    for (const { text } of this.pieces()) if ((start += text).length >= length) break;
    return start;
  }

  private decoder(): Decoder {
    this.known ??= guessEncoding(this.source);
    if (this.known === undefined) {
      throw refusal(this.name, message('encoding.undetected', { examples: ENCODING_EXAMPLES }));
    }
    return this.known === 'UTF-8' ? new StringDecoder('utf8') : iconv().getDecoder(this.known);
  }
}

/** Returns a function from an offset in the text to its line number. Offsets must be given in increasing order. */
export function lineCounter(text: string): (offset: number) => number {
  let line = 1;
  let next = text.indexOf('\n');
  return (offset) => {
    for (; next >= 0 && next < offset; next = text.indexOf('\n', next + 1)) line++;
    return line;
  };
}
