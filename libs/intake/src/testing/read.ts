import * as xlsx from '@e965/xlsx';
import { describeProblem, LedgerError } from '#basics';
import { asPrinted, asPrintedError } from '../../../../test/support/wording.js';
import { bufferSource, FILE_KINDS, readRows, type ReadOptions, type Source } from '../index.js';

export type Kind = keyof typeof FILE_KINDS;
type Content = string | Buffer | Source;

const sourceOf = (content: Content) =>
  typeof content === 'string' || Buffer.isBuffer(content) ? bufferSource('file.csv', Buffer.from(content)) : content;

/** Each row comes back as its values joined by commas, without the empty ones at its end. */
export async function read(kind: Kind, content: Content, options: ReadOptions = {}) {
  const rows: string[] = [];
  const sink = (cells) => void rows.push(cells.join(',').replace(/,+$/, ''));
  return { understood: asPrinted(await readRows(FILE_KINDS[kind], sourceOf(content), options, sink)), rows };
}

export const rowsOf = async (...args: Parameters<typeof read>) => (await read(...args)).rows;

/** All that the user is told of a refusal. */
export async function refusalOf(...args: Parameters<typeof read>) {
  const outcome = await read(...args).catch((error: unknown) => error);
  if (!(outcome instanceof LedgerError))
    throw new Error(`expected a refusal, got ${JSON.stringify(outcome)}`, { cause: outcome });
  const { message, problems } = asPrintedError(outcome);
  return [message, ...problems.map(describeProblem)].join('\n');
}

export function workbook(
  sheets: Record<string, unknown[][]>,
  bookType: xlsx.BookType = 'xlsx',
  adjust = (book) => book,
): Buffer {
  const book = xlsx.utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    xlsx.utils.book_append_sheet(book, xlsx.utils.aoa_to_sheet(rows), name);
  adjust(book);
  return xlsx.write(book, { type: 'buffer', bookType, compression: true });
}
