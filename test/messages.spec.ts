import { describe, expect, it } from 'vitest';
import { CONSOLE } from '../apps/api/src/next-steps/console.js';
import { SERVICE } from '../apps/api/src/next-steps/service.js';
import { COMMAND_LINE } from '../apps/cli/src/next-steps/index.js';
import { CATALOGUE } from '../libs/basics/src/messages/catalogue/all.js';
import { STEPS } from '../libs/basics/src/messages/steps/all.js';
import { LIBRARY } from '../libs/operations/src/library/next-steps.js';
import { GENERAL, LANGUAGES, render, type FrontEnd, type Language } from '#basics';

const FRONT_ENDS: Record<string, FrontEnd> = { GENERAL, COMMAND_LINE, SERVICE, CONSOLE, LIBRARY };
const COMMAND_LINE_WORDS = /(?<![\w-]|curl )--[a-z]|index-ledger [a-z]+ |`index-ledger /;
const HANGUL = /[가-힣]/;
/** A next step may be nothing but the command, route or call to make. */
const ONLY_A_REQUEST = /^(?:`?index-ledger |POST \/|ledger\.)/;
/** What a wording leaves in its text when it has used a parameter wrongly. */
const DEBRIS = /undefined|\[object |NaN|\$\{/;

/** Every message and every next step, rendered with its example: `[code, text]`. */
function everyText(language: Language, frontEnd: FrontEnd): [string, string][] {
  return [
    ...Object.entries(CATALOGUE).map(([code, { example }]) => [
      code,
      render({ code, params: example }, { language, frontEnd }),
    ]),
    ...Object.entries(STEPS).map(([code, step]) => [code, (frontEnd.steps[code] ?? step)[language](step.example)]),
  ];
}

describe.each(Object.entries(FRONT_ENDS))('as %s words them', (_, frontEnd) => {
  it.each(LANGUAGES)('every code renders in %s', (language) => {
    expect(everyText(language, frontEnd).filter(([, text]) => text.trim() === '' || DEBRIS.test(text))).toEqual([]);
  });

  it('every Korean wording is Korean, unless it only joins its parameters', () => {
    const english = new Map(everyText('en', frontEnd));
    const hasOwnWords = (code: string) => {
      const given = Object.values((CATALOGUE[code] ?? STEPS[code]).example).flat();
      return /[a-z]{3}/i.test(
        given.reduce((text: string, value) => text.replaceAll(String(value), ''), english.get(code)),
      );
    };
    const korean = everyText('ko', frontEnd).filter(([, text]) => !ONLY_A_REQUEST.test(text));
    expect(korean.filter(([code, text]) => !HANGUL.test(text) && hasOwnWords(code))).toEqual([]);
  });

  if (frontEnd === COMMAND_LINE) return;
  it.each(LANGUAGES)('nothing in %s names a flag or a command', (language) => {
    const texts = everyText(language, frontEnd).filter(([code]) => !code.startsWith('cli.'));
    expect(texts.filter(([, text]) => COMMAND_LINE_WORDS.test(text))).toEqual([]);
  });
});

it.each([
  ['message', import.meta.glob('../libs/basics/src/messages/catalogue/*.ts', { eager: true }), CATALOGUE],
  ['next step', import.meta.glob('../libs/basics/src/messages/steps/*.ts', { eager: true }), STEPS],
])('each %s is declared once, in a file that is listed', (_, modules, all) => {
  const files = Object.entries(modules).filter(([path]) => !path.endsWith('/all.ts'));
  const tables = files.flatMap(([, exported]) => Object.values(exported).filter((value) => typeof value === 'object'));
  expect(tables.flatMap(Object.keys).sort()).toEqual(Object.keys(all).sort());
});
