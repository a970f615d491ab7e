import { dateOfTime, FIRST_DATE, LAST_DATE, message, parseTime, seoulTime, type IsoDate } from '#basics';
import { refusal } from '../limits.js';
import type { DateOrder } from '../options.js';
import { quoted, type Cell } from '../table.js';
import { DATE_ORDERS, dateAndTime, dateForm, isSerial, serialText, type DateForm } from './date-forms.js';
import { CellFault, isNoValue, memoised, halfWidthText, type Reader, type ColumnContext } from './reader.js';

const DAY_SECONDS = 86_400;

const CLOCK =
  /^(오전|오후|午前|午後)? ?(\d\d?)(?::|[시時] ?)(\d\d?)?[분分]?(?:[: ]?(\d\d)([.,]\d{1,9})?[초秒]?)? ?(am|pm)? ?(z|utc|gmt|kst|jst|[+-]\d\d(?::?\d\d)?)?$/;
const ZONES: Readonly<Record<string, string>> = { utc: 'Z', gmt: 'Z', kst: '', jst: '' };

function millisAt(date: IsoDate, clock: string): number | undefined {
  const [, before, hour, minute = '0', second = '00', fraction = '', after, zone = ''] = CLOCK.exec(clock) ?? [];
  const half = before ?? after;
  if (hour === undefined || (half !== undefined && Number(hour) > 12)) return undefined;
  const hours = half === undefined ? hour : String((Number(hour) % 12) + (/오후|午後|pm/.test(half) ? 12 : 0));
  const time = `${hours.padStart(2, '0')}:${minute.padStart(2, '0')}:${second}${fraction}`;
  return parseTime(`${date}T${time}${ZONES[zone] ?? zone}`);
}

/**
 * A spreadsheet saves 09:01 as 45481.37569, which is 09:00:59.616. So a serial with few decimals is rounded to the
 * second.
 */
function serialOf(text: string): number {
  return /\.\d{8}/.test(text) ? Number(text) : Math.round(Number(text) * DAY_SECONDS) / DAY_SECONDS;
}

/** Reads the dates of one column. The order of day, month and year is decided once for the whole column. */
class DateColumn {
  private orders: readonly DateOrder[] | undefined;
  private isChecked = false;
  private hasSerials = false;
  private settledBy = message('evidence.option', { name: 'dateOrder' });

  constructor(private readonly context: ColumnContext) {
    const { dateOrder } = context.options;
    this.orders = dateOrder && [dateOrder];
  }

  split(cell: Cell): readonly [date: string, time: string] {
    const text = halfWidthText(cell);
    if (!isSerial(text)) return dateAndTime(text);
    const epoch = typeof cell === 'object' ? (cell.epoch ?? 0) : 0;
    // Times are not memoised, so without this the note would be made again for every row.
    if (!this.hasSerials)
      this.context.note(message('read.serial-dates', { header: this.context.header, from1904: epoch > 0 }));
    this.hasSerials = true;
    return dateAndTime(serialText(serialOf(text) + epoch));
  }

  read(text: string, cell: Cell): IsoDate | CellFault {
    const { column, header, options, note } = this.context;
    const form = dateForm(text, options.dateOrder);
    if (form === undefined) {
      const isCut = /^(?:[a-z]{3}-\d\d|\d\d?-[a-z]{3}|\d\d?월 ?\d\d?일)$/.test(text);
      return new CellFault(message(isCut ? 'date.shortened' : 'date.expected', { found: quoted(cell) }));
    }
    if (form.note !== undefined) note(form.note);
    if (form.orders) return this.inOrder(form.orders, cell);
    if (form.date === undefined) return this.impossible(text, cell);
    if (!form.isMonth) return form.date;
    if (!column.monthly) return new CellFault(message('date.only-a-month', { found: quoted(cell) }));
    note(message('read.months', { header }));
    return form.date;
  }

  private impossible(text: string, cell: Cell): CellFault {
    if (/^\d{6}$/.test(text)) return new CellFault(message('date.six-digits', { found: quoted(cell) }));
    return new CellFault(message('date.impossible', { found: quoted(cell), first: FIRST_DATE, last: LAST_DATE }));
  }

  private inOrder(meanings: NonNullable<DateForm['orders']>, cell: Cell): IsoDate | CellFault {
    const { file, header, note } = this.context;
    if (!Object.values(meanings).some(Boolean)) return this.impossible('', cell);
    if (!this.isChecked) this.refuseHalfConverted(cell);
    const orders = (this.orders ??= this.survey());
    const reading = { order: message('date.orders', { orders }), evidence: this.settledBy };
    const dates = [...new Set(orders.flatMap((order) => meanings[order] ?? []))];
    if (dates.length > 1) {
      const possible = orders.filter((order) => meanings[order]);
      const choices = { orders: possible, dates: possible.flatMap((order) => meanings[order] ?? []) };
      throw refusal(file, message('date.ambiguous', { found: quoted(cell), ...choices }), { column: header });
    }
    if (orders.length === 1) note(message('read.date-order', { header, ...reading }));
    return dates[0] ?? new CellFault(message('date.wrong-order', { found: quoted(cell), ...reading }));
  }

