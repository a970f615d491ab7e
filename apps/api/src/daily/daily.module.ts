import { Module } from '@nestjs/common';
import { CloseScheduler } from './close-scheduler.js';
import { DailyController } from './daily.controller.js';
import { ScheduleController } from './schedule.controller.js';

/** The daily cycle: importing files, and closing indices on request or on schedule. */
@Module({ controllers: [DailyController, ScheduleController], providers: [CloseScheduler], exports: [CloseScheduler] })
export class DailyModule {}
