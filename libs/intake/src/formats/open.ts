import { message } from '#basics';
import type { Source } from '../contract.js';
import { LIMITS, refusal, tooLarge } from '../limits.js';
import { bytesOf, headOf } from '../source.js';
import type { FileGrid } from '../table.js';
import { delimitedTable } from './delimited.js';
import { jsonTables, withoutComments } from './json.js';
import { TextFile } from './text.js';
import { workbookTables } from './workbook.js';
import { checkZippedWorkbook } from './zip.js';

interface OpenFile {
  readonly tables: readonly FileGrid[];
  readonly text?: TextFile;
}

const NOT_TABLES = [
  [/^1f8b|^377abcaf|^52617221|^fd377a58|^28b52ffd/, message('file.is-archive')],
  [/^25504446/, message('file.is-pdf')],
  [/^89504e47|^ffd8ff/, message('file.is-picture')],
] as const;

async function openWorkbook(source: Source, zipped: boolean): Promise<OpenFile> {
  if (source.size > LIMITS.workbook) throw tooLarge('limit.workbook', source.name, LIMITS.workbook);
  const bytes = bytesOf(source);
  if (zipped) checkZippedWorkbook(source.name, bytes);
  return { tables: await workbookTables(source.name, bytes, zipped ? 'xlsx' : 'xls') };
}

/** Whether the text has too many control characters to be text at all. A few are reported as faults of their cells. */
const isBinary = (text: string): boolean => (text.match(/[^\P{Cc}\t\n]/gu)?.length ?? 0) > 2 + text.length / 20;

async function tablesIn(text: TextFile): Promise<FileGrid[]> {
  const { name, source } = text;
  const start = text.start(48 * 1024);
  if (start.trim() === '' && source.size < 48 * 1024) throw refusal(name, message('file.empty'));
  if (isBinary(start.slice(0, 4096))) {
    throw refusal(name, message('file.is-binary'));
  }
  // A title such as "[Rates]" or "<Table 1>" is neither JSON nor a web page.
  const isJson = /^\s*(?:\{\s*["}]|\[\s*[[{\]"])/.test(withoutComments(start));
  const isMarkup = /^\s*<[!?a-z]/i.test(start) && /<(?:\?xml|!doctype|html|body|meta|tr)[\s>]/i.test(start);
  if (!isJson && !isMarkup) return [delimitedTable(text, start)];
  if (source.size > LIMITS.markup) throw tooLarge('limit.markup', name, LIMITS.markup);
  if (isJson) return jsonTables(name, text.start());
  if (/<(?:ss:)?Workbook[\s>]/.test(start)) return workbookTables(name, text.start(), 'XML spreadsheet');
  // Loaded only now, so that other imports do not pay for the HTML tokenizer.
  const { htmlTables } = await import('./html.js');
  return htmlTables(name, text.start());
}

/** Detects the format from the content, since a file's extension is often wrong. */
export async function openFile(source: Source, encoding: string | undefined): Promise<OpenFile> {
  const magic = headOf(source, 8).toString('hex');
  if (/^504b0304|^d0cf11e0/.test(magic)) return openWorkbook(source, magic.startsWith('504b'));
  const other = NOT_TABLES.find(([pattern]) => pattern.test(magic))?.[1];
  if (other !== undefined) throw refusal(source.name, other);
  const text = new TextFile(source, encoding);
  return { tables: await tablesIn(text), text };
}
