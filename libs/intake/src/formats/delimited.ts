import { rawText, type FileGrid } from '../table.js';
import { looksLikeDate } from '../values/date-forms.js';
import { looksLikeNumber } from '../values/number-forms.js';
import { Splitter } from './splitter.js';
import type { TextFile } from './text.js';

const FORMATS: Readonly<Record<string, string>> = {
  ',': 'CSV',
  ';': 'CSV with semicolons',
  '\t': 'tab-separated text',
  '|': 'text separated by |',
};

/**
 * Scores how well a delimiter fits the start of a file. Decimal commas and titles would distort a count of the
 * delimiter itself, so this splits the text and counts the cells that are valid dates or numbers.
 */
function delimiterScore(file: string, start: string, delimiter: string): number {
  let total = 0;
  let rows = 0;
  new Splitter(file, delimiter, ({ cells, fault }) => {
    if (fault !== undefined || cells.length < 2) return ++rows > 100;
    const some = cells.slice(0, 100).map(rawText);
    total += 1 + 2 * some.filter(looksLikeNumber).length + 4 * some.filter(looksLikeDate).length;
    return ++rows > 100;
  }).push(`${start}\n`);
  return total;
}

function delimiterOf(file: string, start: string): string {
  const declared = /^"?sep=([,;\t|])"?\n/i.exec(start)?.[1];
  if (declared !== undefined) return declared;
  const scores = Object.keys(FORMATS).map((delimiter) => delimiterScore(file, start.slice(0, 49_000), delimiter));
  return Object.keys(FORMATS)[scores.indexOf(Math.max(...scores))] ?? ',';
}

export function delimitedTable(file: TextFile, start: string): FileGrid {
  const delimiter = delimiterOf(file.name, start);
  return {
    format: FORMATS[delimiter] ?? 'CSV',
    delimiter,
    *scan(visit) {
      const splitter = new Splitter(file.name, delimiter, visit);
      for (const { text, done } of file.pieces()) {
        if (splitter.push(text)) return;
        yield done;
      }
      splitter.end();
    },
  };
}
