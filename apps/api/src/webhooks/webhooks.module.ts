import { Module } from '@nestjs/common';
import { WebhookDispatcher } from './webhook-dispatcher.js';
import { WebhooksController } from './webhooks.controller.js';

/** Managing webhooks, and sending their messages. */
@Module({ controllers: [WebhooksController], providers: [WebhookDispatcher] })
export class WebhooksModule {}
