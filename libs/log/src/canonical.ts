import { isUtf8 } from 'node:buffer';

/** In a Unicode pattern this matches only a surrogate that has no partner. */
const LONE_SURROGATE = /\p{Cs}/u;

function canonicalText(text: string): string {
  const json = JSON.stringify(text);
  // JSON.stringify escapes a lone surrogate, so the slower test is needed only if it escaped something.
  if (json.length > text.length + 2 && LONE_SURROGATE.test(text)) throw new TypeError('Text is not valid Unicode');
  return json;
}

/**
 * RFC 8785 JSON. Properties that are undefined are left out. The only numbers allowed are safe integers: a decimal
 * is a string, so that no reader can round it.
 */
export function canonicalJson(value: unknown): string {
  if (typeof value === 'string') return canonicalText(value);
  if (value === null || typeof value === 'boolean' || Number.isSafeInteger(value)) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${Array.from(value, canonicalJson).join(',')}]`;
  if (typeof value !== 'object' || Object.prototype.toString.call(value) !== '[object Object]') {
    throw new TypeError(`A value of type ${typeof value} has no canonical form`);
  }
  const record = value as Readonly<Record<string, unknown>>;
  let members = '';
  for (const key of Object.keys(record).sort()) {
    if (record[key] !== undefined) members += `${members && ','}${canonicalText(key)}:${canonicalJson(record[key])}`;
  }
  return `{${members}}`;
}

const [QUOTE, MINUS, ZERO, NINE, COLON, BACKSLASH, OPEN, CLOSE] = [34, 45, 48, 57, 58, 92, 123, 125];
const ENDS_VALUE = [...Buffer.from(',]}')];
/** An integer with more digits than this might be past 2^53, where doubles are no longer exact. */
const MOST_DIGITS = 15;

const isDigit = (byte: number | undefined): boolean => byte !== undefined && byte >= ZERO && byte <= NINE;

/** Whether the key at `start` sorts after the key at `before`. False also if they first differ outside ASCII. */
function follows(json: Buffer, start: number, before: number): boolean {
  let at = 0;
  while (json[start + at] === json[before + at] && json[start + at] !== QUOTE) at++;
  const [byte, other] = [json[start + at] as number, json[before + at] as number];
  return byte !== QUOTE && byte < 128 && (other === QUOTE || byte > other);
}

/** Where the number at `start` ends, or -1 if it is not a canonically written integer of up to 15 digits. */
function endOfInteger(json: Buffer, start: number): number {
  const first = json[start] === MINUS ? start + 1 : start;
  let end = first;
  while (isDigit(json[end])) end++;
  const goesOn = end < json.length && !ENDS_VALUE.includes(json[end] as number);
  return goesOn || end - first > MOST_DIGITS || (first > start && json[first] === ZERO) ? -1 : end;
}

/**
 * A quick test that passes nearly every event, and costs far less than serialising it again. The JSON must be valid and
 * hold no escapes, so its strings are canonical already. What is left to check is that it has no spaces, that its
 * numbers are short integers, and that its keys are sorted. False means only that the full test is needed.
 */
function isPlainlyCanonical(json: Buffer): boolean {
  /** For each object that is still open, the offset of its latest key, or 0 if it has had no key yet. */
  const lastNames: number[] = [];
  for (let at = 0; at < json.length; at++) {
    const byte = json[at] as number;
    if (byte === QUOTE) {
      const start = ++at;
      while (at < json.length && json[at] !== QUOTE) at++;
      if (json[at + 1] !== COLON) continue;
      const last = lastNames.pop();
      if (last && !follows(json, start, last)) return false;
      lastNames.push(start);
    } else if (byte === OPEN) lastNames.push(0);
    else if (byte === CLOSE) lastNames.pop();
    else if (byte === MINUS || isDigit(byte)) {
      at = endOfInteger(json, at) - 1;
      if (at < 0) return false;
    } else if (byte <= 32) return false;
  }
  return true;
}

/** Whether the bytes are canonical JSON. Pass `valid` if they are known to parse, which allows a quicker test. */
export function isCanonical(bytes: Buffer, { valid = false } = {}): boolean {
  if (!isUtf8(bytes)) return false;
  if (valid && !bytes.includes(BACKSLASH) && isPlainlyCanonical(bytes)) return true;
  const text = bytes.toString();
  try {
    return canonicalJson(JSON.parse(text)) === text;
  } catch {
    return false;
  }
}
