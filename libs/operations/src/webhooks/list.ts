export * from './addresses.js';
export * from './messages.js';
