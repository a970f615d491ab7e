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

export function isCanonical(bytes: Buffer): boolean {
  const text = bytes.toString();
  try {
    return isUtf8(bytes) && canonicalJson(JSON.parse(text)) === text;
  } catch {
    return false;
  }
}
