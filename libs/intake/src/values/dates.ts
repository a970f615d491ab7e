import { dateOfTime, FIRST_DATE, LAST_DATE, parseTime, seoulTime, type IsoDate } from '#basics';
import { refusal } from '../limits.js';
import type { DateOrder } from '../options.js';
import { quoted, type Cell } from '../table.js';
import { DATE_ORDERS, dateAndTime, dateForm, isSerial, serialText, type DateForm } from './date-forms.js';
import { Fault, isNoValue, memoised, narrowed, type Reader, type Setting } from './reader.js';

const DAY_SECONDS = 86_400;
const ORDER_WORDS: Readonly<Record<DateOrder, string>> = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };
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

/** A spreadsheet saves 09:01 as 45481.37569, which is 09:00:59.616. So few decimals can only tell the second. */
function serialOf(text: string): number {
  return /\.\d{8}/.test(text) ? Number(text) : Math.round(Number(text) * DAY_SECONDS) / DAY_SECONDS;
}

/** Reads the dates of one column, whose order of day and month is settled once, from all of it. */
class DateColumn {
  private orders: readonly DateOrder[] | undefined;
  private isChecked = false;
  private settledBy = 'as --date-order says';

  constructor(private readonly setting: Setting) {
    const { dateOrder } = setting.options;
    this.orders = dateOrder && [dateOrder];
  }

  split(cell: Cell): readonly [date: string, time: string] {
    const text = narrowed(cell);
    if (!isSerial(text)) return dateAndTime(text);
    const epoch = typeof cell === 'object' ? (cell.epoch ?? 0) : 0;
    const system = epoch > 0 ? ', counted from 1904 as the workbook says' : '';
    this.setting.note(`${this.setting.header} holds spreadsheet serial numbers${system}`);
    return dateAndTime(serialText(serialOf(text) + epoch));
  }

  read(text: string, cell: Cell): IsoDate | Fault {
    const { column, header, options, note } = this.setting;
    const form = dateForm(text, options.dateOrder);
    if (form === undefined) {
      const isCut = /^(?:[a-z]{3}-\d\d|\d\d?-[a-z]{3}|\d\d?월 ?\d\d?일)$/.test(text);
      const cause = isCut ? '. A spreadsheet has shortened it: import the workbook or the first download' : '';
      return new Fault(`expected a date such as 2024-01-05, found ${quoted(cell)}${cause}`);
    }
    if (form.note !== undefined) note(form.note);
    if (form.orders) return this.inOrder(form.orders, cell);
    if (form.date === undefined) return this.impossible(text, cell);
    if (!form.isMonth) return form.date;
    if (!column.monthly) return new Fault(`${quoted(cell)} is a month; the day is needed too`);
    note(`${header} holds months: each value is dated the first of its month`);
    return form.date;
  }

  private impossible(text: string, cell: Cell): Fault {
    if (/^\d{6}$/.test(text)) return new Fault(`${quoted(cell)} is not a month. For YYMMDD, give --date-order ymd`);
    return new Fault(`${quoted(cell)} is not a date that exists from ${FIRST_DATE} to ${LAST_DATE}`);
  }

  private inOrder(meanings: NonNullable<DateForm['orders']>, cell: Cell): IsoDate | Fault {
    const { file, header, note } = this.setting;
    if (!Object.values(meanings).some(Boolean)) return this.impossible('', cell);
    if (!this.isChecked) this.refuseHalfConverted(cell);
    const orders = (this.orders ??= this.survey());
    const words = orders.map((order) => ORDER_WORDS[order]).join(' or ');
    const dates = [...new Set(orders.flatMap((order) => meanings[order] ?? []))];
    if (dates.length > 1) {
      const flags = orders.map((order) => `--date-order ${order} for ${meanings[order]}`);
      const message = `${quoted(cell)} can be read in more than one way, and no other date settles it.`;
      throw refusal(file, `${message} Give ${flags.join(' or ')}`, { column: header });
    }
    if (orders.length === 1) note(`dates in ${header} are ${words}, ${this.settledBy}`);
    return dates[0] ?? new Fault(`${quoted(cell)} is not a date when read ${words}, ${this.settledBy}`);
  }

