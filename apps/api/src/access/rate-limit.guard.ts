import { Injectable, type ExecutionContext } from '@nestjs/common';
import { ThrottlerGuard, type ThrottlerLimitDetail, type ThrottlerModuleOptions } from '@nestjs/throttler';
import { message } from '#basics';
import type { Settings } from '../core/settings.js';
import { Problem } from '../routing/problem.js';
import { requestOf } from './decorators.js';
import { TokenBuckets } from './token-buckets.js';

const FAILURES_A_SECOND = 20;

/**
 * Requests with a valid token are counted by user name. Only those without one are counted by IP address, so that
 * nobody can lock out a colleague behind the same proxy.
 */
export function throttlerOptions({ rateLimit }: Settings): ThrottlerModuleOptions {
  const limit = (context: ExecutionContext): number =>
    requestOf(context).caller ? rateLimit : Math.min(rateLimit, FAILURES_A_SECOND);
  return {
    throttlers: [{ ttl: 1000, limit }],
    storage: new TokenBuckets(),
    skipIf: () => rateLimit === 0,
    getTracker(_, context) {
      const { caller, ip } = requestOf(context);
      return caller ? `user ${caller.name}` : `address ${ip}`;
    },
    // One allowance covers all routes. By default each route would have its own.
    generateKey: (_, tracker) => tracker,
    setHeaders: false,
  };
}

/** Refuses with the service's own problem document, from which `ProblemFilter` sets Retry-After. */
@Injectable()
export class RateLimitGuard extends ThrottlerGuard {
  protected override throwThrottlingException(_: ExecutionContext, detail: ThrottlerLimitDetail): Promise<void> {
    const { limit, timeToBlockExpire: retryAfter } = detail;
    throw new Problem('rate-limited', message('request.rate-limited', { limit }), { retryAfter });
  }
}
