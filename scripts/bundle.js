import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'rolldown';

/** Every command needs these. All other packages are loaded from node_modules, and only by the commands that use them. */
const INLINED = /^(zod|decimal\.js|commander|lru-cache)(\/|$)/;
/** The service and its threads run as compiled. */
const SERVICE = '/api/src/index.js';
/** Their modules do nothing but export, so a thread that imports a room's index need load only what it uses. */
const WITHOUT_SIDE_EFFECTS = /[\\/]libs[\\/](ledger|market|indices|intraday|governance|audit|delivery|operations)[\\/]/;

/** Replaces the module that works out the commands' usage with its value, so that `--help` loads no library. */
const inlineUsage = {
  name: 'inline-usage',
  async load(id) {
    if (!/[\\/]cli[\\/]src[\\/]usage\.js$/.test(id)) return null;
    const { USAGE } = await import(pathToFileURL(id).href);
    return `export const USAGE = JSON.parse(${JSON.stringify(JSON.stringify(USAGE))});`;
  },
};

const CATALOGUE_MODULE = 'dist/libs/basics/src/messages/catalogue/all.js';

/**
 * Most commands word no message, and compiling them all added about 5% to the time of `head`. So the catalogue is a
 * file of its own, loaded when an entry is first used. Fixed texts stay here, since schemas use them as they load.
 */
const lazyCatalogue = {
  name: 'lazy-catalogue',
  async load(id) {
    if (id !== resolve(CATALOGUE_MODULE)) return null;
    const { CATALOGUE } = await import(pathToFileURL(id).href);
    const entries = Object.entries(CATALOGUE).map(([code, { example, en, ko }]) => {
      const isFixed = Object.keys(example).length + en.length + ko.length === 0;
      return isFixed ? [code, en(), ko()] : [code];
    });
    return `
      import { createRequire } from 'node:module';
      let whole;
      const load = () => (whole ??= createRequire(import.meta.url)('./catalogue.cjs').CATALOGUE);
      export const CATALOGUE = {};
      for (const [code, en, ko] of JSON.parse(${JSON.stringify(JSON.stringify(entries))})) {
        const get = en === undefined ? () => load()[code] : () => ({ example: {}, en: () => en, ko: () => ko });
        Object.defineProperty(CATALOGUE, code, { get, enumerable: true });
      }`;
  },
};

// Finding and reading several hundred modules took longer than most commands do, so the compiled ones are joined.
await build({
  input: { main: 'dist/apps/cli/src/main.js', 'verify-worker': 'dist/libs/operations/src/verify-worker.js' },
  platform: 'node',
  plugins: [inlineUsage, lazyCatalogue],
  treeshake: { moduleSideEffects: (id) => (WITHOUT_SIDE_EFFECTS.test(id) ? false : undefined) },
  makeAbsoluteExternalsRelative: false,
  external: (id) => id.endsWith(SERVICE) || (/^[@a-z]/.test(id) && !id.startsWith('dist/') && !INLINED.test(id)),
  output: {
    dir: 'dist/cli',
    paths: (id) => (id.endsWith(SERVICE) ? `../apps${SERVICE}` : id),
    cleanDir: true,
    comments: { legal: true, jsdoc: false, annotation: false },
  },
});
await build({ input: CATALOGUE_MODULE, output: { file: 'dist/cli/catalogue.cjs', format: 'cjs', comments: false } });
