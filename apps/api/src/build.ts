import { readFileSync } from 'node:fs';

/** The build's folder. A thread cannot load TypeScript, so it runs the build even when a test runs the sources. */
export const DIST = new URL(import.meta.url.endsWith('.ts') ? '../../../dist/' : '../../../', import.meta.url);

export const VERSION = (JSON.parse(readFileSync(new URL('../package.json', DIST), 'utf8')) as { version: string })
  .version;
