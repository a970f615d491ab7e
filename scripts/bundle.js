import { build } from 'rolldown';

/** Every command needs these. All other packages are loaded from node_modules, and only by the commands that use them. */
const INLINED = /^(zod|decimal\.js|commander)(\/|$)/;
/** The service and its threads run as compiled. */
const SERVICE = '/api/src/index.js';

// Finding and reading several hundred modules took longer than most commands do, so the compiled ones are joined.
await build({
  input: { main: 'dist/apps/cli/src/main.js', 'verify-worker': 'dist/libs/ledger/src/audit/verify-worker.js' },
  platform: 'node',
  makeAbsoluteExternalsRelative: false,
  external: (id) => id.endsWith(SERVICE) || (/^[@a-z]/.test(id) && !id.startsWith('dist/') && !INLINED.test(id)),
  output: {
    dir: 'dist/cli',
    paths: (id) => (id.endsWith(SERVICE) ? `../apps${SERVICE}` : id),
    cleanDir: true,
    comments: { legal: true, jsdoc: false, annotation: false },
  },
});
