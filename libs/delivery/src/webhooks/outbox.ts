import { LedgerError, message, partitionPoint, seoulTime, type SeoulTime } from '#basics';
import { isOfType, type Recorded, type View } from '#ledger';
import {
  deliveryClaimed,
  deliveryRecorded,
  messageRevived,
  messagesQueued,
  OUTBOX_TOPIC,
  type Delivery,
  type WebhookMessage,
} from './events.js';
import { checkEverSet, isSubscribed, webhooks, type Webhook } from './webhooks.js';

export interface QueuedMessage {
  readonly message: WebhookMessage;
  readonly position: number;
  readonly queuedAt: number;
  state: 'pending' | 'delivered' | 'failed';
  /** The number of attempts claimed so far. */
  attempts: number;
  /** The value of `attempts` when the message was last resent. Retries are counted from there. */
  spent: number;
  /** When it may next be claimed. */
  dueAt: number;
  /** Whether the last claim has no outcome yet. */
  claimed: boolean;
  readonly deliveries: (Delivery & { readonly position: number; readonly time: SeoulTime })[];
}

/** Every message and what became of it, folded from the log. */
export class Outbox {
  /** Both collections are in the order queued. */
  readonly messages = new Map<string, QueuedMessage>();
  readonly pending = new Set<QueuedMessage>();
  private readonly queuedThrough = new Map<string, number>();
  private through = 0;

  /** The outbox at a view's position. It is cached and read forward, so repeated calls read only new events. */
  static at(view: View): Outbox {
    const kept = view.history.projection(OUTBOX_TOPIC, () => new Outbox());
    const outbox = kept.through <= view.position ? kept : new Outbox();
    const { entries } = view.history.topic(OUTBOX_TOPIC);
    for (const { position } of entries.slice(partitionPoint(entries, (entry) => entry.position <= outbox.through))) {
      if (position > view.position) break;
      outbox.apply(view.history.event(position));
      outbox.through = position;
    }
    return outbox;
  }

  find(id: string): QueuedMessage {
    const queued = this.messages.get(id);
    if (queued) return queued;
    throw new LedgerError('not-found', message('webhook.message-not-found', { id }));
  }

  /**
   * The position of the event behind the last close or public notice that was queued for a webhook. These messages are
   * queued in log order, so the topic's earlier events need not be looked at again.
   */
  lastQueued(webhook: string, topic: string): number {
    return this.queuedThrough.get(`${webhook} ${topic}`) ?? 0;
  }

  private apply(event: Recorded): void {
    const { position } = event;
    const at = Date.parse(event.recordedAt);
    if (isOfType(event, messagesQueued)) {
      for (const message of event.data.messages) {
        const fresh = { attempts: 0, spent: 0, dueAt: 0, claimed: false, deliveries: [] };
        const queued: QueuedMessage = { message, position, queuedAt: at, state: 'pending', ...fresh };
        this.messages.set(message.id, queued);
        this.pending.add(queued);
        const [topic] = message.type.split('.');
        if (message.data === undefined) this.queuedThrough.set(`${message.webhook} ${topic}`, message.source ?? 0);
      }
    } else if (isOfType(event, deliveryClaimed)) {
      const { message, attempt, until } = event.data;
      Object.assign(this.find(message), { attempts: attempt, dueAt: Date.parse(until), claimed: true });
    } else if (isOfType(event, deliveryRecorded)) {
      this.record({ ...event.data, position, time: seoulTime(at) });
    } else if (isOfType(event, messageRevived)) {
      const queued = this.find(event.data.message);
      this.pending.add(Object.assign(queued, { state: 'pending', spent: queued.attempts, dueAt: 0 }));
    }
  }

  private record(delivery: QueuedMessage['deliveries'][number]): void {
    const queued = this.find(delivery.message);
    queued.deliveries.push(delivery);
    // Ignore a late failure from an earlier attempt: another node has since claimed the message.
    if (queued.state === 'delivered' || (!delivery.delivered && delivery.attempt < queued.attempts)) return;
    queued.claimed = false;
    if (delivery.retryAt !== undefined) queued.dueAt = Date.parse(delivery.retryAt);
    else {
      queued.state = delivery.delivered ? 'delivered' : 'failed';
      this.pending.delete(queued);
    }
  }
}

/** The webhook to send a message to, or undefined if it has been removed or no longer subscribes to such messages. */
export function addressOf(all: readonly Webhook[], { message, position }: QueuedMessage): Webhook | undefined {
  return all.find(
    (webhook) => webhook.name === message.webhook && webhook.added < position && isSubscribed(webhook, message),
  );
}

type DeliveryLine = Omit<QueuedMessage['deliveries'][number], 'bodyDigest' | 'retryAt'> & {
  readonly body_digest: string;
  readonly retry_at?: SeoulTime;
};

export const MESSAGE_COLUMNS = [
  'id',
  'webhook',
  'type',
  'subject',
  'queued',
  'state',
  'attempts',
  'last_answer',
  'next_attempt',
];

interface MessageLine extends Pick<WebhookMessage, 'id' | 'webhook' | 'type' | 'subject'> {
  readonly queued: SeoulTime;
  readonly state: QueuedMessage['state'] | 'dropped';
  readonly attempts: number;
  /** The receiver's last HTTP status, or else why there was none. */
  readonly last_answer?: number | string;
  readonly next_attempt?: SeoulTime;
  readonly deliveries: readonly DeliveryLine[];
}

/** The messages in the order queued, each with every attempt that has an outcome. */
export function messages(
  view: View,
  filter: { readonly webhook?: string; readonly undelivered?: boolean } = {},
): MessageLine[] {
  // Refuse an unknown name, since an empty list would suggest that nothing is waiting.
  if (filter.webhook !== undefined) checkEverSet(view, filter.webhook);
  const all = webhooks(view);
  return [...Outbox.at(view).messages.values()]
    .filter(
      ({ message, state }) =>
        (filter.webhook ?? message.webhook) === message.webhook && !(filter.undelivered && state === 'delivered'),
    )
    .map((queued) => {
      const { id, webhook, type, subject } = queued.message;
      const state = queued.state === 'pending' && !addressOf(all, queued) ? 'dropped' : queued.state;
      const next_attempt = state === 'pending' && queued.dueAt > 0 ? seoulTime(queued.dueAt) : undefined;
      const { attempts, deliveries } = queued;
      return {
        id,
        webhook,
        type,
        subject,
        queued: seoulTime(queued.queuedAt),
        state,
        attempts,
        last_answer: deliveries.at(-1)?.status ?? deliveries.at(-1)?.error,
        next_attempt,
        deliveries: deliveries.map(({ bodyDigest: body_digest, retryAt: retry_at, ...rest }) => ({
          ...rest,
          body_digest,
          retry_at,
        })),
      };
    });
}
