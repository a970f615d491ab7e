import { isUtf8 } from 'node:buffer';

/** In a Unicode pattern this matches only a surrogate that has no partner. */
const LONE_SURROGATE = /\p{Cs}/u;

function canonicalText(text: string): string {
  const json = JSON.stringify(text);
  // JSON.stringify escapes a lone surrogate, so text that it left alone needs no second look.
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

const INTEGER = /(?:0|-?[1-9]\d{0,14})(?=[,\]}]|$)/y;

/**
 * For valid JSON with no escapes, whose strings are therefore canonical and can be leapt over: whether it has no spaces,
 * only short integers, and names in order. That is nearly every event, and far quicker than writing it out again.
 */
function isPlainlyCanonical(json: string): boolean {
  const lastNames: (string | undefined)[] = [];
  for (let at = 0; at < json.length; at++) {
    const character = json[at] as string;
    if (character === '"') {
      const start = at + 1;
      at = json.indexOf('"', start);
      if (json[at + 1] !== ':') continue;
      const [last, name] = [lastNames.pop(), json.slice(start, at)];
      if (last !== undefined && last >= name) return false;
      lastNames.push(name);
    } else if (character === '{') lastNames.push(undefined);
    else if (character === '}') lastNames.pop();
    else if (character === '-' || (character >= '0' && character <= '9')) {
      INTEGER.lastIndex = at;
      if (!INTEGER.test(json)) return false;
      at = INTEGER.lastIndex - 1;
    } else if (character <= ' ') return false;
  }
  return true;
}

/** `valid` says that the bytes are known to parse. */
export function isCanonical(bytes: Buffer, { valid = false } = {}): boolean {
  if (!isUtf8(bytes)) return false;
  const text = bytes.toString();
  if (valid && !text.includes('\\') && isPlainlyCanonical(text)) return true;
  try {
    return canonicalJson(JSON.parse(text)) === text;
  } catch {
    return false;
  }
}
