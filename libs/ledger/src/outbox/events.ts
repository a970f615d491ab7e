import { z } from 'zod';
import { hashSchema, nameSchema, positionSchema, reasonSchema, timeSchema } from '#basics';
import type { EventType } from '../history/event-type.js';

export const WEBHOOK_TOPICS = ['credit', 'close', 'notice', 'alert'] as const;
export type WebhookTopic = (typeof WEBHOOK_TOPICS)[number];

export const WEBHOOKS_TOPIC = 'webhooks';
/** With an empty key, so in order of position. Only the outbox itself reads it. */
export const OUTBOX_TOPIC = 'outbox';

export const webhookNameSchema = z
  .string()
  .regex(/^[A-Za-z0-9][\w.-]{0,59}$/, 'expected up to 60 letters, digits, ".", "_" and "-", such as data-vendor');

const webhookSchema = z.strictObject({
  name: webhookNameSchema,
  url: z.string(),
  topics: z.array(z.enum(WEBHOOK_TOPICS)).min(1),
  /** With either, the address is a manager's, and hears only of these funds or of those with this manager. */
  funds: z.array(nameSchema).min(1).optional(),
  manager: nameSchema.optional(),
  /** SHA-256 of the secret, which itself stays outside the log. */
  secretDigest: hashSchema,
});
export type WebhookData = z.infer<typeof webhookSchema>;

export const webhookSet: EventType<WebhookData> = {
  name: 'webhook-set',
  version: 1,
  schema: webhookSchema,
  tags: ({ name }) => [[WEBHOOKS_TOPIC, name]],
};

export const webhookRemoved: EventType<{ readonly name: string }> = {
  name: 'webhook-removed',
  version: 1,
  schema: z.strictObject({ name: webhookNameSchema }),
  tags: ({ name }) => [[WEBHOOKS_TOPIC, name]],
};

const messageSchema = z.strictObject({
  /** The same for every attempt, so that a receiver can drop a repeat. */
  id: z.string(),
  webhook: webhookNameSchema,
  type: z.string(),
  /** What it is about, for people. */
  subject: z.string(),
  /** The fund that it concerns, and that fund's manager. */
  fund: nameSchema.optional(),
  manager: nameSchema.optional(),
  /** The event that it tells of. A close or a public notice is read from there when it is sent. */
  source: positionSchema.optional(),
  data: z.record(z.string(), z.unknown()).optional(),
});
export type Message = z.infer<typeof messageSchema>;

function outboxEvent<Data extends object>(name: string, schema: z.ZodType<Data>): EventType<Data> {
  return { name, version: 1, schema, tags: () => [[OUTBOX_TOPIC, '']] };
}

export const messagesQueued = outboxEvent('messages-queued', z.strictObject({ messages: z.array(messageSchema) }));

const attempt = { message: z.string(), attempt: z.int().min(1) };

/** Until then no other node sends the message. If no outcome follows, the node died, and another takes over. */
export const deliveryClaimed = outboxEvent('delivery-claimed', z.strictObject({ ...attempt, until: timeSchema }));

const deliverySchema = z.strictObject({
  ...attempt,
  delivered: z.boolean(),
  /** The receiver's HTTP status, or else why there was none. */
  status: z.int().optional(),
  error: reasonSchema.optional(),
  bodyDigest: hashSchema,
  /** Left out of a failure that is the last. */
  retryAt: timeSchema.optional(),
});
export type Delivery = z.infer<typeof deliverySchema>;

export const deliveryRecorded = outboxEvent('delivery-recorded', deliverySchema);

export const messageRevived = outboxEvent('message-revived', z.strictObject({ message: z.string() }));

export const OUTBOX_EVENTS: readonly EventType[] = [
  ...[webhookSet, webhookRemoved],
  ...[messagesQueued, deliveryClaimed, deliveryRecorded, messageRevived],
];
