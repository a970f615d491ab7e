import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** Whole processes and servers take the longest, whatever the size of their files. */
const SLOWEST_FIRST = [
  '/release/package.',
  '/release/manual.',
  '/test/console/',
  '/stores/',
  '/test/service/',
  '/apps/api/',
  '/test/',
];

/** Leaves the quick files for last, so that no core waits for one long file at the end. */
class SlowestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number =>
      [...SLOWEST_FIRST, ''].findIndex((part) => moduleId.slice(this.ctx.config.root.length).includes(part));
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  // `#engine` and its siblings resolve to the sources here, and to dist/ everywhere else.
  ssr: { resolve: { conditions: ['index-ledger-source', 'node'] } },
  test: {
    include: ['{apps,libs,test}/**/*.spec.ts'],
    setupFiles: ['test/support/set-up.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // One more than CI has cores, since many tests wait on servers and clocks.
    maxWorkers: 3,
    sequence: { sequencer: SlowestFirst },
    // No test mocks a module, and loading them all again for each file took a quarter of the run.
    isolate: false,
    restoreMocks: true,
  },
});
