const NEGATIVE_NUMBER = /^-\d+(?:\.\d+)?$/;
/** Leading apostrophes count too, so that text which already has one comes back with it. */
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

/** Undoes the apostrophe of `csvLine`. */
export function unguarded(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
}
