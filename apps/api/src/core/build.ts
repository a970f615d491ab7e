import { readFileSync } from 'node:fs';

/** The folder of compiled code. Worker threads cannot load TypeScript, so they run from here even in a test. */
export const DIST = new URL(import.meta.url.endsWith('.ts') ? '../../../../dist/' : '../../../../', import.meta.url);

export const VERSION = (JSON.parse(readFileSync(new URL('../package.json', DIST), 'utf8')) as { version: string })
  .version;
