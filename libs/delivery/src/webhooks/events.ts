import { z } from 'zod';
import {
  counted,
  english,
  hashSchema,
  listed,
  message,
  nameSchema,
  positionSchema,
  reasonSchema,
  timeSchema,
} from '#basics';
import type { EventSummary, EventType } from '#ledger';

export const WEBHOOK_TOPICS = ['credit', 'close', 'notice', 'alert'] as const;
export type WebhookTopic = (typeof WEBHOOK_TOPICS)[number];

export const WEBHOOKS_TOPIC = 'webhooks';
/** Its entries all have an empty key, so they are in order of position. Only `Outbox` reads it. */
export const OUTBOX_TOPIC = 'outbox';

export const webhookNameSchema = z.string().regex(/^[A-Za-z0-9][\w.-]{0,59}$/, english(message('webhook.bad-name')));

const webhookSchema = z.strictObject({
  name: webhookNameSchema,
  url: z.string(),
  topics: z.array(z.enum(WEBHOOK_TOPICS)).min(1),
  /**
   * If either is set, the webhook belongs to a fund manager, and receives only notices about those funds or that
   * manager's funds.
   */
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
  summarise({ name, url, topics, funds = [], manager }) {
    // Only the host is shown, since the rest of an address may hold the receiver's key.
    const host = URL.canParse(url) ? new URL(url).host : 'an unreadable address';
    const only = listed([...funds, ...(manager ? [`the funds of ${manager}`] : [])], 10) || undefined;
    return {
      summary: `Set the webhook ${name} at ${host} to hear of ${listed(topics)}${only ? `, for ${only}` : ''}`,
      values: { name, host, topics: topics.join(', '), only },
    };
  },
};

export const webhookRemoved: EventType<{ readonly name: string }> = {
  name: 'webhook-removed',
  version: 1,
  schema: z.strictObject({ name: webhookNameSchema }),
  tags: ({ name }) => [[WEBHOOKS_TOPIC, name]],
  summarise: (data) => ({ summary: `Removed the webhook ${data.name}`, values: data }),
};

const messageSchema = z.strictObject({
  /** The same for every attempt, so that a receiver can drop a repeat. */
  id: z.string(),
  webhook: webhookNameSchema,
  type: z.string(),
  /** A short description of what the message is about, for people to read. */
  subject: z.string(),
  /** The fund that it concerns, and that fund's manager. */
  fund: nameSchema.optional(),
  manager: nameSchema.optional(),
  /**
   * The position of the event that it reports. The body of a close or public notice is built from that event when it is
   * sent.
   */
  source: positionSchema.optional(),
  data: z.record(z.string(), z.unknown()).optional(),
});
export type WebhookMessage = z.infer<typeof messageSchema>;

function outboxEvent<Data extends object>(
  name: string,
  schema: z.ZodType<Data>,
  summarise: (data: Data) => EventSummary,
): EventType<Data> {
  return { name, version: 1, schema, tags: () => [[OUTBOX_TOPIC, '']], summarise };
}

export const messagesQueued = outboxEvent(
  'messages-queued',
  z.strictObject({ messages: z.array(messageSchema) }),
  ({ messages }) => {
    const webhooks = [...new Set(messages.map(({ webhook }) => webhook))];
    const whom = webhooks.length > 0 ? ` for ${listed(webhooks, 5)}` : '';
    return {
      summary: `Queued ${counted(messages.length, 'message')}${whom}`,
      values: { messages: messages.length, webhooks: webhooks.join(', ') },
    };
  },
);

const attempt = { message: z.string(), attempt: z.int().min(1) };

/**
 * A node's claim to send a message. No other node sends it before `until`. If no outcome is recorded by then, another
 * node takes over.
 */
export const deliveryClaimed = outboxEvent(
  'delivery-claimed',
  z.strictObject({ ...attempt, until: timeSchema }),
  (data) => ({ summary: `Began attempt ${data.attempt} to deliver message ${data.message}`, values: data }),
);

const deliverySchema = z.strictObject({
  ...attempt,
  delivered: z.boolean(),
  /** The receiver's HTTP status, or else why there was none. */
  status: z.int().optional(),
  error: reasonSchema.optional(),
  bodyDigest: hashSchema,
  /** When to try again. Left out after a success, or after the last allowed failure. */
  retryAt: timeSchema.optional(),
});
export type Delivery = z.infer<typeof deliverySchema>;

export const deliveryRecorded = outboxEvent(
  'delivery-recorded',
  deliverySchema,
  ({ message, attempt, delivered, status, error, retryAt }) => {
    const reason = error ?? (status === undefined ? undefined : `HTTP ${status}`);
    const why = reason === undefined ? '' : `: ${reason}`;
    const next = delivered ? '' : retryAt ? `. Next attempt at ${retryAt}` : '. Given up';
    return {
      summary: `${delivered ? 'Delivered' : 'Failed to deliver'} message ${message} at attempt ${attempt}${why}${next}`,
      values: { message, attempt, delivered, status, error, retryAt },
    };
  },
);

export const messageRevived = outboxEvent('message-revived', z.strictObject({ message: z.string() }), (data) => ({
  summary: `Queued message ${data.message} again`,
  values: data,
}));

export const OUTBOX_EVENTS: readonly EventType[] = [
  ...[webhookSet, webhookRemoved],
  ...[messagesQueued, deliveryClaimed, deliveryRecorded, messageRevived],
];
