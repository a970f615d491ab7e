import { Controller, Get, Header } from '@nestjs/common';
import { SkipThrottle } from '@nestjs/throttler';
import { Requires } from '../access/decorators.js';
import { Shutdown } from '../core/shutdown.js';
import { ReadModel } from '../ledger/read-model.js';
import { shuttingDown } from '../routing/problem.js';

/** Probes for a supervisor or a load balancer. They need no token, so they say nothing about the ledger. */
@Controller()
@SkipThrottle()
export class HealthController {
  constructor(
    private readonly readModel: ReadModel,
    private readonly shutdown: Shutdown,
  ) {}

  @Get('health')
  @Requires('public')
  @Header('cache-control', 'no-store')
  health(): object {
    return { status: 'ok' };
  }

  @Get('ready')
  @Requires('public')
  @Header('cache-control', 'no-store')
  async ready(): Promise<object> {
    if (this.shutdown.hasBegun) throw shuttingDown();
    await this.readModel.catchUp();
    return { status: 'ready' };
  }
}
