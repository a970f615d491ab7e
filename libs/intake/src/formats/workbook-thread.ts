import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import type * as Xlsx from '@e965/xlsx';
import { codeOf, message, messageOf, type LedgerError } from '#basics';
import { LIMITS, MIB, refusal, tooLarge, tooManyCells } from '../limits.js';

/** Text, a number with no format, or a number and its format. */
export type RawCell = string | number | readonly [value: number, format: string];

interface RawBook {
  readonly is1904: boolean;
  /** A sheet that could not be parsed has no rows. Rows and cells are sparse. */
  readonly sheets: readonly { name: string; rows: RawCell[][] | undefined; merges: Xlsx.Range[] }[];
}

/**
 * This function's source text is evaluated in the worker thread, so it cannot refer to anything else in this module.
 */
function parseBook(xlsx: typeof Xlsx, content: Uint8Array | string, mostCells: number): RawBook {
  const isText = typeof content === 'string';
  const options = {
    type: isText ? 'string' : 'buffer',
    dense: true,
    cellNF: true,
    cellText: false,
    cellHTML: false,
  } as const;
  const book = xlsx.read(isText ? content : Buffer.from(content), options);
  const slim = ({ t: type, v: value, z: format = 'General', f: formula }: Xlsx.CellObject): RawCell => {
    if (type === 'e') return value === 0x2a ? '#N/A' : '#ERROR!';
    if (value === undefined || type === 'z') return formula === undefined ? '' : '#UNCALCULATED!';
    if (typeof value !== 'number') return String(value);
    return format === 'General' ? value : [value, String(format).slice(0, 255)];
  };
  let cells = 0;
  const sheets = book.SheetNames.map((name) => {
    const sheet = book.Sheets[name];
    const rows = (sheet?.['!data'] ?? []).map((row) => {
      if ((cells += row.length) > mostCells) throw Object.assign(new Error(), { code: 'TOO_MANY_CELLS' });
      return row.map(slim);
    });
    return { name, rows: sheet && rows, merges: sheet?.['!merges'] ?? [] };
  });
  return { is1904: Boolean(book.Workbook?.WBProps?.date1904), sheets };
}

function failure(file: string, error: unknown): LedgerError {
  if (codeOf(error) === 'ERR_WORKER_OUT_OF_MEMORY') {
    return tooLarge('limit.workbook-memory', file, LIMITS.workbookMemory);
  }
  if (codeOf(error) === 'TOO_MANY_CELLS') return tooManyCells(file);
  const isLocked = /password|encrypt/i.test(messageOf(error));
  return refusal(file, message(isLocked ? 'workbook.password' : 'workbook.damaged'));
}

/**
 * A damaged workbook can make the spreadsheet reader use up memory, loop for ever or print to the console. So it runs
 * in its own thread, with limits on memory and time, and with its output discarded.
 */
export function parseInThread(file: string, content: Buffer | string): Promise<RawBook> {
  const code = `const { parentPort, workerData } = require('node:worker_threads');
    parentPort.postMessage((${parseBook.toString()})(require(workerData.reader), workerData.content, ${LIMITS.cells}));`;
  const worker = new Worker(code, {
    eval: true,
    execArgv: [],
    workerData: { reader: createRequire(import.meta.url).resolve('@e965/xlsx'), content },
    resourceLimits: { maxOldGenerationSizeMb: LIMITS.workbookMemory / MIB },
    stdout: true,
    stderr: true,
  });
  let timer: NodeJS.Timeout;
  return new Promise<RawBook>((resolve, reject) => {
    const slow = message('limit.workbook-time', { seconds: LIMITS.workbookSeconds });
    timer = setTimeout(() => reject(refusal(file, slow)), LIMITS.workbookSeconds * 1000);
    worker.once('message', resolve);
    worker.once('error', (error) => reject(failure(file, error)));
  }).finally(() => {
    clearTimeout(timer);
    void worker.terminate();
  });
}