  /**
   * A month-first spreadsheet that opens day-first dates converts 11/01/2024 to 1 November, and leaves 15/01/2024 as
   * text. A column with that pattern is refused, because its converted dates are wrong.
   */
  private refuseHalfConverted(cell: Cell): void {
    const { file, header, at, delimiter, survey } = this.context;
    this.isChecked = true;
    if (delimiter !== undefined || at < 0) return;
    const seen = { swappable: '', fits: true };
    survey(({ cells }) => {
      const [text] = dateAndTime(cells[at]);
      const [, month = '', day = ''] = /^\d{4}-(\d\d)-(\d\d)$/.exec(text) ?? [];
      const { dmy, mdy } = dateForm(text)?.orders ?? {};
      if (month !== day) seen.swappable = text;
      seen.fits = day <= '12' && !(dmy && mdy);
      return !seen.fits;
    });
    if (!seen.fits || seen.swappable === '') return;
    const fault = message('date.half-converted', { converted: seen.swappable, found: quoted(cell) });
    throw refusal(file, fault, { column: header });
  }

  /**
   * Scans for the orders that fit the file. It stops once one is left: a later date that does not fit is then a bad
   * row.
   */
  private survey(): readonly DateOrder[] {
    const { at, similar, survey } = this.context;
    let orders = DATE_ORDERS;
    for (const place of [at, ...similar]) {
      let last: Cell | undefined;
      if (orders.length === 1) break;
      survey(({ cells, line }) => {
        if (cells[place] === last) return false;
        const meanings = dateForm(dateAndTime((last = cells[place]))[0])?.orders;
        const left = orders.filter((order) => meanings?.[order]);
        if (left.length === 0 || left.length === orders.length) return false;
        orders = left;
        this.settledBy = message('evidence.cell', { found: quoted(last), line });
        return orders.length === 1;
      });
    }
    return orders;
  }
}

export function dateReader(context: ColumnContext): Reader {
  const dates = new DateColumn(context);
  return memoised((cell) => {
    if (isNoValue(halfWidthText(cell))) return undefined;
    const [text, clock] = dates.split(cell);
    if (context.column.openEnded && /^9999\D?12\D?31$/.test(text)) {
      context.note(message('read.perpetual', { header: context.header, stored: LAST_DATE }));
      return LAST_DATE;
    }
    const date = dates.read(text, cell);
    if (clock === '' || date instanceof CellFault) return date;
    const millis = millisAt(date, clock);
    if (millis === undefined) return new CellFault(message('date.expected', { found: quoted(cell) }));
    const inSeoul = dateOfTime(seoulTime(millis));
    return inSeoul === date
      ? date
      : new CellFault(message('date.other-day-in-seoul', { found: quoted(cell), date: inSeoul }));
  });
}

/**
 * Reads times. A time of day with no date takes the date from `dateOfRow`. A time that has its own date must agree with
 * `dateOfRow`, either as written or once converted to Seoul time.
 */
export function timeReader(context: ColumnContext, dateOfRow: (row: readonly Cell[]) => ReturnType<Reader>): Reader {
  const dates = new DateColumn(context);
  return (cell, row) => {
    const written = halfWidthText(cell);
    if (isNoValue(written)) return undefined;
    // 93000 and 140000 are times of day, and 20240708140000 is a date and time.
    const packed = /^(?:(\d{8})[T ]?(?=\d{6}$))?(\d\d?)(\d\d)(\d\d)$/.exec(written);
    const isPacked = packed && !isSerial(written) && written.length > 4;
    const [text, clock] = isPacked ? [packed[1] ?? '', packed.slice(2).join(':')] : dates.split(cell);
    const date = text === '' ? dateOfRow(row) : dates.read(text, cell);
    if (date === undefined) return new CellFault(message('time.no-date', { found: quoted(cell) }));
    if (date instanceof CellFault && clock !== '') return date;
    const millis = date instanceof CellFault ? undefined : millisAt(date, clock);
    if (millis === undefined) {
      return new CellFault(message('time.expected', { found: quoted(cell) }));
    }
    const time = seoulTime(millis);
    const stated = text === '' ? date : dateOfRow(row);
    if (typeof stated !== 'string' || stated === date || stated === dateOfTime(time)) return time;
    const mayIgnoreDate = context.column.required === true;
    return new CellFault(message('time.other-date', { found: quoted(cell), date: stated, mayIgnoreDate }));
  };
}
