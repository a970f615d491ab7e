import {
  decimalsOf,
  FIXED_DECIMALS,
  fixedText,
  message,
  powerOfTen,
  scaledText,
  toDecimalText,
  toScaled,
  type Message,
} from '#basics';
import type { DecimalText } from '#basics';
import { refusal } from '../limits.js';
import type { DecimalMark } from '../options.js';
import { quoted, rawText, type Cell } from '../table.js';
import { numberForm, plainNumber, type NumberForm } from './number-forms.js';
import { CellFault, isNoValue, halfWidthText, type Reader, type ColumnContext } from './reader.js';
import { multiplesIn, saysBasisPoints, saysFraction, saysPercent } from './units.js';

const MOST_WHOLE_DIGITS = 24;
/**
 * How many rows to search for a decimal separator where there is a sensible default, so a full scan is not worth it.
 */
const ROWS_SAMPLED = 5000;

interface Evidence {
  readonly mark: DecimalMark;
  readonly why: Message;
  /** Whether the number that revealed the decimal mark is below 100. */
  readonly isSmall?: boolean;
}

function evidenceIn(cell: Cell | undefined, line?: number): Evidence | undefined {
  const { point, comma } = numberForm(cell) ?? {};
  if ((point === undefined) === (comma === undefined)) return undefined;
  const isSmall = Math.abs(Number(point ?? comma)) < 100;
  return {
    mark: point === undefined ? 'comma' : 'point',
    why: message('evidence.cell', { found: quoted(cell), line }),
    isSmall,
  };
}

function shifted(text: DecimalText, power: number): DecimalText {
  if (power === 0) return text;
  const digits = BigInt(text.replace('.', ''));
  const decimals = decimalsOf(text) - power;
  return decimals < 0 ? String(digits * powerOfTen(-decimals)) : scaledText(digits, decimals);
}

/** The power of ten that converts the file's unit for this column to the unit that the ledger stores. */
function powerOf({ file, column, header, unit, note }: ColumnContext): number {
  if (column.type === 'amount') {
    const [first, ...others] = multiplesIn(unit);
    if (others.some(({ power }) => power !== first?.power)) {
      const fault = message('unit.several', { text: quoted(unit), column: column.name, unit: first?.word ?? '' });
      throw refusal(file, fault, { column: header });
    }
    if (first) note(message('read.amount-unit', { header, unit: first.word }));
    return first?.power ?? 0;
  }
  // 단가(만원) could mean a price in units of 10,000 won, or a price per 10,000 won of face. So a unit in a price's header
  // is never applied.
  const [multiple] = column.type === 'decimal' ? multiplesIn(header) : [];
  if (multiple) note(message('read.unit-ignored', { header, unit: multiple.word }));
  if (column.type === 'percent' && saysFraction(unit)) {
    note(message('read.fractions', { header }));
    return 2;
  }
  const isInPercent = column.type === 'fraction' && saysPercent(unit);
  const isInBasisPoints = column.type === 'percent' && saysBasisPoints(unit) && !saysPercent(unit);
  if (!isInPercent && !isInBasisPoints) return 0;
  note(message(isInPercent ? 'read.percent' : 'read.basis-points', { header }));
  return -2;
}

/** Reads the numbers of one column, which all have the same decimal mark. */
class NumberColumn {
  readonly power: number;
  evidence: Evidence | undefined;
  /** The last rate that had a percent sign, and the last that had none. */
  lastPercent: DecimalText | undefined;
  private lastBare: DecimalText | undefined;
  private isFirstPercent = true;
  private hasNotedCommas = false;

  constructor(private readonly context: ColumnContext) {
    const mark = context.options.decimal;
    this.evidence = mark && { mark, why: message('evidence.option', { name: 'decimal' }) };
    this.power = powerOf(context);
  }

