export * from './close.js';
export * from './facts.js';
export * from './import.js';
export * from './status.js';
