import { useEffect, useRef, useState } from 'react';
import { queryOf, type Params } from './address.js';
import { parseAnswer, problemOf, request, type ProblemDocument } from './api.js';
import { useStandpoint } from './standpoint.js';

export interface Query<T> {
  readonly data?: T;
  readonly problem?: ProblemDocument;
  readonly retry: () => void;
}

interface Outcome<T> {
  readonly question: string;
  readonly turn: number;
  /** The answer without its position, to tell whether anything in it has changed. */
  readonly text?: string;
  readonly data?: T;
  readonly problem?: ProblemDocument;
}

/**
 * Asks the service, again whenever `version` changes. Meanwhile the last answer stays up, but only if it was to the
 * same `question`: a figure is never shown under another day's or another position's heading.
 */
export function useAnswer<T>(
  path: string | undefined,
  params: Params,
  question: string = `${path}${queryOf(params)}`,
  version?: number,
): Query<T> {
  const [outcome, setOutcome] = useState<Outcome<T>>();
  const [attempt, setAttempt] = useState(0);
  const turns = useRef(0);
  useEffect(() => {
    if (path === undefined) return;
    const turn = (turns.current += 1);
    const settle = (make: (last?: Outcome<T>) => Partial<Outcome<T>>): void =>
      setOutcome((last) => (last && last.turn > turn ? last : { ...make(last), question, turn }));
    request(path, params)
      .then((response) => response.text())
      .then((whole) => {
        const text = whole.replace(/^\{"position":\d+,/, '');
        const data = parseAnswer<T>(whole);
        settle((last) => ({ text, data: last?.text === text ? last.data : data }));
      })
      .catch((error: unknown) => settle(() => ({ problem: problemOf(error) })));
  }, [question, version, attempt]);
  const { data, problem } = path !== undefined && outcome?.question === question ? outcome : ({} as Outcome<T>);
  return { data, problem, retry: () => setAttempt((count) => count + 1) };
}

/** Asks at the console's position. With no path it asks nothing. */
export function useQuery<T>(path: string | undefined, params: Params = {}): Query<T> {
  const { at, past } = useStandpoint();
  const question = `${path}${queryOf(params)} ${past ? at.position : 'now'}`;
  return useAnswer(path, { ...params, knownAt: at.position }, question, at.position);
}

/** The most rows that the service puts in one answer. */
export const ALL_ROWS = { limit: 100_000 };

export interface Task<T> {
  readonly busy: boolean;
  readonly result?: T;
  readonly problem?: ProblemDocument;
  readonly run: (work: () => Promise<T>) => void;
}

/** Something that the user sets going. Its outcome is dropped once `inputs` is no longer what it was run on. */
export function useTask<T>(inputs: string = ''): Task<T> {
  const [state, setState] = useState<Omit<Task<T>, 'run'> & { readonly inputs: string }>();
  const turns = useRef(0);
  const run = (work: () => Promise<T>): void => {
    const turn = (turns.current += 1);
    const settle = (outcome: Partial<Task<T>>): void => {
      if (turns.current === turn) setState({ inputs, busy: false, ...outcome });
    };
    settle({ busy: true });
    work().then(
      (result) => settle({ result }),
      (error: unknown) => settle({ problem: problemOf(error) }),
    );
  };
  return { ...(state?.inputs === inputs ? state : { busy: false }), run };
}

/** Calls `work` every so often while the tab can be seen. */
export function useEvery(millis: number | undefined, work: () => void): void {
  const latest = useRef(work);
  useEffect(() => void (latest.current = work));
  useEffect(() => {
    if (millis === undefined) return;
    const timer = setInterval(() => document.hidden || latest.current(), millis);
    return () => clearInterval(timer);
  }, [millis]);
}
