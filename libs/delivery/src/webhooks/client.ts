import { codeOf, messageOf } from '#basics';
import type { Delivery } from './events.js';

export type AttemptResult = Pick<Delivery, 'delivered' | 'status' | 'error'>;

/** Sends one POST. A redirect counts as a failure and is not followed. The response body is never read. */
export async function post(
  url: string,
  headers: Record<string, string>,
  body: string,
  signal: AbortSignal,
): Promise<AttemptResult> {
  try {
    const { status, body: answer } = await fetch(url, {
      method: 'POST',
      headers: { ...headers, 'content-type': 'application/json', 'user-agent': 'index-ledger' },
      body,
      redirect: 'manual',
      signal,
    });
    await answer?.cancel().catch(() => undefined);
    const error = status >= 300 && status < 400 ? 'redirects are not followed' : undefined;
    return { delivered: status >= 200 && status < 300, status, error };
  } catch (error) {
    if (signal.aborted) return { delivered: false, error: 'no answer in time' };
    const cause = error instanceof Error && error.cause ? error.cause : error;
    return { delivered: false, error: (codeOf(cause) ?? messageOf(cause)).slice(0, 200).trim() || 'no connection' };
  }
}
