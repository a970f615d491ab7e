import { LedgerError, message } from '#basics';
import type { FileColumn } from '../contract.js';
import { scanAll, textOf } from '../table.js';
import { isUnit, MONEY, multiplesIn, notesUnit, saysBasisPoints, saysFraction, saysPercent } from '../values/units.js';
import { textsIn } from './non-data-rows.js';
import { matchKey } from './headers.js';
import { headerFault, type ReadContext } from './read-context.js';

const NAMES_MONEY = new RegExp(`[(\\[ _](?:${MONEY}|주|좌|계약수?)[)\\]]?$|[(\\[](?:${MONEY})[)\\]]`, 'i');

/** Refuses a unit that would have no effect on the column, so that the user does not believe that it was applied. */
export function checkUnit({ name, type }: FileColumn, unit: string | undefined): void {
  if (unit === undefined) return;
  const isRate = type === 'percent' || type === 'fraction';
  const isRateUnit = saysPercent(unit) || saysFraction(unit) || (type === 'percent' && saysBasisPoints(unit));
  if (isRate && isRateUnit) return;
  if (type === 'amount' && !saysPercent(unit) && (multiplesIn(unit).length > 0 || isUnit(unit) || unit === '1')) return;
  const code = isRate ? 'unit.not-for-rates' : type === 'amount' ? 'unit.not-for-amounts' : 'unit.none-taken';
  throw new LedgerError('usage', message(code, { column: name, unit }));
}

/** Some files give the unit of their amounts in a column of its own. */
function unitInRows(context: ReadContext, { name }: FileColumn): string | undefined {
  const { layout } = context;
  const at = layout.headers.findIndex(({ label }) =>
    /^(?:(?:금액|金額|amount)?(?:단위|単位|unit)|unitname)$/.test(matchKey(label)),
  );
  if (at < 0) return undefined;
  const units = new Map<number, string>();
  scanAll(layout, ({ cells }) => {
    const text = textOf(cells[at]).slice(0, 60);
    const power = multiplesIn(text)[0]?.power;
    if (power !== undefined || new RegExp(`^(?:${MONEY})$`, 'i').test(text)) units.set(power ?? 0, text);
    return units.size > 1;
  });
  const [unit, other] = units.values();
  if (unit === undefined || other === undefined) return unit;
  throw headerFault(context, message('unit.mixed-rows', { column: name, unit, other }));
}

/**
 * The text that gives a column's unit: its header if that names one, else a column of units, else a note above the
 * table.
 */
export function unitOf(context: ReadContext, column: FileColumn, header: string): string {
  const isAmount = column.type === 'amount';
  const says = isAmount ? multiplesIn(header).length > 0 || NAMES_MONEY.test(header) : saysPercent(header);
  if (says || column.counts || column.type === 'percent') return header;
  const units = context.layout.above.flatMap(({ cells }) => {
    const texts = textsIn(cells);
    const at = texts.findIndex((text) => notesUnit(text));
    return at < 0 ? [] : texts.slice(at, at + 2);
  });
  return (isAmount ? unitInRows(context, column) : undefined) ?? units.join(' ').slice(0, 300);
}
