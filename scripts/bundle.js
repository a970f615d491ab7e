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

// Finding and reading several hundred modules took longer than most commands do, so the compiled ones are joined.
await build({
  input: { main: 'dist/apps/cli/src/main.js', 'verify-worker': 'dist/libs/operations/src/verify-worker.js' },
  platform: 'node',
  plugins: [inlineUsage],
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
