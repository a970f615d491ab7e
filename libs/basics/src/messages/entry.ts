export const LANGUAGES = ['en', 'ko'] as const;
export type Language = (typeof LANGUAGES)[number];

/** One text in both languages. `Tools` is whatever else its wordings may use, besides the parameters. */
export interface Entry<Params, Tools = unknown> {
  /** Sample parameters. They give the parameters their types, and the tests render every entry with them. */
  readonly example: Params;
  readonly en: (params: Params, tools: Tools) => string;
  readonly ko: (params: Params, tools: Tools) => string;
}

export type NoParams = Record<string, never>;

/** Declares an entry: two fixed texts, or sample parameters and a function for each language. */
export interface EntryMaker<Tools> {
  (en: string, ko: string): Entry<NoParams, Tools>;
  <Params extends object>(
    example: Params,
    en: (params: NoInfer<Params>, tools: Tools) => string,
    ko: (params: NoInfer<Params>, tools: Tools) => string,
  ): Entry<Params, Tools>;
}

/** An entry whose parameters are known only at run time. */
export type AnyEntry<Tools = unknown> = Pick<Entry<never, Tools>, Language>;

export function makeEntry(...parts: [string, string] | [object, AnyEntry['en'], AnyEntry['ko']]): object {
  if (parts.length === 2) return { example: {}, en: () => parts[0], ko: () => parts[1] };
  const [example, en, ko] = parts;
  return { example, en, ko };
}

/**
 * Declares a next step: advice in a message on what to do next. Its words must suit any front end, so they name no
 * flag, command, route or button.
 */
export const step = makeEntry as EntryMaker<unknown>;

/** In an example, marks a parameter that may be left out. */
export const optional = <Value>(example: Value): Value | undefined => example;

/** The arguments that follow a code: its parameters, unless it has none. */
export type ParamsArgument<Params> = NoParams extends Params ? [params?: Params] : [params: Params];

/** Lets a caller leave out the parameters that may be undefined. */
export type WithOptional<Params> = {
  readonly [Name in keyof Params as undefined extends Params[Name] ? never : Name]: Params[Name];
} & { readonly [Name in keyof Params as undefined extends Params[Name] ? Name : never]?: Params[Name] };
