import { Controller, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { indexIds } from '#indices';
import type { Caller } from '#governance';
import { PUBLICATION_FEEDS, TICK_FEEDS } from '#delivery';
import { CurrentCaller } from '../access/decorators.js';
import { Endpoint, ValidInput } from '../http/endpoint.decorator.js';
import { ReadModel } from '../ledger/read-model.js';
import { LOCAL_ROUTES } from '../routes/local.js';
import { unseen } from '../routing/problem.js';
import { EventStreams, type Subscription } from './event-streams.js';

@Controller()
export class StreamsController {
  constructor(
    private readonly streams: EventStreams,
    private readonly readModel: ReadModel,
  ) {}

  @Endpoint(LOCAL_ROUTES.stream)
  async publications(
    @ValidInput() subscription: Subscription,
    @CurrentCaller() caller: Caller,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    // A misspelt id is refused, or it would look like an index that publishes nothing.
    const known = await this.readModel.read(indexIds);
    for (const index of subscription.index ?? []) if (!known.includes(index)) throw unseen('index', index);
    await this.streams.serve(PUBLICATION_FEEDS, subscription, caller, reply);
  }

  @Endpoint(LOCAL_ROUTES.tickStream)
  ticks(
    @ValidInput() subscription: Subscription,
    @CurrentCaller() caller: Caller,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.streams.serve(TICK_FEEDS, subscription, caller, reply);
  }
}
