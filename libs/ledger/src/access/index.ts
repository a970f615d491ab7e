export { ROLES, type Role } from './events.js';
export * from './feed.js';
export * from './overview.js';
export * from './own-vote.js';
export * from './rights.js';
export * from './users.js';
export * from './visible.js';
