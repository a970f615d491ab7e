import { z } from 'zod';
import * as delivery from '#delivery';
import { field, json, out, table, task } from '../declaration/index.js';

const { name, url, topics, funds, manager, newSecret } = delivery.webhookRequestSchema.shape;

const addressShape = {
  name: out.text,
  url: out.text,
  topics: out.list(topics.unwrap().element),
  funds: out.texts.optional(),
  manager: out.text.optional(),
};

// It is not a query, because it also says which secrets this node has.
export const webhooks = task({
  name: 'webhooks',
  summary: 'The addresses that messages go to',
  right: 'administer',
  command: 'webhook list',
  route: 'GET /v1/webhooks',
  localInput: () => ({ knownAt: field.knownAt }),
  output: table(
    () => z.object({ ...addressShape, can_sign: out.yesNo.describe('Whether this node has the secret to sign with') }),
    { totals: () => z.object({ position: out.position }) },
  ),
  pool: 'queries',
  handle: ({ knownAt }, { ledger }) =>
    ledger.read((view) => ({ position: view.position, rows: delivery.listWebhooks(view, ledger.keysFolder) }), knownAt),
});

export const setWebhook = task({
  name: 'setWebhook',
  summary: 'Add an address or replace its settings. A new secret is shown this once',
  right: 'administer',
  command: 'webhook set',
  route: 'POST /v1/webhooks',
  args: ['name', 'url'],
  input: () => ({
    name: name.describe('A short name for the receiver'),
    url: url.describe('Where its messages are posted'),
    topics: topics.describe("What it takes. Default: all, or `credit` for a manager's address"),
    funds: funds.describe("A manager's address: only these funds' notices"),
    manager: manager.describe("A manager's address: only the notices of funds with this manager"),
    newSecret: newSecret.describe('Replace its signing secret'),
  }),
  output: json(() => z.object({ ...addressShape, secret: out.text.optional(), warnings: out.texts, ...out.written })),
  pool: 'urgent',
  handle: (input, { ledger, caller }) => delivery.setWebhook(ledger, caller.name, input),
});

export const removeWebhook = task({
  name: 'removeWebhook',
  summary: 'Stop sending to an address, and drop what waits for it',
  right: 'administer',
  command: 'webhook remove',
  route: 'POST /v1/webhooks/:webhook/remove',
  args: ['webhook'],
  input: () => ({ webhook: field.name.describe("The address's name") }),
  output: json(() => z.object({ name: out.text, ...out.written })),
  pool: 'urgent',
  handle: ({ webhook }, { ledger, caller }) => delivery.removeWebhook(ledger, caller.name, webhook),
});
