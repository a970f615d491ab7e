export * from './canonical.js';
export * from './chain.js';
export * from './envelope.js';
export * from './hash.js';
export * from './merkle.js';
export * from './store.js';
export * from './stores/remote.js';
export * from './stores/sqlite.js';
