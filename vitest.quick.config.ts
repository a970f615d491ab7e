import { defineConfig } from 'vitest/config';
import whole from './vitest.config.js';

/** Specs that take more than about three seconds of processor time each. */
const SLOW = [
  '**/properties.spec.ts',
  'libs/audit/src/transfer/transfer.spec.ts',
  'libs/audit/src/verify/verify.spec.ts',
  'libs/indices/src/closing/shortcuts.spec.ts',
  'libs/intake/src/formats/formats.spec.ts',
  'libs/intake/src/published-files.spec.ts',
  'libs/intraday/src/credit-events.spec.ts',
  'libs/intraday/src/ticks.spec.ts',
  'libs/indices/src/closing/coupons.spec.ts',
];

/** The stores' specs start database servers, and other processes that need the build. */
const STORES = 'libs/log/src/stores/**';

/** `npm run test:quick`: the specs that run from the sources alone, with no build, server or browser. */
export default defineConfig({
  ...whole,
  test: {
    ...whole.test,
    include: [
      '{libs,apps/web}/**/*.spec.ts',
      'test/messages.spec.ts',
      'test/release/{fixtures,links,surface/openapi}.spec.ts',
    ],
    exclude: [...SLOW, STORES],
    // None of these waits for a server, so a worker for each core is enough.
    maxWorkers: '100%',
  },
});
