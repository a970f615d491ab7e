export { batchAfter, feed, PUBLICATION_FEEDS, type FeedBatch, type Feed, type FeedMessage } from './feeds/feed.js';
export { TICK_FEEDS } from './feeds/tick-feeds.js';
export { deliverMessages, deliverTo, queueMessages, resendMessage, type DeliveryRound } from './webhooks/dispatch.js';
export { OUTBOX_EVENTS, type WebhookTopic } from './webhooks/events.js';
export { MESSAGE_COLUMNS, messages } from './webhooks/outbox.js';
export {
  listWebhooks,
  removeWebhook,
  setWebhook,
  webhookRequestSchema,
  webhooks,
  type WebhookRequest,
} from './webhooks/webhooks.js';
