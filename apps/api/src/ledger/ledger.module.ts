import { Global, Module, type OnApplicationShutdown } from '@nestjs/common';
import { Ledger } from '#ledger';
import { connectLedger } from '#operations';
import { BackgroundTasks } from '../core/background-tasks.js';
import { Settings } from '../core/settings.js';
import { ReadModel } from './read-model.js';

const openLedger = ({ ledger, clock, cacheFolder, keysFolder }: Settings): Promise<Ledger> =>
  connectLedger(ledger, { clock, cacheFolder, keysFolder });

/** Exports only the read model. A write would block the main thread, so writes go through `WorkerPools`. */
@Global()
@Module({
  providers: [{ provide: Ledger, useFactory: openLedger, inject: [Settings] }, ReadModel],
  exports: [ReadModel],
})
export class LedgerModule implements OnApplicationShutdown {
  constructor(
    private readonly ledger: Ledger,
    private readonly tasks: BackgroundTasks,
  ) {}

  async onApplicationShutdown(): Promise<void> {
    await this.tasks.finished();
    await this.ledger.close();
  }
}
