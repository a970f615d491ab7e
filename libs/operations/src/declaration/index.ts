// Everything that a file needs to declare an operation.
export * as field from './fields.js';
export { checkRange, checkReplacing } from './fields.js';
export { file, fileOptions, layout } from './file-fields.js';
export { requireRight } from './forbidden.js';
export { query, task } from './operation.js';
export { document, download, json, table } from './output.js';
export * as out from '../schemas/values.js';
