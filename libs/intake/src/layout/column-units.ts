import { LedgerError } from '#basics';
import type { FileColumn } from '../contract.js';
import { scanAll, textOf } from '../table.js';
import { isUnit, MONEY, multiplesIn, notesUnit, saysBasisPoints, saysFraction, saysPercent } from '../values/units.js';
import { textsIn } from './asides.js';
import { fold } from './headers.js';
import { headerFault, type Job } from './job.js';

const NAMES_MONEY = new RegExp(`[(\\[ _](?:${MONEY}|주|좌|계약수?)[)\\]]?$|[(\\[](?:${MONEY})[)\\]]`, 'i');

/** A unit that would be passed over is refused, or the user would think that it had been applied. */
export function checkUnit({ name, type }: FileColumn, unit: string | undefined): void {
  if (unit === undefined) return;
  const isRate = type === 'percent' || type === 'fraction';
  const isRateUnit = saysPercent(unit) || saysFraction(unit) || (type === 'percent' && saysBasisPoints(unit));
  if (isRate && isRateUnit) return;
  if (type === 'amount' && !saysPercent(unit) && (multiplesIn(unit).length > 0 || isUnit(unit) || unit === '1')) return;
  const takes = isRate
    ? 'percent or fraction'
    : type === 'amount'
      ? 'a unit such as 원, 백만원, 억원 or bn'
      : 'no unit';
  throw new LedgerError('usage', `${name} takes ${takes}, so --set ${name}:unit=${unit} cannot be applied.`);
}

/** Some files give the unit of their amounts in a column of its own. */
function unitInRows(job: Job, { name }: FileColumn): string | undefined {
  const { layout } = job;
  const at = layout.headers.findIndex(({ label }) =>
    /^(?:(?:금액|金額|amount)?(?:단위|単位|unit)|unitname)$/.test(fold(label)),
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
  if (other === undefined) return unit;
  throw headerFault(job, `the rows give ${name} in both ${unit} and ${other}. Import the rows of each unit apart`);
}

/** A unit in the header outranks one in the rows, and that one a note above the table. */
export function unitOf(job: Job, column: FileColumn, header: string): string {
  const isAmount = column.type === 'amount';
  const says = isAmount ? multiplesIn(header).length > 0 || NAMES_MONEY.test(header) : saysPercent(header);
  if (says || column.counts || column.type === 'percent') return header;
  const units = job.layout.above.flatMap(({ cells }) => {
    const texts = textsIn(cells);
    const at = texts.findIndex((text) => notesUnit(text));
    return at < 0 ? [] : texts.slice(at, at + 2);
  });
  return (isAmount ? unitInRows(job, column) : undefined) ?? units.join(' ').slice(0, 300);
}
