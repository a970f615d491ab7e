/** Powers of ten, with each longer word before the shorter ones inside it. */
const MULTIPLES: readonly (readonly [words: string, power: number])[] = [
  ['조|兆|trillions?|trn|tn', 12],
  ['천억|千億', 11],
  ['백억|百億', 10],
  ['십억|十億|billions?|bln|bil|bn|1,?000,?000,?000', 9],
  ['억|億', 8],
  ['천만|千万', 7],
  ['백만|百万|millions?|mln|mil|mio|mn|mm|m|1,?000,?000', 6],
  ['십만|十万', 5],
  ['만|万', 4],
  ["천|千|thousands?|['’]000s?|000s|k|1,?000", 3],
];

const ANY_MULTIPLE = MULTIPLES.map(([words]) => words).join('|');
export const MONEY = 'krw|jpy|usd|eur|won|yen|원|엔|달러|円|[₩￦¥￥$€£]';
/** A multiple with no currency after it must be a whole word, or the 조 of 참조 ("reference") would mean trillions. */
const MULTIPLE = new RegExp(
  `(?<![a-z\\d,])(?:(10{1,3}|1,000) ?)?(${ANY_MULTIPLE})(?: ?(?:${MONEY}|주|좌|株|口)|(?<!\\p{L}\\2)(?![\\p{L}\\d]))`,
  'giu',
);
const UNIT_WORD = new RegExp(
  `y{2,4}[-./]?mm[-./]?dd|hh:?mm(?::?ss)?|${MONEY}|kst|단위|単位|units?|in|percent|pct|p\\.a\\.|` +
    `bps?|years?|yrs?|계약수|계약|개월|months?|(?:10{1,3} ?)?(?:${ANY_MULTIPLE})|[%연년年주좌株口회\\s:,/_]`,
  'gi',
);
const TRAILING_UNITS = new RegExp(
  `(?:[ _](?:in|pct|percent|bps?|${MONEY}|(?:${ANY_MULTIPLE})(?:${MONEY})?)| ?%){1,4}$`,
  'i',
);

/** The multiples that a text names: "억원" gives the power 8. */
export function multiplesIn(text: string): { readonly word: string; readonly power: number }[] {
  return [...text.replace(/(krw|jpy|usd|eur)(?=[a-z])/gi, '$1 ').matchAll(MULTIPLE)].map(
    ([word, times = '1', name = '']) => {
      const power = MULTIPLES.find(([words]) => new RegExp(`^(?:${words})$`, 'i').test(name))?.[1] ?? 0;
      return { word, power: power + times.replace(',', '').length - 1 };
    },
  );
}

export const saysPercent = (text: string): boolean => /[%％]|(?<![a-z])(?:pct|percent)(?![a-z])/i.test(text);
export const saysFraction = (text: string): boolean => text === 'fraction';
export const saysBasisPoints = (text: string): boolean => /(?<![a-z])(?:bps?|basis points)(?![a-z])/i.test(text);

/** Whether the text says nothing but a unit: "(%)", "단위: 억원". */
export const isUnit = (text: string): boolean => text.replace(UNIT_WORD, '').replace(/[()[\]]/g, '') === '';

/**
 * A header without its unit. Brackets that hold anything else are kept: "단가(전일)" (previous day's price) must not match
 * "단가" (price).
 */
export function withoutUnit(header: string): string {
  const text = header.normalize('NFKC').replace(/[([][^()[\]]*[)\]]/g, (bracket) => (isUnit(bracket) ? '' : bracket));
  return text.trim().replace(TRAILING_UNITS, '');
}

/** Whether a line of text above or below a table gives the table's unit. */
export function notesUnit(text: string): boolean {
  const says =
    /단위|単位|\bunits?\b|\bin (?:\w{3} )?(?:thousands|millions|billions|percent)|\b(?:amounts|figures) in\b/i;
  return says.test(text) || (text.length < 30 && isUnit(text));
}
