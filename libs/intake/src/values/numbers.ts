import { decimalsOf, FIXED_DECIMALS, fixedText, powerOfTen, scaledText, toDecimalText, toScaled } from '#basics';
import type { DecimalText } from '#basics';
import { refusal } from '../limits.js';
import type { DecimalMark } from '../options.js';
import { quoted, rawText, type Cell } from '../table.js';
import { numberForm, plainNumber, type NumberForm } from './number-forms.js';
import { Fault, isNoValue, narrowed, type Reader, type Setting } from './reader.js';
import { multiplesIn, saysBasisPoints, saysFraction, saysPercent } from './units.js';

const MOST_WHOLE_DIGITS = 24;
/** How far to look for evidence that is only a help: in other columns, or against the usual reading. */
const GLANCE = 5000;

interface Evidence {
  readonly mark: DecimalMark;
  readonly why: string;
  /** The number that showed it is below 100. */
  readonly isSmall?: boolean;
}

function evidenceIn(cell: Cell | undefined, where: string): Evidence | undefined {
  const { point, comma } = numberForm(cell) ?? {};
  if ((point === undefined) === (comma === undefined)) return undefined;
  const isSmall = Math.abs(Number(point ?? comma)) < 100;
  return { mark: point === undefined ? 'comma' : 'point', why: `as ${quoted(cell)}${where} shows`, isSmall };
}

function shifted(text: DecimalText, power: number): DecimalText {
  if (power === 0) return text;
  const digits = BigInt(text.replace('.', ''));
  const decimals = decimalsOf(text) - power;
  return decimals < 0 ? String(digits * powerOfTen(-decimals)) : scaledText(digits, decimals);
}

/** The power of ten that turns the column's unit into ours. */
function powerOf({ file, column, header, unit, note }: Setting): number {
  if (column.type === 'amount') {
    const [first, ...others] = multiplesIn(unit);
    if (others.some(({ power }) => power !== first?.power)) {
      const message = `${quoted(unit)} names more than one unit. Say which with --set ${column.name}:unit=${first?.word}`;
      throw refusal(file, message, { column: header });
    }
    if (first) note(`amounts in ${header} are in ${first.word}`);
    return first?.power ?? 0;
  }
  // 단가(만원) may as well mean a price for each 10,000 won of face, so a unit over a price is never applied.
  const [multiple] = column.type === 'decimal' ? multiplesIn(header) : [];
  if (multiple) note(`${header} is stored as it is written, and is not multiplied by ${multiple.word}`);
  if (column.type === 'percent' && saysFraction(unit)) {
    note(`${header} is in fractions: 0.035 is stored as 3.5`);
    return 2;
  }
  const isInPercent = column.type === 'fraction' && saysPercent(unit);
  const isInBasisPoints = column.type === 'percent' && saysBasisPoints(unit) && !saysPercent(unit);
  if (!isInPercent && !isInBasisPoints) return 0;
  note(`${header} is in ${isInPercent ? 'percent' : 'basis points'}`);
  return -2;
}

/** Reads the numbers of one column, which all have the same decimal mark. */
class NumberColumn {
  readonly power: number;
  evidence: Evidence | undefined;
  /** The last rate that had a percent sign, and the last that had none. */
  marked: DecimalText | undefined;
  private bare: DecimalText | undefined;
  private isFirstMark = true;

  constructor(private readonly setting: Setting) {
    const mark = setting.options.decimal;
    this.evidence = mark && { mark, why: 'as --decimal says' };
    this.power = powerOf(setting);
  }

  read(cell: Cell): ReturnType<Reader> {
    const written = narrowed(cell);
    if (isNoValue(written)) return undefined;
    const form = numberForm(cell);
    if (form === undefined) return new Fault(`expected a number, found ${quoted(cell)}`);
    const text = form.point === form.comma ? form.point : this.underMark(form, cell);
    if (text instanceof Fault) return text;
    if (typeof cell === 'string' && /^-?\d[.,]\d{4}[1-9]E\+[1-9]\d$/.test(written)) {
      return new Fault(`a spreadsheet has rounded this to ${written}. Import the workbook or the first download`);
    }
    if (typeof cell === 'string' && written.includes('E+')) {
      this.setting.note(`${this.setting.header} has numbers with an exponent, which a spreadsheet may have rounded`);
    }
    const power = this.powerFor(form);
    const value = toDecimalText(text ?? '');
    if (power === undefined || value === undefined) return new Fault(`expected a plain number, found ${quoted(cell)}`);
    const stored = shifted(value, power);
    return this.mixedScales(stored, form.isPercent) ?? this.checked(stored, cell);
  }

  /** A cell that loses its percent format shows 3.55% as 0.0355, and one that gains it shows 3.55 as 355%. */
  private mixedScales(value: DecimalText, isPercent: boolean): Fault | undefined {
    const { column, unit } = this.setting;
    if (column.type !== 'percent' || unit === 'percent') return undefined;
    if (isPercent && this.bare !== undefined && this.isFirstMark) this.bare = this.bareBeforeMark() ?? this.bare;
    this.isFirstMark &&= !isPercent;
    this[isPercent ? 'marked' : 'bare'] = value;
    const ratio = Number(this.marked) / Number(this.bare);
    if (!(ratio >= 50 && ratio <= 200)) return undefined;
    const fault = new Fault(
      `the column has both ${this.marked}% and ${this.bare}, so some of its cells seem to be fractions. Format them ` +
        `alike, or say what those with no % are: --set ${column.name}:unit=fraction or ${column.name}:unit=percent`,
    );
    this[isPercent ? 'bare' : 'marked'] = undefined;
    return fault;
  }

