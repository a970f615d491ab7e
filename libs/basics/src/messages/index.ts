export * from './answers.js';
export { LANGUAGES, type Language } from './entry.js';
export * from './korean.js';
export * from './message.js';
export * from './stored.js';
export type { FrontEnd, StepCode, StepWordings } from './next-steps.js';
