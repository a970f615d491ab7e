import { Controller } from '@nestjs/common';
import { seoulTime } from '#basics';
import { Settings } from '../core/settings.js';
import { Endpoint } from '../http/endpoint.decorator.js';
import { LOCAL_ROUTES } from '../routes/local.js';
import type { Answer } from '../routing/answer.js';
import { CloseScheduler } from './close-scheduler.js';

@Controller()
export class ScheduleController {
  constructor(
    private readonly scheduler: CloseScheduler,
    private readonly settings: Settings,
  ) {}

  @Endpoint(LOCAL_ROUTES.schedule)
  async schedule(): Promise<Answer> {
    const now = this.settings.clock();
    const closes = await this.scheduler.nextCloses(now);
    const rows = closes.map(({ index, dueAt, overdue }) => ({ index, due_at: dueAt, overdue }));
    const json = { now: seoulTime(now), scheduled: this.settings.schedule };
    return { json, table: { columns: ['index', 'due_at', 'overdue'], rows } };
  }
}
