import type { Language } from '#governance';
import { amend, param } from './address.js';
import { readStored, writeStored } from './store.js';

let preferred: string = readStored('localStorage', 'language') ?? navigator.language;

/** The language in the URL, so that a shared link reads the same; else the one last chosen; else the browser's. */
export const language = (): Language => (/^ko\b/.test(param('lang') ?? preferred) ? 'ko' : 'en');

export function chooseLanguage(lang: Language): void {
  preferred = lang;
  writeStored('localStorage', 'language', lang);
  amend({ lang });
}
