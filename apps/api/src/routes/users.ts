import { z } from 'zod';
import { reasonSchema } from '#basics';
import * as lib from '#operations';
import { name } from '../routing/params.js';
import { query, task, type Route } from '../routing/route.js';
import { LOCAL_ROUTES } from './local.js';

const administering = { right: 'administer', lane: 'urgent' } as const;

export const USER_ROUTES: readonly Route[] = [
  LOCAL_ROUTES.me,
  query({
    path: '/v1/users',
    summary: 'The users, with their roles and limits',
    right: 'export',
    table: true,
    answer: (view) => ({ table: lib.listUsers(view) }),
  }),
  task({
    ...administering,
    path: '/v1/users',
    summary: 'Add a user. The answer has the token, which is shown this once',
    body: lib.userSchema,
    run: async ({ ledger, caller, body }) => ({ json: await lib.addUser(ledger, caller.name, body) }),
  }),
  task({
    ...administering,
    path: '/v1/users/:user/reissue',
    summary: 'Give a user a new token, and another role or limits if named. The old token ends',
    input: { user: name },
    body: lib.reissueSchema.omit({ name: true }),
    run: async ({ ledger, caller, input, body }) => ({
      json: await lib.reissueToken(ledger, caller.name, { ...body, name: input.user }),
    }),
  }),
  task({
    ...administering,
    path: '/v1/users/:user/revoke',
    summary: "End a user's token, at once and on every node",
    input: { user: name },
    body: z.strictObject({ reason: reasonSchema.optional() }),
    run: async ({ ledger, caller, input, body }) => ({
      json: await lib.revokeToken(ledger, caller.name, input.user, body.reason),
    }),
  }),
];
