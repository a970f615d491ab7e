const NEGATIVE_NUMBER = /^-\d+(?:\.\d+)?$/;
/**
 * Text that a spreadsheet would run as a formula. Leading apostrophes match too, so that text which already has one
 * gets a second, and is unchanged once `import` has taken one off.
 */
const FORMULA = /^'*[=+\-@\t\r＝＋－＠]/;

function csvCell(cell: string): string {
  const text = FORMULA.test(cell) && !NEGATIVE_NUMBER.test(cell) ? `'${cell}` : cell;
  // A semicolon or tab is quoted too: where Excel splits on those, what follows one could start a formula.
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One line of RFC 4180, without its line break. An apostrophe keeps text that starts like a formula as text. */
export function csvLine(cells: readonly string[]): string {
  return cells.map(csvCell).join(',');
}

/** Removes the apostrophe that `csvLine` puts before text which starts like a formula. */
export function unguarded(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
}
