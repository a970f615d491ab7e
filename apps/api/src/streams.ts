import { once } from 'node:events';
import type { OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { messageOf, parseOrRefuse } from '#basics';
import { isCurrent, type Caller } from '#governance';
import { batchAfter, type Batch, type Feed, type Message } from '#delivery';
import type { Node } from './node.js';
import { whole } from './routing/params.js';
import { Problem } from './routing/problem.js';
import type { Exchange } from './routing/route.js';

const afterSchema = whole(0, Number.MAX_SAFE_INTEGER).optional();

export const afterInput = {
  after: afterSchema.describe('Start after this position, unless Last-Event-ID is sent. Default: now'),
};

const BATCH_EVENTS = 100;
const STREAMS_A_USER = 32;
/** Proxies drop a connection that is silent for long. */
const HEARTBEAT_MS = 15_000;

interface Subscription {
  readonly after?: number;
  /** Each has been held to the token's limits already. */
  readonly index?: readonly string[];
  readonly fund?: readonly string[];
}

/** The id goes on a position's last message, so that a subscriber who is cut off among them gets them all again. */
function textOf({ told }: Batch): string {
  const blocks = told.flatMap(({ position, messages }) =>
    messages.map(({ event, data }, at) => {
      const id = at === messages.length - 1 ? `id: ${position}\n` : '';
      return `${id}event: ${event}\ndata: ${JSON.stringify(data)}\n\n`;
    }),
  );
  return blocks.join('');
}

/** A message says what it is about as `index`, `indices` or `fund`. */
function filtered(source: Feed, { index, fund }: Subscription): Feed {
  if (!index && !fund) return source;
  const isWanted = ({ data }: Message): boolean => {
    const about = data as { readonly index?: string; readonly indices?: readonly string[]; readonly fund?: string };
    const indices = about.indices ?? [about.index];
    return Boolean(index?.some((id) => indices.includes(id)) || fund?.some((id) => id === about.fund));
  };
  return { type: source.type, tell: (...told) => source.tell(...told).filter(isWanted) };
}

/** Server-sent events, read from the log itself: an event's id is its position, on every node and after any restart. */
export class Streams {
  private readonly open = new Set<{ readonly user: string }>();

  constructor(private readonly node: Node) {}

  get count(): number {
    return this.open.size;
  }

  async serve({ caller, input, request, reply }: Exchange<Subscription>, feeds: readonly Feed[]): Promise<undefined> {
    const { follower, stopping } = this.node;
    const resumed = parseOrRefuse(afterSchema, request.headers['last-event-id'] || undefined, 'Last-Event-ID', 'usage');
    const after = resumed ?? input.after ?? follower.position;
    if (after > follower.position) await follower.positionOf(after);
    if ([...this.open].filter(({ user }) => user === caller.name).length >= STREAMS_A_USER) {
      throw new Problem('rate-limited', `A user may have ${STREAMS_A_USER} streams open on one node.`, {
        retryAfter: 5,
      });
    }
    const response = reply.hijack().raw;
    response.writeHead(200, {
      ...(reply.getHeaders() as OutgoingHttpHeaders),
      'content-type': 'text/event-stream',
      'cache-control': 'no-store',
      'ledger-position': follower.position,
      'x-accel-buffering': 'no',
    });
    // With an id from the start, even a subscriber who has heard nothing yet resumes without a gap.
    response.write(`retry: 1000\nid: ${after}\n\n`);
    const ended = new AbortController();
    const end = (): void => ended.abort();
    response.once('close', end);
    stopping.addEventListener('abort', end, { signal: ended.signal });
    if (stopping.aborted || request.method === 'HEAD' || response.destroyed) end();
    const entry = { user: caller.name };
    const heartbeat = setInterval(() => response.writableNeedDrain || response.write(':\n\n'), HEARTBEAT_MS);
    this.open.add(entry);
    try {
      await this.pump(
        response,
        feeds.map((source) => filtered(source, input)),
        caller,
        after,
        ended.signal,
      );
    } catch (error) {
      this.node.log('error', 'stream failed', { id: request.id, error: messageOf(error) });
    } finally {
      this.open.delete(entry);
      clearInterval(heartbeat);
      end();
      if (response.writableNeedDrain) response.destroy();
      else response.end();
    }
    return undefined;
  }

  /** A slow subscriber only falls behind in the log. Nothing is queued for it. */
  private async pump(
    response: ServerResponse,
    feeds: readonly Feed[],
    caller: Caller,
    after: number,
    signal: AbortSignal,
  ): Promise<void> {
    const { follower } = this.node;
    for (let sent = after; !signal.aborted;) {
      const batch = await follower.read((view) =>
        isCurrent(view, caller) ? batchAfter(view, feeds, caller, sent, BATCH_EVENTS) : undefined,
      );
      if (batch === undefined) return void response.write('event: revoked\ndata: {}\n\n');
      sent = batch.through;
      const text = textOf(batch);
      if (text !== '' && !response.write(text)) await once(response, 'drain', { signal }).catch(() => undefined);
      await (sent < follower.position ? nextTurn() : follower.changed(signal));
    }
  }
}
