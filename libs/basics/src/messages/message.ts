import { CATALOGUE } from './catalogue/all.js';
import type { AnyEntry, Language, ParamsArgument, WithOptional } from './entry.js';
import type { Advice, FrontEnd } from './next-steps.js';
import { STEPS } from './steps/all.js';

export type MessageCode = keyof typeof CATALOGUE;

/** An error, hold or warning before it is put into words. It is plain data, so it can be sent to another thread. */
export interface Message {
  readonly code: string;
  readonly params: Readonly<Record<string, unknown>>;
}

/** A message, or text that is the same in every language, such as the name of a file. */
export type Phrase = Message | string;

/** Wherever a wording takes text, the caller may give another message, which is rendered first. */
type Given<Value> = Value extends string
  ? string extends Value
    ? Phrase
    : Value
  : Value extends readonly (infer Item)[]
    ? readonly Given<Item>[]
    : Value;
type GivenParams<Params> = WithOptional<{ [Name in keyof Params]: Given<Params[Name]> }>;

export function message<Code extends MessageCode>(
  code: Code,
  ...[params]: ParamsArgument<GivenParams<(typeof CATALOGUE)[Code]['example']>>
): Message {
  return { code, params: params ?? {} };
}

/** Who is to read a message: in which language, and through which front end. */
export interface Audience {
  readonly language: Language;
  readonly frontEnd: FrontEnd;
}

/** The wording for text that belongs to no front end: logs, webhooks, and the `message` of an error as it is thrown. */
export const GENERAL: FrontEnd = {
  option: (name, value) => (value === undefined ? `\`${name}\`` : `\`${name}: ${value}\``),
  steps: {},
};

const isMessage = (value: unknown): value is Message =>
  typeof value === 'object' && value !== null && 'code' in value && 'params' in value;

function adviceFor({ language, frontEnd }: Audience): Advice {
  return {
    step(code, ...[params]) {
      const wording: AnyEntry = frontEnd.steps[code] ?? STEPS[code];
      return wording[language]((params ?? {}) as never, undefined);
    },
    option: (name, value) => frontEnd.option(name, value, language),
  };
}

export function render(text: Phrase, audience: Audience): string {
  if (typeof text === 'string') return text;
  const { code, params } = text;
  const rendered = (value: unknown): unknown =>
    Array.isArray(value) ? value.map(rendered) : isMessage(value) ? render(value, audience) : value;
  const texts = Object.fromEntries(Object.entries(params).map(([name, value]) => [name, rendered(value)]));
  const wording: AnyEntry<Advice> = CATALOGUE[code as MessageCode];
  return wording[audience.language](texts as never, adviceFor(audience));
}

let fixedMessages: Map<string, Message> | undefined;

/**
 * Finds the message without parameters whose English is `text`. A zod schema can hold only a message's text, and this
 * recovers the message so that it can be translated.
 */
export function messageWithText(text: string): Message | undefined {
  fixedMessages ??= new Map(
    Object.entries(CATALOGUE)
      .filter(([, { example }]) => Object.keys(example).length === 0)
      .map(([code]) => [english({ code, params: {} }), { code, params: {} }]),
  );
  return fixedMessages.get(text);
}

/** A message in English, with the general wording of its next steps. */
export const english = (text: Phrase): string => render(text, { language: 'en', frontEnd: GENERAL });
