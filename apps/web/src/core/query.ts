import { QueryClient, useMutation, useQuery, type QueryKey } from '@tanstack/react-query';
import { useEffect, useRef } from 'react';
import { get, problemOf, type ProblemDocument } from './api.js';
import { language } from './language.js';
import type { GetRoute, InputOf, LedgerRoute, OutputOf } from './routes.js';
import { session } from './session.js';
import { useViewContext } from './view-context.js';

/**
 * An answer is kept only while a screen shows it, and a failure is shown at once with a button to try again. Requests
 * are sent even if the browser says that it is offline, since the service may be on the same machine.
 */
export const queryClient = new QueryClient({
  defaultOptions: {
    queries: { gcTime: 0, retry: false, refetchOnWindowFocus: false, networkMode: 'always' },
    mutations: { gcTime: 0, networkMode: 'always' },
  },
});

export interface Query<T> {
  readonly data?: T;
  readonly problem?: ProblemDocument;
  readonly refetch: () => Promise<void>;
}

export interface FetchOptions<T> {
  /**
   * What is being asked. When it changes the old answer is dropped at once, so that a figure is never shown under the
   * heading of another day or position.
   */
  readonly key: QueryKey;
  /** When it changes the same question is asked again, and the old answer stays up until the new one has come. */
  readonly version?: number;
  /** Also ask again after this many milliseconds, while the tab can be seen. */
  readonly pollMs?: number | ((data: T | undefined) => number);
  /** Keep the old answer beside the problem when a refresh fails. By default it is hidden, as it may be out of date. */
  readonly keepOnFailure?: boolean;
  readonly enabled?: boolean;
}

/** `previous` is the answer that is about to be replaced. The signal fires if no screen wants the new one any more. */
type Fetch<T> = (signal: AbortSignal, previous: T | undefined) => Promise<T>;

/** The parts of an answer that have not changed keep their identity, so charts are not redrawn at every write. */
export function useFetch<T>(fetch: Fetch<T>, options: FetchOptions<T>): Query<T> {
  const { pollMs, keepOnFailure, enabled = true } = options;
  const queryKey = [session.get().token, ...options.key];
  const { data, error, isFetching, refetch } = useQuery({
    queryKey,
    queryFn: ({ signal }) => fetch(signal, queryClient.getQueryData<T>(queryKey)),
    enabled,
    refetchInterval: typeof pollMs === 'function' ? ({ state }) => pollMs(state.data) : pollMs,
  });

  // The version is not part of the key, because each change would then abandon the running request. While ticks come
  // faster than answers, none would ever be shown. A new version waits for the running request instead. Messages
  // come in the language of the request, so the language is part of the version.
  const [question, version] = [JSON.stringify(queryKey), `${options.version} ${language()}`];
  const asked = useRef({ question, version });
  useEffect(() => {
    const isStale = enabled && asked.current.question === question && asked.current.version !== version;
    if (isStale && isFetching) return;
    asked.current = { question, version };
    if (isStale) void refetch({ cancelRefetch: false });
  }, [question, version, enabled, isFetching]);

  const outcome = !enabled
    ? {}
    : error
      ? { problem: problemOf(error), data: keepOnFailure ? data : undefined }
      : { data };
  return { ...outcome, refetch: async () => void (await refetch()) };
}

/** Fetches a GET route with `input` as given, without adding `knownAt`. If `input` is undefined, nothing is fetched. */
export function useAnswer<Id extends GetRoute>(
  route: Id,
  input: InputOf<Id> | undefined,
  options: Partial<FetchOptions<OutputOf<Id>>> = {},
): Query<OutputOf<Id>> {
  const fetch = (signal: AbortSignal): Promise<OutputOf<Id>> => get(route, input as InputOf<Id>, signal);
  return useFetch(fetch, { key: [route, input], enabled: input !== undefined, ...options });
}

/**
 * Fetches a GET route at the position that the console is showing, and again whenever that position changes. If `input`
 * is undefined, nothing is fetched.
 */
export function useLedgerQuery<Id extends LedgerRoute>(route: Id, input: InputOf<Id> | undefined): Query<OutputOf<Id>> {
  const { at, past } = useViewContext();
  const key = [route, input, past ? at.position : 'now'];
  return useAnswer(route, input && { ...input, knownAt: at.position }, { key, version: at.position });
}

/** The most rows that the service puts in one answer. */
export const ALL_ROWS = { limit: 100_000 };

export interface Task<T> {
  readonly busy: boolean;
  readonly result?: T;
  readonly problem?: ProblemDocument;
  readonly run: (work: () => Promise<T>) => void;
}

/**
 * Work that the user starts, such as a preview. Its result or problem is hidden as soon as `inputs` differs from the
 * value it had when the work was started.
 */
export function useTask<T>(inputs: string = ''): Task<T> {
  const { mutate, variables, isPending, data, error } = useMutation({
    mutationFn: ({ work }: { readonly work: () => Promise<T>; readonly inputs: string }) => work(),
  });
  const run: Task<T>['run'] = (work) => mutate({ work, inputs });
  if (variables?.inputs !== inputs) return { busy: false, run };
  return { busy: isPending, result: data, problem: error ? problemOf(error) : undefined, run };
}
