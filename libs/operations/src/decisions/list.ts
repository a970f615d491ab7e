export * from './committee.js';
export * from './decisions.js';
export * from './notices.js';
export * from './propose.js';
export * from './votes.js';