  read(cell: Cell): ReturnType<Reader> {
    const written = halfWidthText(cell);
    if (isNoValue(written)) return undefined;
    const form = numberForm(cell);
    if (form === undefined) return new CellFault(message('number.expected', { found: quoted(cell) }));
    const text = form.point === form.comma ? form.point : this.readWithDecimalMark(form, cell);
    if (text instanceof CellFault) return text;
    if (typeof cell === 'string' && /^-?\d[.,]\d{4}[1-9]E\+[1-9]\d$/.test(written)) {
      return new CellFault(message('number.rounded', { written }));
    }
    if (typeof cell === 'string' && written.includes('E+')) {
      this.context.note(message('read.exponents', { header: this.context.header }));
    }
    const power = this.powerFor(form);
    const value = toDecimalText(text ?? '');
    if (power === undefined || value === undefined)
      return new CellFault(message('number.not-plain', { found: quoted(cell) }));
    const stored = shifted(value, power);
    return this.mixedScales(stored, form.isPercent) ?? this.checked(stored, cell);
  }

  /**
   * Detects a column that mixes two scales. A cell that loses its percent format shows 3.55% as 0.0355, and one that
   * gains it shows 3.55 as 355%.
   */
  private mixedScales(value: DecimalText, isPercent: boolean): CellFault | undefined {
    const { column, unit } = this.context;
    if (column.type !== 'percent' || unit === 'percent') return undefined;
    if (isPercent && this.lastBare !== undefined && this.isFirstPercent)
      this.lastBare = this.bareBeforePercent() ?? this.lastBare;
    this.isFirstPercent &&= !isPercent;
    this[isPercent ? 'lastPercent' : 'lastBare'] = value;
    const ratio = Number(this.lastPercent) / Number(this.lastBare);
    if (!(ratio >= 50 && ratio <= 200)) return undefined;
    const fault = new CellFault(
      message('number.mixed-scales', {
        percent: this.lastPercent ?? '',
        bare: this.lastBare ?? '',
        column: column.name,
      }),
    );
    this[isPercent ? 'lastBare' : 'lastPercent'] = undefined;
    return fault;
  }

  /**
   * The last plain number before the first percent sign. The fast path in `numberReader` keeps plain numbers from
   * reaching this class, so the file is scanned for it.
   */
  private bareBeforePercent(): DecimalText | undefined {
    let last: DecimalText | undefined;
    this.context.survey(({ cells }) => {
      const text = halfWidthText(cells[this.context.at]);
      last = plainNumber(text) ?? last;
      return text.includes('%');
    });
    return last && shifted(last, this.power);
  }

  private powerFor({ isPercent, power }: NumberForm): number | undefined {
    const { type } = this.context.column;
    if (isPercent) return type === 'percent' ? 0 : type === 'fraction' ? -2 : undefined;
    return power === undefined ? this.power : type === 'amount' ? power : undefined;
  }

  private checked(value: DecimalText, cell: Cell): DecimalText | CellFault {
    const { name, type, sign, rounded } = this.context.column;
    if (decimalsOf(value) > FIXED_DECIMALS) {
      if (!rounded)
        return new CellFault(message('number.too-many-decimals', { found: quoted(cell), most: FIXED_DECIMALS }));
      return this.checked(fixedText(toScaled(value, FIXED_DECIMALS)), cell);
    }
    if (Math.abs(Number(value)) >= 10 ** MOST_WHOLE_DIGITS)
      return new CellFault(message('number.too-large', { found: quoted(cell) }));
    if (type === 'fraction' && Math.abs(Number(value)) > 1) {
      return new CellFault(message('number.over-one', { found: quoted(cell), column: name }));
    }
    if (sign === undefined || !(value.startsWith('-') || (sign === 'positive' && value === '0'))) return value;
    return new CellFault(
      message(sign === 'positive' ? 'number.not-positive' : 'number.negative', { found: quoted(cell) }),
    );
  }

