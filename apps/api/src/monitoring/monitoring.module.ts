import { Module } from '@nestjs/common';
import { AuditModule } from '../audit/audit.module.js';
import { DailyModule } from '../daily/daily.module.js';
import { StreamsModule } from '../streams/streams.module.js';
import { HealthController } from './health.controller.js';
import { MetricsController } from './metrics.controller.js';
import { MetricsService } from './metrics.service.js';
import { MonitoringController } from './monitoring.controller.js';

/** The head of the log, health probes and metrics. */
@Module({
  imports: [AuditModule, DailyModule, StreamsModule],
  controllers: [MonitoringController, HealthController, MetricsController],
  providers: [MetricsService],
})
export class MonitoringModule {}
