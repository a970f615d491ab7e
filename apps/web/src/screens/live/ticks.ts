import { useEffect, useState } from 'react';
import type { TickRow } from '#intraday';
import { get, request } from '../../core/api.js';
import { clock } from '../../core/dates.js';
import { useFetch, type Query } from '../../core/query.js';
import { useViewContext } from '../../core/view-context.js';

const RECONNECT_MS = 2000;
/** No event says that a minute was missed, so the ticks are also fetched this often while the stream is silent. */
const POLL_MS = 30_000;

/** Moves the console to the newest position whenever a tick is sent. Returns whether the stream is connected. */
export function useTickStream(): boolean {
  const { past, refresh } = useViewContext();
  const [connected, setConnected] = useState(false);
  useEffect(() => {
    if (past) return;
    const ended = new AbortController();
    const { signal } = ended;
    // EventSource cannot send a token, so the stream is read with fetch.
    const listen = async (): Promise<void> => {
      const reader = (await request('GET /v1/ticks/stream', {}, { signal })).body?.getReader();
      setConnected(true);
      while (reader && !(await reader.read()).done) await refresh();
    };
    void (async () => {
      while (!signal.aborted) {
        await listen().catch(() => undefined);
        setConnected(false);
        await new Promise((resume) => setTimeout(resume, RECONNECT_MS));
      }
    })();
    return () => ended.abort();
  }, [past]);
  return connected;
}

/** A day's minutes. A minute that has been sent never changes, so a refresh asks only from the last such minute on. */
export function useTicks(date: string): Query<readonly TickRow[]> {
  const { at, past } = useViewContext();
  const knownAt = past ? at.position : undefined;
  return useFetch<readonly TickRow[]>(
    async (signal, previous = []) => {
      const since = previous.findLast(({ position }) => position !== undefined)?.time;
      const fresh = await get('GET /v1/ticks', { date, knownAt, from: since && clock(since) }, signal);
      return [...previous.filter(({ time }) => time < (since ?? '')), ...fresh.rows];
    },
    { key: ['ticks', date, knownAt], version: at.position, pollMs: past ? undefined : POLL_MS },
  );
}
