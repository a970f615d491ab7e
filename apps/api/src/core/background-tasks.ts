import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import { messageOf } from '#basics';
import { Problem } from '../routing/problem.js';
import { ServiceLogger } from './service-logger.js';
import { Settings } from './settings.js';
import { Shutdown } from './shutdown.js';

/** Runs the work that a node does without being asked: following the log, scheduled closes, ticks and webhooks. */
@Injectable()
export class BackgroundTasks {
  private readonly loops: Promise<void>[] = [];

  constructor(
    private readonly settings: Settings,
    private readonly logger: ServiceLogger,
    private readonly shutdown: Shutdown,
    private readonly http: HttpAdapterHost,
  ) {}

  /**
   * Calls `task` until shutdown, pausing `pollMs` after each call. A failure is logged and the calls go on. They begin
   * once the server is listening, so a node that cannot get its port writes nothing.
   */
  repeat(name: string, task: () => Promise<void>): void {
    this.http.listen$.subscribe(() => this.loops.push(this.loop(name, task)));
  }

  /** Resolves after shutdown has begun, when the last call of each task has returned. */
  async finished(): Promise<void> {
    await Promise.all(this.loops);
  }

  private async loop(name: string, task: () => Promise<void>): Promise<void> {
    const { logger, shutdown } = this;
    let lastFailure: string | undefined;
    while (!shutdown.hasBegun) {
      try {
        await task();
        if (lastFailure !== undefined) logger.log('info', 'loop recovered', { loop: name });
        lastFailure = undefined;
      } catch (error) {
        const failure = messageOf(error instanceof Problem ? (error.cause ?? error) : error);
        // During an outage every call fails in the same way, and only the first is logged.
        if (failure !== lastFailure && !shutdown.hasBegun) {
          logger.log('error', 'loop failed', { loop: name, error: failure });
        }
        lastFailure = failure;
      }
      await sleep(this.settings.pollMs, undefined, { signal: shutdown.signal }).catch(() => undefined);
    }
  }
}
