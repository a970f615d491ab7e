import { LedgerError, message, seoulTime, worded, type Message } from '#basics';
import { digestOf } from '#log';
import { batches, draft, ledgerIdOf, type Ledger, type Plan, type View, type Written } from '#ledger';
import { bodyOf } from './body.js';
import { post } from './client.js';
import {
  deliveryClaimed,
  deliveryRecorded,
  messageRevived,
  messagesQueued,
  WEBHOOK_TOPICS,
  type WebhookMessage,
} from './events.js';
import { notificationsOf } from './notifications.js';
import { addressOf, Outbox, type QueuedMessage } from './outbox.js';
import { readSecret, secretFile, sha256, signedHeaders } from './secrets.js';
import { isSubscribed, webhooks, type Webhook } from './webhooks.js';

/**
 * The seconds to wait after each failed attempt, about a day and a half in all. After that the message is marked
 * failed.
 */
const RETRY_SECONDS = [5, 15, 60, 300, 900, 1800, 3600, 7200, 14_400, 28_800, 43_200, 43_200];
const TIMEOUT_MS = 10_000;
/**
 * How long a node has the sole right to send a message. It is well over the timeout, so only a dead or stalled node
 * loses it.
 */
const CLAIM_MS = 120_000;
const CAUSE = { command: 'webhook deliver' };

function newMessages(view: View, now: number): WebhookMessage[] {
  const all = webhooks(view);
  const outbox = Outbox.at(view);
  const ledger = ledgerIdOf(view);
  return WEBHOOK_TOPICS.flatMap((topic) => {
    const takers = all.flatMap((webhook) => {
      const since = webhook.since[topic];
      return since === undefined ? [] : [{ webhook, after: Math.max(since, outbox.lastQueued(webhook.name, topic)) }];
    });
    if (takers.length === 0) return [];
    return notificationsOf(view, topic, Math.min(...takers.map(({ after }) => after)), now).flatMap(
      ({ key, knownAt, data, type, subject, fund, manager, source }) =>
        takers
          .filter(({ webhook, after }) => knownAt > after && isSubscribed(webhook, { type, subject, fund, manager }))
          .map(({ webhook: { name, added } }) => ({
            id: `msg_${digestOf([ledger, name, added, type, key]).slice(0, 24)}`,
            webhook: name,
          }))
          .filter(({ id }) => !outbox.messages.has(id))
          .map((address) => ({ ...address, type, subject, fund, manager, source, data: data?.(view) })),
    );
  });
}

/**
 * Queues a message for each new event that a webhook subscribes to. Messages are derived from the log, so other
 * commands need not send any, and a crash cannot lose one.
 */
export function queueMessages(ledger: Ledger, actor: string): Promise<Written<{ queued: number }>> {
  return ledger.write(actor, (view, now) => {
    const fresh = [...new Map(newMessages(view, now).map((message) => [message.id, message])).values()];
    const drafts = [...batches(fresh)].map((messages) => draft(messagesQueued, { messages }, CAUSE));
    return { drafts, result: { queued: fresh.length } };
  });
}

const isUrgent = ({ message }: QueuedMessage): boolean => /^(credit|alert)\./.test(message.type);

/**
 * The next message that is due for a webhook. Credit notices and alerts go first, in any order. Closes and public
 * notices are sent strictly in order, so one that is failing holds back the rest.
 */
function nextFor(view: View, webhook: Webhook, now: number): QueuedMessage | undefined {
  const waiting = [...Outbox.at(view).pending].filter((queued) => addressOf([webhook], queued));
  const inOrder = waiting.find((queued) => !isUrgent(queued));
  return [...waiting.filter(isUrgent), ...(inOrder ? [inOrder] : [])].find(({ dueAt }) => dueAt <= now);
}

interface Claim {
  readonly id: string;
  readonly attempt: number;
  readonly retrySeconds: number | undefined;
  readonly url: string;
  readonly secret: string;
  readonly body: string;
}

