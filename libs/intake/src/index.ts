export * from './contract.js';
export { csvLine } from './csv-line.js';
export { readDocument } from './document.js';
export { FILE_KINDS } from './kinds.js';
export { readOptionsSchema, type ReadOptions } from './options.js';
export { readRows } from './read-rows.js';
export { bufferSource, fileSource, stdinSource } from './source.js';
