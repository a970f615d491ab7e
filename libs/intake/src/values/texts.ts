import { GRADES, MAX_NAME_LENGTH, message, toDecimalText, WITHDRAWN } from '#basics';
import type { FileColumn } from '../contract.js';
import { unguarded } from '../csv-line.js';
import { ENCODING_EXAMPLES } from '../options.js';
import { quoted, rawText, type Cell } from '../table.js';
import { CURRENCY_WORDS, FLAG_WORDS } from '../words.js';
import { CellFault, isNoValue, memoised, halfWidthText, unwrapped, type Reader, type ColumnContext } from './reader.js';

const MAX_TEXT_LENGTH = 4000;

function damageIn(text: string, most: number): CellFault | undefined {
  if (/[\ufffd\p{Cs}]/u.test(text)) {
    return new CellFault(message('text.damaged', { found: quoted(text), examples: ENCODING_EXAMPLES }));
  }
  if (/[^\P{Cc}\t\n]/u.test(text)) return new CellFault(message('text.control-character', { found: quoted(text) }));
  return text.length > most ? new CellFault(message('text.too-long', { found: quoted(text), most })) : undefined;
}

export function readName(cell: Cell): ReturnType<Reader> {
  const text = unguarded(unwrapped(cell));
  if (isNoValue(text) && !/^(?:na|nd|nil)$/i.test(text)) return undefined;
  if (rawText(cell).trim().includes('\n')) return new CellFault(message('text.several-lines', { found: quoted(cell) }));
  if (/^\d(?:\.\d+)?E\+\d\d$/.test(text)) return new CellFault(message('text.became-a-number', { written: text }));
  if (text.includes('??')) return new CellFault(message('text.letters-lost', { found: quoted(text) }));
  return damageIn(text, MAX_NAME_LENGTH) ?? text;
}

export function readText(cell: Cell): ReturnType<Reader> {
  const text = unguarded(
    rawText(cell).normalize('NFC').replaceAll('\u00a0', ' ').replace(/\r\n?/g, '\n').trim(),
  ).trim();
  return text === '' ? undefined : (damageIn(text, MAX_TEXT_LENGTH) ?? text);
}

/** The key by which words are compared. It ignores case, spaces and hyphens between words, and treats 4.0 as 4. */
function wordKey(word: string): string {
  const text = halfWidthText(word).toLowerCase();
  return (
    (text.length < 20 && toDecimalText(text.replace(',', '.'))) || text.replace(/(?<=\p{L})[-_ ]| (?=\p{L})/gu, '')
  );
}

export function choiceReader({ column, header, note }: ColumnContext): Reader {
  const words: NonNullable<FileColumn['words']> = column.type === 'flag' ? FLAG_WORDS : (column.words ?? {});
  const choices = column.choices ?? Object.keys(words);
  const meanings = new Map(choices.flatMap((choice) => (words[choice] ?? []).map((word) => [wordKey(word), choice])));
  // Under 이자지급주기, 3 is the months between coupons, which makes four a year.
  const inMonths = column.name === 'coupons_per_year' && /주기|개월|월수|months?\b/i.test(header);
  return memoised((cell) => {
    const text = halfWidthText(cell);
    const key = inMonths ? wordKey(text).replace(/^\d+$/, '$&개월') : wordKey(text);
    const meaning = meanings.get(key);
    if (meaning !== undefined && column.type !== 'flag')
      note(message('read.word', { word: text, header, column: column.name, value: meaning }));
    const choice = meaning ?? choices.find((known) => wordKey(known) === key);
    if (choice !== undefined || isNoValue(text)) return choice;
    const word = text.slice(0, 60);
    return new CellFault(message('text.unknown-choice', { found: quoted(cell), choices, column: column.name, word }));
  });
}

export function choicesReader(context: ColumnContext): Reader {
  const read = choiceReader(context);
  return memoised((cell) => {
    if (isNoValue(halfWidthText(cell))) return undefined;
    const words = halfWidthText(cell).split(/[|,;/·]/);
    const values = words.map((word) => read(word, []));
    const chosen = new Set(values.filter((value) => typeof value === 'string'));
    return values.find((value) => value instanceof CellFault) ?? ([...chosen].sort().join('|') || undefined);
  });
}

export function readCurrency(cell: Cell): ReturnType<Reader> {
  const text = halfWidthText(cell).toUpperCase();
  if (isNoValue(text)) return undefined;
  const named = Object.entries(CURRENCY_WORDS).find(([, words]) => words.some((word) => word.toUpperCase() === text));
  if (named) return named[0];
  return /^[A-Z]{3}$/.test(text) ? text : new CellFault(message('text.not-a-currency', { found: quoted(cell) }));
}

const OUTLOOK =
  /안정적?|긍정적?|부정적?|유동적|상향검토|하향검토|불확실검토|STABLE|POSITIVE|NEGATIVE|DEVELOPING|WATCH|安定的|ポジティブ|ネガティブ|[↑↓]|[(/](?:SF|[SPN])\)?$/g;
const WITHDRAWALS = /^(?:WR|WD|NR|WITHDRAWN|취소|철회|소멸|등급취소|등급철회|등급소멸|撤回)$/;

/** The agencies write a grade with no sign as AA0, and may add an outlook, which is not part of it. */
export function readRating(cell: Cell): ReturnType<Reader> {
  const text = halfWidthText(cell).toUpperCase();
  if (isNoValue(text)) return undefined;
  if (WITHDRAWALS.test(text)) return WITHDRAWN;
  const bare = text.slice(0, 60).replace(OUTLOOK, '');
  const grade = bare
    .replace(/ (?=[-+0])/, '')
    .replace(/[ /()[\],]+$/, '')
    .replace(/(?<=[A-C23])[0O]$/, '');
  if (GRADES.long.includes(grade) || GRADES.short.includes(grade)) return grade;
  return new CellFault(message('text.not-a-grade', { found: quoted(cell), withdrawn: WITHDRAWN }));
}
