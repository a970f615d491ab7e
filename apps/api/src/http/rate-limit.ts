import { RecentlyUsed } from '#basics';
import { Problem } from '../routing/problem.js';

const BURST_SECONDS = 5;
const MOST_KEYS = 10_000;

/** A token bucket for each key. It runs on real time, whatever clock the ledger has. */
export class RateLimit {
  private readonly buckets = new RecentlyUsed<string, { left: number; at: number }>(MOST_KEYS);

  constructor(private readonly perSecond: number) {}

  spend(key: string): void {
    const { perSecond } = this;
    if (perSecond === 0) return;
    const now = performance.now();
    const full = Math.max(1, perSecond * BURST_SECONDS);
    const bucket = this.buckets.get(key) ?? this.buckets.set(key, { left: full, at: now });
    bucket.left = Math.min(full, bucket.left + ((now - bucket.at) / 1000) * perSecond);
    bucket.at = now;
    if (bucket.left < 1) {
      const retryAfter = Math.ceil((1 - bucket.left) / perSecond);
      throw new Problem('rate-limited', `The limit is ${perSecond} requests a second. Slow down.`, { retryAfter });
    }
    bucket.left -= 1;
  }
}
