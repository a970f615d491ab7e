import { z } from 'zod';
import * as delivery from '#delivery';
import { field, json, out, query, table, task } from '../declaration/index.js';

export const messages = query({
  name: 'messages',
  summary: 'Every message of the outbox, with each attempt to deliver it',
  right: 'monitor',
  command: 'webhook messages',
  route: 'GET /v1/messages',
  input: () => ({
    webhook: field.name.optional().describe('Only those for this address'),
    undelivered: field.flag.describe('Leave out those that were delivered'),
  }),
  output: table(
    () =>
      z.object({
        id: out.text,
        webhook: out.text,
        type: out.text,
        subject: out.text,
        queued: out.time,
        state: z.enum(['pending', 'delivered', 'failed', 'dropped']),
        attempts: out.count,
        last_answer: z.union([out.count, out.text]).optional().describe('An HTTP status, or why there was none'),
        next_attempt: out.time.optional(),
        deliveries: out.list(
          z.object({
            message: out.text,
            attempt: out.count,
            delivered: out.yesNo,
            status: out.count.optional(),
            error: out.text.optional(),
            position: out.position,
            time: out.time,
            body_digest: out.hash,
            retry_at: out.time.optional(),
          }),
        ),
      }),
    { columns: delivery.MESSAGE_COLUMNS },
  ),
  handle: (input, { view }) => ({ rows: delivery.messages(view, input) }),
});

export const deliverMessages = task({
  name: 'deliverMessages',
  summary: 'Send what is due now, as `serve` does by itself',
  right: 'operate',
  command: 'webhook deliver',
  output: json(() => z.object({ queued: out.count, delivered: out.count, failed: out.count, warnings: out.texts })),
  handle: (_, { ledger, caller }) => delivery.deliverMessages(ledger, caller.name),
});

export const resendMessage = task({
  name: 'resendMessage',
  summary: 'Send a message again',
  right: 'operate',
  command: 'webhook resend',
  route: 'POST /v1/messages/:id/resend',
  args: ['id'],
  input: () => ({ id: field.name.describe("A message's id") }),
  output: json(() => z.object({ id: out.text, ...out.written })),
  pool: 'urgent',
  handle: ({ id }, { ledger, caller }) => delivery.resendMessage(ledger, caller.name, id),
});
