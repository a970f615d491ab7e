/** The pools of worker threads. `workers/worker-pools.ts` says what each is for. */
export type PoolName = 'writes' | 'queries' | 'audit' | 'urgent' | 'live' | 'ticks' | 'outbox' | 'filing';
