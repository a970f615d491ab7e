import { english, render, type Audience, type Message, type Phrase } from './message.js';

type Messages = Readonly<Record<string, Phrase | readonly Phrase[] | undefined>>;
type Text<Value> = Value extends Phrase ? string : Value extends undefined ? undefined : string[];
type Texts<Fields> = { [Name in keyof Fields]: Text<Fields[Name]> };

/** The field in which `worded` keeps the messages, until `translate` removes it. */
const CODED = '$messages';

const isOne = (value: Phrase | readonly Phrase[]): value is Phrase => !Array.isArray(value);

function textsOf(fields: Messages, word: (text: Phrase) => string): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(fields).map(([name, value]) => [name, value && (isOne(value) ? word(value) : value.map(word))]),
  );
}

/**
 * The text fields of an answer, to be spread into it: `{ rows, ...worded({ warnings, notes }) }`.
 * Each holds English, and the messages travel beside them for `translate`. Use it once for each object.
 */
export function worded<Fields extends Messages>(fields: Fields): Texts<Fields> {
  const hasMessage = Object.values(fields)
    .flat()
    .some((value) => typeof value === 'object');
  return { ...textsOf(fields, english), ...(hasMessage && { [CODED]: fields }) } as Texts<Fields>;
}

/**
 * The messages of the fields that still hold what `worded` gave them. A field may since have been emptied or removed,
 * for instance to keep it from a caller who may not see it, and translating must not bring it back.
 */
function untouched(messages: Messages, fields: Readonly<Record<string, unknown>>): Messages {
  const given = textsOf(messages, english);
  return Object.fromEntries(
    Object.entries(messages).filter(([name]) => JSON.stringify(given[name]) === JSON.stringify(fields[name])),
  );
}

type Phrases<Fields> = {
  [Name in keyof Fields]: Fields[Name] extends string | undefined ? Fields[Name] | Message : Fields[Name];
};

/**
 * The reverse of `worded`: a copy of the object with its messages in place of their English text, so that they can be
 * used in another message.
 */
export function messagesIn<Fields extends object>(fields: Fields): Phrases<Fields> {
  return { ...fields, ...(CODED in fields && (fields[CODED] as Messages)) };
}

const isPlainObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/**
 * Renders every `worded` field of an answer, at any depth, for an audience. A front end calls this on each answer. The
 * answer itself is not changed, since it may be cached. Parts that hold no message are shared with the result.
 */
export function translate<Answer>(answer: Answer, audience: Audience): Answer {
  if (Array.isArray(answer)) {
    const items = answer.map((item: unknown) => translate(item, audience));
    return items.some((item, at) => item !== answer[at]) ? (items as Answer) : answer;
  }
  if (!isPlainObject(answer)) return answer;
  let copy: Record<string, unknown> | undefined;
  for (const name in answer) {
    const value = answer[name];
    if (typeof value !== 'object' || name === CODED) continue;
    const translated = translate(value, audience);
    if (translated !== value) (copy ??= { ...answer })[name] = translated;
  }
  if (!(CODED in answer)) return (copy ?? answer) as Answer;
  const { [CODED]: messages, ...fields } = copy ?? answer;
  return { ...fields, ...textsOf(untouched(messages as Messages, fields), (text) => render(text, audience)) } as Answer;
}
