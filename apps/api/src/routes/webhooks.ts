import * as lib from '#operations';
import { flag, name } from '../routing/params.js';
import { query, task, type Route } from '../routing/route.js';

export const WEBHOOK_ROUTES: readonly Route[] = [
  // Not a cached query, since it also says which secrets this node has.
  task({
    method: 'GET',
    path: '/v1/webhooks',
    summary: 'The addresses that messages go to',
    right: 'administer',
    lane: 'queries',
    table: true,
    run: ({ ledger }) =>
      ledger.read((view) => ({
        json: { position: view.position },
        table: { columns: lib.WEBHOOK_COLUMNS, rows: lib.listWebhooks(view, ledger.keysFolder) },
      })),
  }),
  task({
    path: '/v1/webhooks',
    summary: 'Add an address or replace its settings. A new secret is in the answer, this once',
    right: 'administer',
    lane: 'urgent',
    body: lib.webhookRequestSchema,
    run: async ({ ledger, caller, body }) => ({ json: await lib.setWebhook(ledger, caller.name, body) }),
  }),
  task({
    path: '/v1/webhooks/:webhook/remove',
    summary: 'Stop sending to an address, and drop what waits for it',
    right: 'administer',
    lane: 'urgent',
    input: { webhook: name },
    run: async ({ ledger, caller, input }) => ({ json: await lib.removeWebhook(ledger, caller.name, input.webhook) }),
  }),
  query({
    path: '/v1/messages',
    summary: 'Every message of the outbox, with each attempt to deliver it',
    right: 'monitor',
    lane: 'queries',
    table: true,
    input: { webhook: name.optional(), undelivered: flag },
    answer: (view, filter) => ({ table: { columns: lib.MESSAGE_COLUMNS, rows: lib.messages(view, filter) } }),
  }),
  task({
    path: '/v1/messages/:id/resend',
    summary: 'Send a message again',
    right: 'operate',
    lane: 'urgent',
    input: { id: name },
    run: async ({ ledger, caller, input }) => ({ json: await lib.resendMessage(ledger, caller.name, input.id) }),
  }),
];
