import { Module } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { ThrottlerModule } from '@nestjs/throttler';
import { Settings } from '../core/settings.js';
import { AuthenticationGuard } from './authentication.guard.js';
import { AuthorizationGuard } from './authorization.guard.js';
import { RateLimitGuard, throttlerOptions } from './rate-limit.guard.js';

/** Every request passes these guards, in this order. */
@Module({
  imports: [ThrottlerModule.forRootAsync({ imports: [], useFactory: throttlerOptions, inject: [Settings] })],
  providers: [
    { provide: APP_GUARD, useClass: AuthenticationGuard },
    { provide: APP_GUARD, useClass: RateLimitGuard },
    { provide: APP_GUARD, useClass: AuthorizationGuard },
  ],
})
export class AccessModule {}
