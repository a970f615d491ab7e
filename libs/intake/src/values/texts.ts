import { GRADES, listed, MAX_NAME_LENGTH, shellWord, toDecimalText, WITHDRAWN } from '#basics';
import type { FileColumn } from '../contract.js';
import { unguarded } from '../csv-line.js';
import { ENCODING_FLAG } from '../formats/text.js';
import { quoted, rawText, type Cell } from '../table.js';
import { CURRENCY_WORDS, FLAG_WORDS } from '../words.js';
import { Fault, isNoValue, memoised, narrowed, unwrapped, type Reader, type Setting } from './reader.js';

const MAX_TEXT_LENGTH = 4000;

function damageIn(text: string, most: number): Fault | undefined {
  if (/[\ufffd\p{Cs}]/u.test(text)) {
    return new Fault(`${quoted(text)} has bytes that are damaged or in another encoding. Try ${ENCODING_FLAG}`);
  }
  if (/[^\P{Cc}\t\n]/u.test(text)) return new Fault(`${quoted(text)} has a control character`);
  return text.length > most ? new Fault(`${quoted(text)} is longer than ${most} characters`) : undefined;
}

export function readName(cell: Cell): ReturnType<Reader> {
  const text = unguarded(unwrapped(cell));
  if (isNoValue(text) && !/^(?:na|nd|nil)$/i.test(text)) return undefined;
  if (rawText(cell).trim().includes('\n')) return new Fault(`${quoted(cell)} runs over more than one line`);
  if (/^\d(?:\.\d+)?E\+\d\d$/.test(text))
    return new Fault(`a spreadsheet has turned this code into the number ${text}`);
  if (text.includes('??')) return new Fault(`${quoted(text)} lost letters when it was saved. Save the file as UTF-8`);
  return damageIn(text, MAX_NAME_LENGTH) ?? text;
}

export function readText(cell: Cell): ReturnType<Reader> {
  const text = unguarded(
    rawText(cell).normalize('NFC').replaceAll('\u00a0', ' ').replace(/\r\n?/g, '\n').trim(),
  ).trim();
  return text === '' ? undefined : (damageIn(text, MAX_TEXT_LENGTH) ?? text);
}

/** Case, spaces and hyphens between words make no difference, and nor do the zeros of 4.0. */
function wordKey(word: string): string {
  const text = narrowed(word).toLowerCase();
  return (
    (text.length < 20 && toDecimalText(text.replace(',', '.'))) || text.replace(/(?<=\p{L})[-_ ]| (?=\p{L})/gu, '')
  );
}

export function choiceReader({ column, header, note }: Setting): Reader {
  const words: NonNullable<FileColumn['words']> = column.type === 'flag' ? FLAG_WORDS : (column.words ?? {});
  const choices = column.choices ?? Object.keys(words);
  const meanings = new Map(choices.flatMap((choice) => (words[choice] ?? []).map((word) => [wordKey(word), choice])));
  // Under 이자지급주기, 3 is the months between coupons, which makes four a year.
  const inMonths = column.name === 'coupons_per_year' && /주기|개월|월수|months?\b/i.test(header);
  return memoised((cell) => {
    const text = narrowed(cell);
    const key = inMonths ? wordKey(text).replace(/^\d+$/, '$&개월') : wordKey(text);
    const meaning = meanings.get(key);
    if (meaning !== undefined && column.type !== 'flag') note(`${text} in ${header} is ${column.name} ${meaning}`);
    const choice = meaning ?? choices.find((known) => wordKey(known) === key);
    if (choice !== undefined || isNoValue(text)) return choice;
    const flag = `--map ${shellWord(`${column.name}:${text.slice(0, 60)}=VALUE`)}`;
    const expected = `expected one of ${listed(choices, 20)}, found ${quoted(cell)}`;
    return new Fault(`${expected}. Correct it, or say which of those it means with ${flag}`);
  });
}

export function choicesReader(setting: Setting): Reader {
  const read = choiceReader(setting);
  return memoised((cell) => {
    if (isNoValue(narrowed(cell))) return undefined;
    const words = narrowed(cell).split(/[|,;/·]/);
    const values = words.map((word) => read(word, []));
    const chosen = new Set(values.filter((value) => typeof value === 'string'));
    return values.find((value) => value instanceof Fault) ?? ([...chosen].sort().join('|') || undefined);
  });
}

export function readCurrency(cell: Cell): ReturnType<Reader> {
  const text = narrowed(cell).toUpperCase();
  if (isNoValue(text)) return undefined;
  const named = Object.entries(CURRENCY_WORDS).find(([, words]) => words.some((word) => word.toUpperCase() === text));
  if (named) return named[0];
  return /^[A-Z]{3}$/.test(text) ? text : new Fault(`expected a currency such as KRW, found ${quoted(cell)}`);
}

const OUTLOOK =
  /안정적?|긍정적?|부정적?|유동적|상향검토|하향검토|불확실검토|STABLE|POSITIVE|NEGATIVE|DEVELOPING|WATCH|安定的|ポジティブ|ネガティブ|[↑↓]|[(/](?:SF|[SPN])\)?$/g;
const WITHDRAWALS = /^(?:WR|WD|NR|WITHDRAWN|취소|철회|소멸|등급취소|등급철회|등급소멸|撤回)$/;

/** The agencies write a grade with no sign as AA0, and may add an outlook, which is not part of it. */
export function readRating(cell: Cell): ReturnType<Reader> {
  const text = narrowed(cell).toUpperCase();
  if (isNoValue(text)) return undefined;
  if (WITHDRAWALS.test(text)) return WITHDRAWN;
  const bare = text.slice(0, 60).replace(OUTLOOK, '');
  const grade = bare
    .replace(/ (?=[-+0])/, '')
    .replace(/[ /()[\],]+$/, '')
    .replace(/(?<=[A-C23])[0O]$/, '');
  if (GRADES.long.includes(grade) || GRADES.short.includes(grade)) return grade;
  return new Fault(
    `expected a grade from AAA to D or from A1 to D, or ${WITHDRAWN} if withdrawn, found ${quoted(cell)}`,
  );
}
