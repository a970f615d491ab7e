// Each capability is a folder, and its list.ts names the files that declare its operations.
import * as audit from './audit/list.js';
import * as daily from './daily/list.js';
import * as decisions from './decisions/list.js';
import type { Operation } from './declaration/operation.js';
import * as indices from './indices/list.js';
import * as intraday from './intraday/list.js';
import * as monitoring from './monitoring/list.js';
import * as setUp from './setup/list.js';
import * as users from './users/list.js';
import * as webhooks from './webhooks/list.js';

/** The operations of each capability. The keys are the headings of the OpenAPI description. */
export const CAPABILITIES = {
  Indices: indices,
  'Setting up': setUp,
  'Every day': daily,
  'During the day': intraday,
  Webhooks: webhooks,
  Decisions: decisions,
  Audit: audit,
  Users: users,
  Service: monitoring,
} satisfies Record<string, Readonly<Record<string, Operation>>>;

export type Capability = keyof typeof CAPABILITIES;

/** Every operation, by name. */
export const operations = {
  ...indices,
  ...setUp,
  ...daily,
  ...intraday,
  ...webhooks,
  ...decisions,
  ...audit,
  ...users,
  ...monitoring,
};

/** The union of all operations, each with its own types. */
export type DeclaredOperation = (typeof operations)[keyof typeof operations];

export const operationsOf = (capability: Capability): Operation[] => Object.values<Operation>(CAPABILITIES[capability]);
