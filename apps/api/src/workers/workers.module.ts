import { Global, Module, type OnApplicationShutdown } from '@nestjs/common';
import { SpoolFolder } from './spool-folder.js';
import { WorkerPools } from './worker-pools.js';

@Global()
@Module({ providers: [WorkerPools, SpoolFolder], exports: [WorkerPools, SpoolFolder] })
export class WorkersModule implements OnApplicationShutdown {
  constructor(
    private readonly workers: WorkerPools,
    private readonly spool: SpoolFolder,
  ) {}

  /**
   * Removes the spool folder only after the workers have ended, because a running job may still be reading its upload.
   */
  async onApplicationShutdown(): Promise<void> {
    await this.workers.closed();
    this.spool.remove();
  }
}
