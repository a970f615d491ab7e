/** Each library imports only those before it, and only through their index. */
const LAYERS = [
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
const TESTS = '\\.spec\\.ts$|/testing/';

export default {
  forbidden: [
    ...LAYERS.map((layer, at) => ({
      name: `${layer}-imports-upward`,
      severity: 'error',
      from: { path: `^libs/${layer}/`, pathNot: TESTS },
      to: { path: ['^apps/', ...LAYERS.slice(at + 1).map((lower) => `^libs/${lower}/`)] },
    })),
    {
      name: 'log-knows-nothing-of-indices',
      severity: 'error',
      from: { path: '^libs/log/' },
      to: { path: '^libs/(bonds|engine)/' },
    },
    {
      name: 'through-the-index',
      severity: 'error',
      from: { path: '^((?:libs|apps)/[^/]+)/', pathNot: TESTS },
      to: { path: '^libs/', pathNot: ['^$1/', '^libs/[^/]+/src/index\\.ts$', '/(second-thread|log-file)\\.ts$'] },
    },
    { name: 'no-cycles', severity: 'error', from: {}, to: { circular: true } },
    { name: 'resolvable', severity: 'error', from: {}, to: { couldNotResolve: true } },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['index-ledger-source', 'import', 'require', 'node', 'default'],
    },
  },
};
