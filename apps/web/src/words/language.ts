import { language } from '../core/language.js';

/** Each text is written in both languages where it is used, so neither can be left out. */
export const t = (en: string, ko: string): string => (language() === 'ko' ? ko : en);

export const counted = (count: number, one: string, many: string = `${one}s`): string =>
  `${count.toLocaleString('en-US')} ${count === 1 ? one : many}`;

export const nameOf = ({ name, name_ko }: { readonly name: string; readonly name_ko?: string }): string =>
  t(name, name_ko ?? name);

export type Option = readonly [value: string, label: string];

interface Glossary {
  (code: string): string;
  /** Every code with its words, for a list to choose from. */
  readonly options: () => Option[];
}

/** Makes a function that gives a code's label in the current language. A code that is not listed is shown as it is. */
export function glossary<Code extends string = string>(
  entries: Readonly<Record<Code, readonly [en: string, ko: string]>>,
): Glossary {
  const wordings = new Map<string, readonly [string, string]>(Object.entries(entries));
  const word = (code: string): string => {
    const wording = wordings.get(code);
    return wording ? t(...wording) : code;
  };
  return Object.assign(word, { options: () => [...wordings.keys()].map((code) => [code, word(code)] as const) });
}

/** The choice that filters nothing out. */
export const allOption = (): Option => ['', t('All', '전체')];
