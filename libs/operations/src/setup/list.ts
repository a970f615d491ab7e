export * from './calendars.js';
export * from './define.js';
export * from './rule-books.js';
