import { Global, Module, type DynamicModule } from '@nestjs/common';
import { BackgroundTasks } from './background-tasks.js';
import { ServiceLogger } from './service-logger.js';
import { Settings } from './settings.js';
import { Shutdown } from './shutdown.js';

@Global()
@Module({})
export class CoreModule {
  static forRoot(settings: Settings): DynamicModule {
    const providers = [{ provide: Settings, useValue: settings }, ServiceLogger, Shutdown, BackgroundTasks];
    return { module: CoreModule, providers, exports: providers };
  }
}
