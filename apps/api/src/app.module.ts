import { Module, type DynamicModule } from '@nestjs/common';
import { AccessModule } from './access/access.module.js';
import { AuditModule } from './audit/audit.module.js';
import { CoreModule } from './core/core.module.js';
import type { Settings } from './core/settings.js';
import { DailyModule } from './daily/daily.module.js';
import { DecisionsModule } from './decisions/decisions.module.js';
import { HttpModule } from './http/http.module.js';
import { IndicesModule } from './indices/indices.module.js';
import { IntradayModule } from './intraday/intraday.module.js';
import { LedgerModule } from './ledger/ledger.module.js';
import { MonitoringModule } from './monitoring/monitoring.module.js';
import { SetupModule } from './setup/setup.module.js';
import { StreamsModule } from './streams/streams.module.js';
import { UsersModule } from './users/users.module.js';
import { WebhooksModule } from './webhooks/webhooks.module.js';
import { WorkersModule } from './workers/workers.module.js';

/** What every capability relies on. */
const INFRASTRUCTURE = [WorkersModule, LedgerModule, HttpModule, AccessModule];

const CAPABILITIES = [
  IndicesModule,
  SetupModule,
  DailyModule,
  IntradayModule,
  WebhooksModule,
  DecisionsModule,
  AuditModule,
  UsersModule,
  MonitoringModule,
  StreamsModule,
];

@Module({ imports: [...INFRASTRUCTURE, ...CAPABILITIES] })
export class AppModule {
  static forRoot(settings: Settings): DynamicModule {
    return { module: AppModule, imports: [CoreModule.forRoot(settings)] };
  }
}
