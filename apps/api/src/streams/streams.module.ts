import { Module } from '@nestjs/common';
import { EventStreams } from './event-streams.js';
import { StreamsController } from './streams.controller.js';

/** Publications and ticks as server-sent events. */
@Module({ controllers: [StreamsController], providers: [EventStreams], exports: [EventStreams] })
export class StreamsModule {}
