import { message, type LedgerError, type Message, type Phrase } from '#basics';
import { cellCounter, refusal } from '../limits.js';
import { quoted, type Cell } from '../table.js';
import { lineCounter } from './text.js';

export class JsonObject extends Map<string, Json> {
  line = 0;
}

export class JsonList extends Array<Json> {
  line = 0;
}

/** `null` is parsed as an empty string, and `true` and `false` as the strings "true" and "false". */
export type Json = Cell | JsonList | JsonObject;

const MAX_DEPTH = 64;
const BARE = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;

/** Used instead of `JSON.parse`, which would round numbers to binary, lose line numbers and accept a repeated key. */
export class JsonParser {
  private at = 0;
  private readonly lineAt: (offset: number) => number;
  private readonly countCells: (cells: number) => void;

  constructor(
    private readonly file: string,
    private readonly text: string,
  ) {
    this.lineAt = lineCounter(text);
    this.countCells = cellCounter(file);
  }

  /** One value for JSON, several for JSON Lines. */
  values(): JsonList {
    const values = new JsonList();
    while (this.peek() !== undefined) values.push(this.value(0));
    return values;
  }

  private peek(): string | undefined {
    while (this.text.charCodeAt(this.at) <= 32) this.at++;
    return this.text[this.at];
  }

  private take(token: string): boolean {
    if (this.peek() !== token) return false;
    this.at++;
    return true;
  }

  private fault(text: Message): LedgerError {
    const column = this.at - this.text.lastIndexOf('\n', this.at - 1);
    return refusal(this.file, text, { line: this.lineAt(this.at), column: String(column) });
  }

  private expected(expected: Phrase): LedgerError {
    const found = this.at < this.text.length ? quoted(this.text.slice(this.at, this.at + 12)) : undefined;
    return this.fault(message('json.syntax', { expected, found }));
  }

  private value(depth: number): Json {
    if (depth > MAX_DEPTH) throw this.fault(message('limit.json-depth', { limit: MAX_DEPTH }));
    this.countCells(1);
    if (this.take('{')) return this.object(depth);
    if (this.take('[')) return this.list(depth);
    if (this.peek() === '"') return this.string();
    BARE.lastIndex = this.at;
    const word = BARE.exec(this.text)?.[0];
    if (word === undefined) throw this.expected(message('json.a-value'));
    this.at += word.length;
    return word === 'null' ? '' : word === 'true' || word === 'false' ? word : { figure: word };
  }

  private string(): string {
    const { text } = this;
    let end = this.at + 1;
    while (end < text.length && text[end] !== '"') end += text[end] === '\\' ? 2 : 1;
    try {
      const value = JSON.parse(text.slice(this.at, end + 1)) as string;
      this.at = end + 1;
      return value;
    } catch {
      throw this.expected(message('json.a-string'));
    }
  }

  private list(depth: number): JsonList {
    const list = new JsonList();
    list.line = this.lineAt(this.at);
    while (!this.take(']')) {
      list.push(this.value(depth + 1));
      if (!this.take(',') && this.peek() !== ']') throw this.expected(message('json.comma-or', { bracket: ']' }));
    }
    return list;
  }

  private object(depth: number): JsonObject {
    const object = new JsonObject();
    object.line = this.lineAt(this.at);
    // An object uses as much memory as several cells.
    this.countCells(2);
    while (!this.take('}')) {
      if (this.peek() !== '"') throw this.expected(message('json.a-key'));
      const key = this.string();
      if (object.has(key)) throw this.fault(message('json.repeated-key', { key: quoted(key) }));
      if (!this.take(':')) throw this.expected('":"');
      object.set(key, this.value(depth + 1));
      if (!this.take(',') && this.peek() !== '}') throw this.expected(message('json.comma-or', { bracket: '}' }));
    }
    return object;
  }
}
