export * from './diff.js';
export * from './evidence.js';
export * from './explain.js';
export * from './proofs.js';
export * from './trail.js';
export * from './verify.js';
