export * from './courier.js';
export { WEBHOOK_TOPICS, type WebhookTopic } from './events.js';
export { messages } from './outbox.js';
export {
  listWebhooks,
  removeWebhook,
  setWebhook,
  webhookRequestSchema,
  webhooks,
  type WebhookLine,
  type WebhookRequest,
} from './webhooks.js';