  /** Opening 11/01/2024 and 15/01/2024, a month-first spreadsheet makes 1 November of one and leaves the other as text. */
  private refuseHalfConverted(cell: Cell): void {
    const { file, header, at, delimiter, survey } = this.setting;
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
    const message =
      `the dates up to the 12th are date cells, such as ${seen.swappable}, and later ones are text, such as ${quoted(cell)}. ` +
      'A spreadsheet may have swapped the day and month of the former. Import the first download';
    throw refusal(file, message, { column: header });
  }

  /** It can stop at the first date that settles the order, because any later one in another order is a bad row. */
  private survey(): readonly DateOrder[] {
    const { at, kin, survey } = this.setting;
    let orders = DATE_ORDERS;
    for (const place of [at, ...kin]) {
      let last: Cell | undefined;
      if (orders.length === 1) break;
      survey(({ cells, line }) => {
        if (cells[place] === last) return false;
        const meanings = dateForm(dateAndTime((last = cells[place]))[0])?.orders;
        const left = orders.filter((order) => meanings?.[order]);
        if (left.length === 0 || left.length === orders.length) return false;
        orders = left;
        this.settledBy = `as ${quoted(last)} on line ${line} shows`;
        return orders.length === 1;
      });
    }
    return orders;
  }
}

export function dateReader(setting: Setting): Reader {
  const dates = new DateColumn(setting);
  return memoised((cell) => {
    if (isNoValue(narrowed(cell))) return undefined;
    const [text, clock] = dates.split(cell);
    if (setting.column.openEnded && /^9999\D?12\D?31$/.test(text)) {
      setting.note(`9999-12-31 in ${setting.header} means no end, and is stored as ${LAST_DATE}`);
      return LAST_DATE;
    }
    const date = dates.read(text, cell);
    if (clock === '' || date instanceof Fault) return date;
    const millis = millisAt(date, clock);
    if (millis === undefined) return new Fault(`expected a date such as 2024-01-05, found ${quoted(cell)}`);
    const inSeoul = dateOfTime(seoulTime(millis));
    return inSeoul === date ? date : new Fault(`${quoted(cell)} is ${inSeoul} in Seoul. Give the date alone`);
  });
}

/** `dateOfRow` completes a bare time of day. A time with a date must be on it, as written or in Seoul. */
export function timeReader(setting: Setting, dateOfRow: (row: readonly Cell[]) => ReturnType<Reader>): Reader {
  const dates = new DateColumn(setting);
  return (cell, row) => {
    const written = narrowed(cell);
    if (isNoValue(written)) return undefined;
    // 93000 and 140000 are times of day, and 20240708140000 is a date and time.
    const packed = /^(?:(\d{8})[T ]?(?=\d{6}$))?(\d\d?)(\d\d)(\d\d)$/.exec(written);
    const isPacked = packed && !isSerial(written) && written.length > 4;
    const [text, clock] = isPacked ? [packed[1] ?? '', packed.slice(2).join(':')] : dates.split(cell);
    const date = text === '' ? dateOfRow(row) : dates.read(text, cell);
    if (date === undefined) return new Fault(`${quoted(cell)} has no date. Give one with --set date=YYYY-MM-DD`);
    if (date instanceof Fault && clock !== '') return date;
    const millis = date instanceof Fault ? undefined : millisAt(date, clock);
    if (millis === undefined) {
      return new Fault(`expected a date and time of day such as 2024-07-08 14:00, found ${quoted(cell)}`);
    }
    const time = seoulTime(millis);
    const stated = text === '' ? date : dateOfRow(row);
    if (typeof stated !== 'string' || stated === date || stated === dateOfTime(time)) return time;
    const way = setting.column.required ? ', or give --map date=- if that column means something else' : '';
    return new Fault(`${quoted(cell)} is not on the row's date, ${stated}. Correct one of them${way}`);
  };
}
