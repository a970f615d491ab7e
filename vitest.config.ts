import { defineConfig } from 'vitest/config';

export default defineConfig({
  // `#engine` and its siblings resolve to the sources here, and to dist/ everywhere else.
  ssr: { resolve: { conditions: ['index-ledger-source', 'node'] } },
  test: {
    include: ['{apps,libs,test}/**/*.spec.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    // No test mocks a module, and loading them all again for each file took a quarter of the run.
    isolate: false,
    restoreMocks: true,
  },
});
