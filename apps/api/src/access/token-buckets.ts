import type { ThrottlerStorage } from '@nestjs/throttler';
import { LRUCache } from 'lru-cache';

const BURST_SECONDS = 5;
const MOST_KEYS = 10_000;

type Usage = Awaited<ReturnType<ThrottlerStorage['increment']>>;

interface Bucket {
  tokens: number;
  filledAt: number;
}

/**
 * A token bucket for each key. It refills steadily at the limit and holds five seconds' worth, which allows a burst.
 * It runs on real time, whatever clock the ledger has.
 *
 * The throttler's own storage is a sliding window, which cannot express that. Set to 1,000 requests in five seconds,
 * it told a client that had spent its burst to wait five seconds, where a bucket admits the next request after 5 ms.
 * It also filters a list of all recent requests each time, which took 19 µs a request at that limit.
 */
export class TokenBuckets implements ThrottlerStorage {
  private readonly buckets = new LRUCache<string, Bucket>({ max: MOST_KEYS });

  /** Takes one token, if there is one. `limit` tokens are added in every `ttl` milliseconds. */
  increment(key: string, ttl: number, limit: number): Promise<Usage> {
    const perSecond = (limit * 1000) / ttl;
    const capacity = Math.max(1, perSecond * BURST_SECONDS);
    const now = performance.now();
    const bucket = this.buckets.get(key) ?? { tokens: capacity, filledAt: now };
    const available = Math.min(capacity, bucket.tokens + ((now - bucket.filledAt) / 1000) * perSecond);
    const isBlocked = available < 1;
    const tokens = isBlocked ? available : available - 1;
    this.buckets.set(key, { tokens, filledAt: now });
    return Promise.resolve({
      isBlocked,
      totalHits: Math.ceil(capacity - tokens),
      timeToExpire: Math.ceil((capacity - tokens) / perSecond),
      timeToBlockExpire: isBlocked ? Math.ceil((1 - tokens) / perSecond) : 0,
    });
  }
}
