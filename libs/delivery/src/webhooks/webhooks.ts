import { z } from 'zod';
import { english, groupBy, LedgerError, message, nameSchema, parseOrRefuse, worded } from '#basics';
import { canonicalJson } from '#log';
import { draft, isOfType, type Ledger, type View, type Written } from '#ledger';
import {
  WEBHOOK_TOPICS,
  webhookNameSchema,
  webhookRemoved,
  WEBHOOKS_TOPIC,
  webhookSet,
  type WebhookData,
  type WebhookMessage,
} from './events.js';
import { discardSecret, keepSecret, newSecret, readSecret, sha256 } from './secrets.js';

export interface Webhook extends WebhookData {
  /** The position at which it subscribed to each topic. Nothing earlier is sent to it. */
  readonly since: Readonly<Partial<Record<string, number>>>;
  /**
   * The position at which the webhook was added. It stays the same when the webhook's settings change, but not when the
   * webhook is removed and added again.
   */
  readonly added: number;
}

export function webhooks(view: View): Webhook[] {
  return [...groupBy(view.entries(WEBHOOKS_TOPIC), ({ key }) => key).values()].flatMap((entries) => {
    let current: Webhook | undefined;
    for (const { position } of entries) {
      const event = view.history.event(position);
      const before = current;
      if (!isOfType(event, webhookSet)) current = undefined;
      else {
        const since = Object.fromEntries(event.data.topics.map((topic) => [topic, before?.since[topic] ?? position]));
        current = { ...event.data, since, added: before?.added ?? position };
      }
    }
    return current ?? [];
  });
}

/** Throws if no webhook ever had this name. A removed one is accepted, since its messages are still on record. */
export function checkEverSet(view: View, name: string): void {
  if (view.entries(WEBHOOKS_TOPIC, name, name).length > 0) return;
  const names = webhooks(view).map((webhook) => webhook.name);

  throw new LedgerError('not-found', message('webhook.not-found', { name, names }));
}

/** Whether a webhook may receive a message. This is checked again at every attempt, since its settings can change. */
export function isSubscribed(
  { topics, funds, manager }: WebhookData,
  message: Omit<WebhookMessage, 'id' | 'webhook'>,
): boolean {
  if (!topics.some((topic) => message.type.startsWith(`${topic}.`))) return false;
  if (funds === undefined && manager === undefined) return true;
  return (funds?.includes(message.fund ?? '') ?? false) || (manager !== undefined && manager === message.manager);
}

const urlSchema = z
  .string()
  .max(2000)
  .refine((text) => /^https?:\/\/\S+$/i.test(text) && URL.canParse(text), {
    message: english(message('webhook.bad-url')),
    abort: true,
  })
  .refine((text) => !new URL(text).username && !new URL(text).password, english(message('webhook.password-in-url')));

export const webhookRequestSchema = z.strictObject({
  name: webhookNameSchema,
  url: urlSchema,
  topics: z
    .array(z.enum(WEBHOOK_TOPICS))
    .min(1)
    .optional()
    .describe("Default: all, or `credit` for a manager's address"),
  funds: z.array(nameSchema).min(1).max(1000).optional(),
  manager: nameSchema.optional(),
  newSecret: z.boolean().optional().describe('Replaces the secret of an address that has one'),
});
export type WebhookRequest = z.input<typeof webhookRequestSchema>;

type WebhookReport = Omit<WebhookData, 'secretDigest'> & {
  /** Present only when this call generated a new secret. The secret is never shown again. */
  readonly secret?: string;
  readonly warnings: readonly string[];
};

/** Adds a webhook or changes one. Its secret is generated here and saved in the keys folder. */
export async function setWebhook(
  ledger: Ledger,
  actor: string,
  request: WebhookRequest,
): Promise<Written<WebhookReport>> {
  const { newSecret: renew, ...given } = parseOrRefuse(
    webhookRequestSchema,
    request,
    message('webhook.the-webhook'),
    'usage',
  );
  const limited = given.funds !== undefined || given.manager !== undefined;
  const topics = WEBHOOK_TOPICS.filter((topic) => given.topics?.includes(topic) ?? (!limited || topic === 'credit'));
  if (limited && topics.some((topic) => topic !== 'credit')) {
    throw new LedgerError('usage', message('webhook.manager-takes-credit-only'));
  }
  const url = new URL(given.url);
  const exposed = url.protocol === 'http:' && !/^(localhost|127\.[\d.]+|\[::1\])$/.test(url.hostname);
  const warnings = exposed ? [message('webhook.unencrypted')] : [];
  const settings = { ...given, url: url.href, topics };
  const secret = newSecret();
  // Save the secret before the log refers to it, so that the log never has a webhook whose secret does not exist.
  keepSecret(ledger.keysFolder, secret);
  const { replaced, ...written } = await ledger.write(actor, (view) => {
    const before = webhooks(view).find(({ name }) => name === given.name);
    const fresh = before === undefined || renew === true;
    const data = { ...settings, secretDigest: fresh ? sha256(secret) : before.secretDigest };
    const same = before && canonicalJson({ ...before, since: undefined, added: undefined }) === canonicalJson(data);
    return {
      drafts: same ? [] : [draft(webhookSet, data, { command: 'webhook set' })],
      result: {
        ...settings,
        secret: fresh ? secret : undefined,
        ...worded({ warnings }),
        replaced: fresh ? before?.secretDigest : sha256(secret),
      },
    };
  });
  if (replaced !== undefined) discardSecret(ledger.keysFolder, replaced);
  return written;
}

/** Removes a webhook. Its undelivered messages are dropped. */
export async function removeWebhook(ledger: Ledger, actor: string, name: string): Promise<Written<{ name: string }>> {
  const { digest, ...written } = await ledger.write(actor, (view) => {
    checkEverSet(view, name);
    const found = webhooks(view).find((webhook) => webhook.name === name);
    const drafts = found ? [draft(webhookRemoved, { name }, { command: 'webhook remove' })] : [];
    return { drafts, result: { name, digest: found?.secretDigest } };
  });
  if (digest !== undefined) discardSecret(ledger.keysFolder, digest);
  return written;
}

type WebhookLine = Omit<WebhookData, 'secretDigest'> & {
  /** Whether this node has the webhook's secret. A node without it sends nothing to the webhook. */
  readonly can_sign: boolean;
};

export function listWebhooks(view: View, keysFolder: string): WebhookLine[] {
  return webhooks(view).map(({ name, url, topics, funds, manager, secretDigest }) => {
    return { name, url, topics, funds, manager, can_sign: readSecret(keysFolder, secretDigest) !== undefined };
  });
}
