/** The rooms, lowest first. A room may import only those before it in this list. */
const ROOMS = [
  'basics',
  'bonds',
  'engine',
  'log',
  'intake',
  'ledger',
  'market',
  'indices',
  'intraday',
  'governance',
  'audit',
  'delivery',
  'operations',
];

/** `verify` starts its second thread before it loads any room whole, so these two may be imported directly. */
const LOADED_EARLY = '^libs/(audit/src/verify/second-thread|ledger/src/storage/log-file)\\.ts$';

export default {
  forbidden: [
    ...ROOMS.map((room, at) => ({
      name: `room-order-${room}`,
      comment: 'Declare a port in this room, and let libs/operations supply it.',
      severity: 'error',
      from: { path: `^libs/${room}/` },
      to: { path: ['^apps/', ...ROOMS.slice(at + 1).map((later) => `^libs/${later}/`)] },
    })),
    {
      name: 'room-is-listed',
      comment: 'Give the new room its place in ROOMS.',
      severity: 'error',
      from: {},
      to: { path: '^libs/', pathNot: `^libs/(${ROOMS.join('|')})/` },
    },
    {
      name: 'log-knows-nothing-of-indices',
      severity: 'error',
      from: { path: '^libs/log/' },
      to: { path: '^libs/(bonds|engine)/' },
    },
    {
      name: 'through-the-index',
      comment: "Export it from the room's index.ts, and import it by the room's # name.",
      severity: 'error',
      from: { path: '^((?:libs|apps)/[^/]+)/' },
      to: { path: '^libs/', pathNot: ['^$1/', '^libs/[^/]+/src/index\\.ts$', LOADED_EARLY] },
    },
    { name: 'no-file-rings', severity: 'error', from: {}, to: { circular: true } },
    {
      // dependency-cruiser misses a ring that enters a folder by one of its subfolders and leaves it by another.
      name: 'no-folder-rings',
      comment: 'Folders side by side may not depend on each other. A folder and its own subfolders may.',
      severity: 'error',
      scope: 'folder',
      from: { path: '^(libs|apps)/' },
      to: { circular: true },
    },
    { name: 'resolvable', severity: 'error', from: {}, to: { couldNotResolve: true } },
  ],
  options: {
    // A spec drives a whole ledger to test one room, so it may import from any.
    exclude: { path: '^(libs|apps)/.*(\\.spec\\.tsx?$|/testing/)' },
    doNotFollow: { path: 'node_modules' },
    // Counts `import type` too.
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['index-ledger-source', 'import', 'require', 'node', 'default'],
    },
  },
};
