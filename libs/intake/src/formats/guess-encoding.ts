import { isAscii, isUtf8 } from 'node:buffer';
import type { Source } from '../contract.js';

const SAMPLE = 128 * 1024;

/**
 * A sample of the file's words that hold a byte outside ASCII. Each is decoded as Latin-1, so a character is a byte.
 */
function nonAsciiWords(source: Source): string[] {
  const words: string[] = [];
  let size = 0;
  let rest = '';
  const gather = (text: string): void => {
    // In all these encodings a byte below "0" is never part of a multi-byte character, so it is safe to split there.
    for (const word of text.split(/[^0-\xff]+/)) {
      if (!/[\x80-\xff]/.test(word)) continue;
      words.push(word);
      size += word.length;
    }
  };
  for (const piece of source.chunks()) {
    const text = rest + piece.toString('latin1');
    let end = text.length;
    while (end > 0 && text.charCodeAt(end - 1) >= 48) end--;
    if (!isAscii(piece) || /[\x80-\xff]/.test(rest)) gather(text.slice(0, end));
    rest = text.slice(end);
    if (size > SAMPLE || rest.length > 16 * SAMPLE) return words;
  }
  gather(rest);
  return words;
}

/** For the character that starts at a high byte: its length, and how likely it is in real text, from 0 to 1. */
type CharacterScorer = (lead: number, trail: number, before: number) => readonly [length: number, likelihood: number];

const within = (byte: number, low: number, high: number): boolean => byte >= low && byte <= high;
const isLetter = (byte: number): boolean => within(byte | 0x20, 0x61, 0x7a);
const IMPOSSIBLE = [1, -2] as const;

const korean: CharacterScorer = (lead, trail) => {
  if (!within(lead, 0x81, 0xfd)) return IMPOSSIBLE;
  if (lead >= 0xa1 && within(trail, 0xa1, 0xfe)) {
    const everyday = within(lead, 0xb0, 0xc8) || lead <= 0xa3;
    return [2, everyday ? 1 : 0.15];
  }
  // The syllables that CP949 adds to EUC-KR are rare, and lie just where Shift-JIS has its commonest characters.
  return lead <= 0xc6 && (isLetter(trail) || within(trail, 0x81, 0xfe)) ? [2, 0.35] : IMPOSSIBLE;
};

const japanese: CharacterScorer = (lead, trail) => {
  if (within(lead, 0xa1, 0xdf)) return [1, 0.1];
  if (lead === 0x80 || lead === 0xa0 || lead > 0xfc || trail === 0x7f || !within(trail, 0x40, 0xfc)) return IMPOSSIBLE;
  return [2, lead <= 0x83 ? 1 : within(lead, 0x87, 0x98) ? 0.85 : 0.3];
};

const WESTERN_SIGNS = [0x80, 0x91, 0x92, 0x93, 0x94, 0x96, 0x97, 0xa0, 0xa3, 0xa5, 0xa7, 0xa9, 0xae, 0xb0, 0xb7];

const western: CharacterScorer = (lead, trail, before) => {
  if (lead < 0xc0 && !WESTERN_SIGNS.includes(lead)) return [1, 0];
  if (trail >= 0x80 || before >= 0x80) return [1, isLetter(before) || isLetter(trail) ? 0.6 : 0];
  return [1, lead >= 0xc0 || isLetter(before) || trail < 0x40 ? 1 : 0.7];
};

function likelihood(words: readonly string[], score: CharacterScorer): number {
  let total = 0;
  let bytes = 0;
  for (const word of words) {
    for (let at = 0; at < word.length; at++) {
      if (word.charCodeAt(at) < 0x80) continue;
      const [length, likely] = score(word.charCodeAt(at), word.charCodeAt(at + 1) || 0, word.charCodeAt(at - 1) || 0);
      total += likely * length;
      bytes += length;
      at += length - 1;
    }
  }
  return total / bytes;
}

/**
 * Guesses the encoding of a file that has non-ASCII bytes and no byte-order mark. Undefined if none is clearly best.
 */
export function guessEncoding(source: Source): string | undefined {
  const words = nonAsciiWords(source);
  const valid = words.filter((word) => isUtf8(Buffer.from(word, 'latin1')));
  // Two valid three-byte characters in a row hardly occur by chance, so such a file is UTF-8 even if parts are damaged.
  const certain =
    valid.some((word) => /(?:[\xe3-\xed][\x80-\xbf]{2}){2}/.test(word)) && valid.length * 10 > words.length;
  if (valid.length === words.length || certain) return 'UTF-8';
  const [best, next] = Object.entries({ CP949: korean, 'Shift-JIS': japanese, 'Windows-1252': western })
    .map(([name, score]) => ({ name, score: likelihood(words, score) }))
    .sort((a, b) => b.score - a.score);
  if (!best || !next || best.score < 0.55 || best.score - next.score < 0.1) return undefined;
  // If the file has only one distinct non-ASCII character and it is valid in both encodings, do not guess: 똠 in CP949
  // has the same bytes as 慶 in Shift-JIS.
  const isLone = new Set(words.join('\n').match(/[\x80-\xff][^]?/g)).size === 1;
  return isLone && best.name === 'Shift-JIS' && next.score > 0 && next.name === 'CP949' ? undefined : best.name;
}