  private readWithDecimalMark(form: NumberForm, cell: Cell): string | CellFault {
    const { header, note, options, column, isRate } = this.context;
    const evidence = (this.evidence ??= evidenceIn(cell) ?? this.settle(cell));
    const text = form[evidence.mark];
    if (evidence.mark === 'comma' && !this.hasNotedCommas) {
      note(message('read.decimal-commas', { header, evidence: evidence.why }));
      this.hasNotedCommas = true;
    }
    // In a column of rates, 3,571 is far more likely to be a mistyped 3.571 than three thousand.
    const isGrouped = form.point && form.comma && Math.abs(Number(text)) >= 1000;
    const isLikelyTypo = isGrouped && !options.decimal && column.type === 'percent' && (isRate || evidence.isSmall);
    if (text !== undefined && !isLikelyTypo) return text;
    const settled = { separator: evidence.mark, evidence: evidence.why, wasGiven: options.decimal !== undefined };
    return new CellFault(message('number.wrong-separator', { found: quoted(cell), ...settled }));
  }

  /**
   * Decides the column's decimal separator when a number such as 1,234 could be either. The first unambiguous number
   * settles it, since a later one with the other separator is a bad row.
   */
  private settle(cell: Cell): Evidence {
    const { file, header, column, at, similar, isRate, delimiter, note } = this.context;
    const written = rawText(cell).includes(',') ? 'comma' : 'point';
    if (isRate || rawText(cell).includes('%'))
      return { mark: written, why: message('evidence.rate', { found: quoted(cell) }) };
    const isUsual = written === 'point' && (delimiter !== ';' || column.type === 'percent');
    const found = this.search([at], isUsual ? ROWS_SAMPLED : Infinity) ?? this.search(similar, ROWS_SAMPLED / 10);
    if (found) return found;
    if (isUsual) return { mark: 'point', why: message('evidence.likely', { found: quoted(cell) }) };
    if (column.type === 'amount' && delimiter !== ';') {
      note(message('read.thousands-commas', { header }));
      return { mark: 'point', why: message('evidence.likely', { found: quoted(cell) }) };
    }
    const [point = '', comma = ''] = (['point', 'comma'] as const).map((mark) =>
      toDecimalText(numberForm(cell)?.[mark] ?? ''),
    );
    throw refusal(file, message('number.ambiguous', { found: quoted(cell), point, comma }), { column: header });
  }

  /** The separator shown by the first unambiguous number in each of the columns, if they agree. */
  private search(places: readonly number[], rows: number): Evidence | undefined {
    const found = new Map<number, Evidence>();
    let seen = 0;
    this.context.survey(({ cells, line }) => {
      for (const place of places) {
        const evidence = found.has(place) ? undefined : evidenceIn(cells[place], line);
        if (evidence) found.set(place, place === this.context.at ? evidence : { ...evidence, isSmall: false });
      }
      return found.size === places.length || ++seen >= rows;
    });
    const [first, ...others] = found.values();
    return others.every(({ mark }) => mark === first?.mark) ? first : undefined;
  }
}

export function numberReader(context: ColumnContext): Reader {
  const numbers = new NumberColumn(context);
  const { type, sign } = context.column;
  const isSigned = sign === undefined;
  if (numbers.power !== 0 || type === 'fraction') return (cell) => numbers.read(cell);
  // Until the decimal mark is known to be a point, 1.234 could mean 1234, so a number with a point skips the fast path.
  let hasPoint = false;
  return (cell) => {
    if (typeof cell === 'string' && (hasPoint || !cell.includes('.'))) {
      const plain = plainNumber(cell);
      // If the sign must be checked, a number that starts with a minus or a zero is left to `numbers.read`.
      if (plain !== undefined && (isSigned || cell.charCodeAt(0) > 48)) return plain;
    }
    if (cell === '') return undefined;
    const value = numbers.read(cell);
    hasPoint = numbers.evidence?.mark === 'point' && numbers.lastPercent === undefined;
    return value;
  };
}
