// The flags that every command takes. `--version` loads this file, so it imports none of the libraries.
import { Option } from 'commander';
import type { Language } from '#basics';

const FORMATS = ['table', 'csv', 'json'] as const;
export type Format = (typeof FORMATS)[number];

const LANGUAGES: readonly Language[] = ['en', 'ko'];

export interface GlobalOptions {
  readonly ledger: string;
  readonly actor?: string;
  readonly format: Format;
  readonly lang: Language;
}

export const globalOptions = (): Option[] => [
  new Option('--ledger <location>', 'a folder, or an esdb:// or postgres:// URL')
    .env('INDEX_LEDGER')
    .default('./ledger'),
  new Option('--actor <name>', 'who is recorded as acting (default: the login name)').env('INDEX_LEDGER_ACTOR'),
  new Option('--format <format>', 'how results are printed').choices(FORMATS).default('table'),
  new Option('--lang <language>', 'the language of errors, holds and warnings')
    .choices(LANGUAGES)
    .env('INDEX_LEDGER_LANG')
    .default('en'),
];
