import { Controller } from '@nestjs/common';
import { Endpoint } from '../http/endpoint.decorator.js';
import { LOCAL_ROUTES } from '../routes/local.js';
import type { Answer } from '../routing/answer.js';
import { MetricsService } from './metrics.service.js';

@Controller()
export class MetricsController {
  constructor(private readonly metrics: MetricsService) {}

  @Endpoint(LOCAL_ROUTES.metrics)
  async scrape(): Promise<Answer> {
    return { text: await this.metrics.scrape() };
  }
}
