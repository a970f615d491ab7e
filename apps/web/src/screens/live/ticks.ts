import { useEffect, useRef, useState } from 'react';
import type { TickRow } from '#operations';
import { get, problemOf, request, type ProblemDocument, type Table } from '../../core/api.js';
import { clock } from '../../core/dates.js';
import { useEvery, type Query } from '../../core/query.js';
import { useStandpoint } from '../../core/standpoint.js';

const RECONNECT_MS = 2000;
/** A minute becomes a missed one with nothing written, so silence is looked into as well. */
const SILENCE_MS = 30_000;

/** Moves the console on whenever a minute is sent. Says whether the stream is up. */
export function useTickStream(): boolean {
  const { past, refresh } = useStandpoint();
  const [connected, setConnected] = useState(false);
  useEffect(() => {
    if (past) return;
    const ended = new AbortController();
    const { signal } = ended;
    // EventSource cannot send a token, so the stream is read with fetch.
    const listen = async (): Promise<void> => {
      const reader = (await request('ticks/stream', {}, { signal })).body?.getReader();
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

interface Held {
  readonly question: string;
  readonly rows?: readonly TickRow[];
  readonly problem?: ProblemDocument;
}

/** A day's minutes. A sent minute never changes, so only those from the last one on are asked for again. */
export function useTicks(date: string): Query<readonly TickRow[]> {
  const { at, past } = useStandpoint();
  const knownAt = past ? at.position : undefined;
  const question = `${date} ${knownAt}`;
  const [held, setHeld] = useState<Held>();
  const [attempt, setAttempt] = useState(0);
  const turns = useRef({ asked: 0, answered: 0 });
  const { rows, problem } = held?.question === question ? held : ({} as Held);
  const retry = (): void => setAttempt((count) => count + 1);
  useEvery(past ? undefined : SILENCE_MS, retry);
  useEffect(() => {
    const turn = (turns.current.asked += 1);
    const settle = (outcome: Partial<Held>): void => {
      if (turn < turns.current.answered) return;
      turns.current.answered = turn;
      setHeld({ question, ...outcome });
    };
    const since = rows?.findLast(({ position }) => position !== undefined)?.time;
    const settled = rows?.filter(({ time }) => time < (since ?? '')) ?? [];
    get<Table<TickRow>>('ticks', { date, knownAt, from: since && clock(since) }).then(
      (fresh) => settle({ rows: [...settled, ...fresh.rows] }),
      (error: unknown) => settle({ problem: problemOf(error) }),
    );
  }, [question, at.position, attempt]);
  return { data: rows, problem, retry };
}