  /** Plain numbers take a short cut past this class, so the last of them has to be looked up. */
  private bareBeforeMark(): DecimalText | undefined {
    let last: DecimalText | undefined;
    this.setting.survey(({ cells }) => {
      const text = narrowed(cells[this.setting.at]);
      last = plainNumber(text) ?? last;
      return text.includes('%');
    });
    return last && shifted(last, this.power);
  }

  private powerFor({ isPercent, power }: NumberForm): number | undefined {
    const { type } = this.setting.column;
    if (isPercent) return type === 'percent' ? 0 : type === 'fraction' ? -2 : undefined;
    return power === undefined ? this.power : type === 'amount' ? power : undefined;
  }

  private checked(value: DecimalText, cell: Cell): DecimalText | Fault {
    const { name, type, sign, rounded } = this.setting.column;
    if (decimalsOf(value) > FIXED_DECIMALS) {
      if (!rounded) return new Fault(`${quoted(cell)} has more than ${FIXED_DECIMALS} decimals`);
      return this.checked(fixedText(toScaled(value, FIXED_DECIMALS)), cell);
    }
    if (Math.abs(Number(value)) >= 10 ** MOST_WHOLE_DIGITS) return new Fault(`${quoted(cell)} is too large`);
    if (type === 'fraction' && Math.abs(Number(value)) > 1) {
      return new Fault(
        `${quoted(cell)} is more than the whole. If the column is in percent, give --set ${name}:unit=%`,
      );
    }
    if (sign === undefined || !(value.startsWith('-') || (sign === 'positive' && value === '0'))) return value;
    return new Fault(`must be ${sign === 'positive' ? 'above zero' : 'zero or more'}, found ${quoted(cell)}`);
  }

  private underMark(form: NumberForm, cell: Cell): string | Fault {
    const { header, note, options, column, isRate } = this.setting;
    const evidence = (this.evidence ??= evidenceIn(cell, '') ?? this.settle(cell));
    const text = form[evidence.mark];
    if (evidence.mark === 'comma') note(`${header} has decimal commas, ${evidence.why}`);
    // Among rates, 3,571 is a slip of the hand far more often than it is three thousand.
    const isGrouped = form.point && form.comma && Math.abs(Number(text)) >= 1000;
    const isSlip = isGrouped && !options.decimal && column.type === 'percent' && (isRate || evidence.isSmall);
    if (text !== undefined && !isSlip) return text;
    const message = `${quoted(cell)} does not fit a column with a decimal ${evidence.mark}, ${evidence.why}`;
    return new Fault(options.decimal ? message : `${message}. Correct it, or give --decimal point or comma`);
  }

  /** For a number like 1,234 or 1.234. Any later one with the other mark is a bad row, so the first proof is enough. */
  private settle(cell: Cell): Evidence {
    const { file, header, column, at, kin, isRate, delimiter, note } = this.setting;
    const written = rawText(cell).includes(',') ? 'comma' : 'point';
    if (isRate || rawText(cell).includes('%')) return { mark: written, why: `as the rate ${quoted(cell)} shows` };
    const isUsual = written === 'point' && (delimiter !== ';' || column.type === 'percent');
    const found = this.search([at], isUsual ? GLANCE : Infinity) ?? this.search(kin, GLANCE / 10);
    if (found) return found;
    if (isUsual) return { mark: 'point', why: `as ${quoted(cell)} suggests` };
    if (column.type === 'amount' && delimiter !== ';') {
      note(`commas in ${header} separate thousands`);
      return { mark: 'point', why: `as ${quoted(cell)} suggests` };
    }
    const [point, comma] = (['point', 'comma'] as const).map((mark) => toDecimalText(numberForm(cell)?.[mark] ?? ''));
    const message = `${quoted(cell)} can be read in two ways, and no other number settles it.`;
    const flags = `--decimal point for ${point} or --decimal comma for ${comma}`;
    throw refusal(file, `${message} Give ${flags}`, { column: header });
  }

  /** What the first proof in each of the columns shows, if they agree. */
  private search(places: readonly number[], rows: number): Evidence | undefined {
    const found = new Map<number, Evidence>();
    let seen = 0;
    this.setting.survey(({ cells, line }) => {
      for (const place of places) {
        const evidence = found.has(place) ? undefined : evidenceIn(cells[place], ` on line ${line}`);
        if (evidence) found.set(place, place === this.setting.at ? evidence : { ...evidence, isSmall: false });
      }
      return found.size === places.length || ++seen >= rows;
    });
    const [first, ...others] = found.values();
    return others.every(({ mark }) => mark === first?.mark) ? first : undefined;
  }
}

export function numberReader(setting: Setting): Reader {
  const numbers = new NumberColumn(setting);
  const { type, sign } = setting.column;
  const isSigned = sign === undefined;
  if (numbers.power !== 0 || type === 'fraction') return (cell) => numbers.read(cell);
  // Until the column has shown that its mark is a point, 1.234 could be over a thousand.
  let hasPoint = false;
  return (cell) => {
    if (typeof cell === 'string' && (hasPoint || !cell.includes('.'))) {
      const plain = plainNumber(cell);
      // A number that starts with a minus or a zero takes the long way if its sign must be checked.
      if (plain !== undefined && (isSigned || cell.charCodeAt(0) > 48)) return plain;
    }
    if (cell === '') return undefined;
    const value = numbers.read(cell);
    hasPoint = numbers.evidence?.mark === 'point' && numbers.marked === undefined;
    return value;
  };
}
