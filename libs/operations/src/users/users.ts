import { z } from 'zod';
import * as governance from '#governance';
import type { Written } from '#ledger';
import { field, json, out, query, table, task } from '../declaration/index.js';

const { name, role, indices, funds } = governance.userSchema.shape;

const user = field.name.describe("The user's name");
const grant = {
  role: role.describe('What the user may do'),
  indices: indices.describe('Limit the token to these indices'),
  funds: funds.describe('Limit the token to these funds'),
};

const issued = json<Written<governance.IssuedToken>>(() =>
  z.object({
    name: out.text,
    role,
    limits: z.object({ indices: z.array(out.text), funds: z.array(out.text) }).optional(),
    token: out.text.describe('Shown this once. The ledger keeps only its hash'),
    ...out.written,
  }),
);

export const users = query({
  name: 'users',
  summary: 'The users, with their roles and limits',
  right: 'export',
  command: 'user list',
  route: 'GET /v1/users',
  output: table<governance.UserRow>(() =>
    z.object({
      name: out.text,
      role,
      status: z.enum(['active', 'revoked']),
      limited: out.yesNo,
      indices: out.text.optional().describe('Joined by "|"'),
      funds: out.text.optional().describe('Joined by "|"'),
      since: out.time,
      by: out.text,
    }),
  ),
  pool: 'event-loop',
  handle: (_, { view }) => governance.listUsers(view),
});

export const addUser = task({
  name: 'addUser',
  summary: 'Add a user. Their token is shown this once',
  right: 'administer',
  command: 'user add',
  route: 'POST /v1/users',
  args: ['name'],
  input: () => ({ name: name.describe('The name that their writes are recorded under'), ...grant }),
  output: issued,
  pool: 'urgent',
  handle: (input, { ledger, caller }) => governance.addUser(ledger, caller.name, input),
});

export const reissueToken = task({
  name: 'reissueToken',
  summary: 'Give a user a new token, and another role or limits if named. The old token ends',
  right: 'administer',
  command: 'user reissue',
  route: 'POST /v1/users/:user/reissue',
  args: ['user'],
  input: () => ({
    user,
    ...grant,
    role: role.optional().describe('What the user may do'),
    unlimited: field.flag.describe('Lift the limits'),
  }),
  output: issued,
  pool: 'urgent',
  handle: ({ user: name, ...changes }, { ledger, caller }) =>
    governance.reissueToken(ledger, caller.name, { ...changes, name }),
});

export const revokeToken = task({
  name: 'revokeToken',
  summary: "End a user's token, at once and on every node",
  right: 'administer',
  command: 'user revoke',
  route: 'POST /v1/users/:user/revoke',
  args: ['user'],
  input: () => ({ user, reason: field.reason }),
  output: json(() => z.object({ name: out.text, status: z.literal('revoked'), ...out.written })),
  pool: 'urgent',
  handle: (input, { ledger, caller }) => governance.revokeToken(ledger, caller.name, input.user, input.reason),
});
