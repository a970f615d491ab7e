import { Module } from '@nestjs/common';
import { IntradayController } from './intraday.controller.js';
import { TickScheduler } from './tick-scheduler.js';

/** Live inputs, ticks and funds' indicative values. */
@Module({ controllers: [IntradayController], providers: [TickScheduler] })
export class IntradayModule {}