function planClaim(
  view: View,
  name: string,
  keysFolder: string,
  now: number,
): Plan<{ claim?: Claim; warning?: Message }> {
  const webhook = webhooks(view).find((one) => one.name === name);
  const queued = webhook && nextFor(view, webhook, now);
  if (!webhook || !queued) return { drafts: [], result: {} };
  const secret = readSecret(keysFolder, webhook.secretDigest);
  if (secret === undefined) {
    const file = secretFile(keysFolder, webhook.secretDigest);
    const warning = message('webhook.secret-missing', { name, file });
    return { drafts: [], result: { warning } };
  }
  const { id } = queued.message;
  const attempt = queued.attempts + 1;
  const retrySeconds = RETRY_SECONDS[attempt - queued.spent - 1];
  return {
    drafts: [draft(deliveryClaimed, { message: id, attempt, until: seoulTime(now + CLAIM_MS) }, CAUSE)],
    result: { claim: { id, attempt, retrySeconds, url: webhook.url, secret, body: bodyOf(view, queued) } },
  };
}

interface DeliveryOptions {
  /** No further attempt begins once this is aborted. */
  readonly signal?: AbortSignal;
  readonly timeoutMs?: number;
}

export interface DeliveryRound {
  readonly delivered: number;
  readonly failed: number;
  readonly warnings: readonly string[];
}

type Attempts = Omit<DeliveryRound, 'warnings'> & { readonly warnings: readonly Message[] };

/** Each attempt is claimed in the log first, so that no other node makes it, and its outcome is recorded afterwards. */
async function attemptAll(ledger: Ledger, actor: string, name: string, options: DeliveryOptions): Promise<Attempts> {
  const round = { delivered: 0, failed: 0, warnings: [] as Message[] };
  const tried = new Set<string>();
  while (!options.signal?.aborted) {
    const { claim, warning } = await ledger.write(actor, (view, now) => planClaim(view, name, ledger.keysFolder, now));
    if (warning !== undefined) round.warnings.push(warning);
    if (claim === undefined) break;
    const { id, attempt, retrySeconds, url, secret, body } = claim;
    const headers = signedHeaders(secret, id, ledger.clock(), body);
    const outcome = await post(url, headers, body, AbortSignal.timeout(options.timeoutMs ?? TIMEOUT_MS));
    await ledger.write(actor, (_view, now) => {
      const retryAt =
        outcome.delivered || retrySeconds === undefined ? undefined : seoulTime(now + retrySeconds * 1000);
      const delivery = { message: id, attempt, ...outcome, bodyDigest: sha256(body), retryAt };
      return { drafts: [draft(deliveryRecorded, delivery, CAUSE)], result: {} };
    });
    round[outcome.delivered ? 'delivered' : 'failed'] += 1;
    if (!outcome.delivered)
      round.warnings.push(
        message('webhook.delivery-failed', { name, id, error: outcome.error, status: outcome.status }),
      );
    // A retry can fall due while other attempts are timing out. Stop at the first repeat, or the round might never end.
    if (tried.has(id)) break;
    tried.add(id);
  }
  return round;
}

/** Makes every attempt that is due for one webhook. */
export async function deliverTo(
  ledger: Ledger,
  actor: string,
  name: string,
  options: DeliveryOptions = {},
): Promise<DeliveryRound> {
  const { warnings, ...counts } = await attemptAll(ledger, actor, name, options);
  return { ...counts, ...worded({ warnings }) };
}

/** Queues new messages, and then delivers to all webhooks concurrently. */
export async function deliverMessages(
  ledger: Ledger,
  actor: string,
  options: DeliveryOptions = {},
): Promise<DeliveryRound & { queued: number }> {
  const { queued } = await queueMessages(ledger, actor);
  const names = await ledger.read((view) => webhooks(view).map(({ name }) => name));
  const rounds = await Promise.all(names.map((name) => attemptAll(ledger, actor, name, options)));
  const total = (count: 'delivered' | 'failed'): number => rounds.reduce((sum, round) => sum + round[count], 0);
  return {
    queued,
    delivered: total('delivered'),
    failed: total('failed'),
    ...worded({ warnings: rounds.flatMap(({ warnings }) => warnings) }),
  };
}

/** Makes a message due now, with a fresh set of retries, whether it has failed, is waiting or was delivered. */
export function resendMessage(ledger: Ledger, actor: string, id: string): Promise<Written<{ id: string }>> {
  return ledger.write(actor, (view, now) => {
    const queued = Outbox.at(view).find(id);
    if (!addressOf(webhooks(view), queued)) {
      throw new LedgerError('refused', message('webhook.no-longer-subscribed', { name: queued.message.webhook }));
    }
    const underWay = queued.state === 'pending' && (queued.dueAt === 0 || (queued.claimed && queued.dueAt > now));
    return {
      drafts: underWay ? [] : [draft(messageRevived, { message: id }, { command: 'webhook resend' })],
      result: { id },
    };
  });
}
