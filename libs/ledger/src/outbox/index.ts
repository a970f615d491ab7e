export * from './courier.js';
export type { WebhookTopic } from './events.js';
export { MESSAGE_COLUMNS, messages } from './outbox.js';
export {
  listWebhooks,
  removeWebhook,
  setWebhook,
  WEBHOOK_COLUMNS,
  webhookRequestSchema,
  webhooks,
} from './webhooks.js';
