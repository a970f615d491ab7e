import { once } from 'node:events';
import type { OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { message, messageOf, parseOrRefuse, translate, type Audience } from '#basics';
import { isTokenCurrent, type Caller } from '#governance';
import { batchAfter, type FeedBatch, type Feed, type FeedMessage } from '#delivery';
import { ServiceLogger } from '../core/service-logger.js';
import { Shutdown } from '../core/shutdown.js';
import { ReadModel } from '../ledger/read-model.js';
import { afterSchema } from '../routes/local.js';
import { Problem } from '../routing/problem.js';
import { audienceOf, readerOf } from '../routing/reader.js';

const BATCH_EVENTS = 100;
const STREAMS_A_USER = 32;
/** Proxies drop a connection that is silent for long. */
const HEARTBEAT_MS = 15_000;

/** What a subscriber asks for. Each index and fund has already been checked against the token's limits. */
export interface Subscription {
  readonly after?: number;
  readonly index?: readonly string[];
  readonly fund?: readonly string[];
}

/**
 * One event of the log can give several messages. Only the last carries the id, so a subscriber that is cut off
 * part-way through resumes before that event and gets all of them.
 */
function textOf({ items }: FeedBatch, audience: Audience): string {
  const blocks = items.flatMap(({ position, messages }) =>
    messages.map(({ event, data }, at) => {
      const id = at === messages.length - 1 ? `id: ${position}\n` : '';
      return `${id}event: ${event}\ndata: ${JSON.stringify(translate(data, audience))}\n\n`;
    }),
  );
  return blocks.join('');
}

/** Keeps the messages whose `index`, `indices` or `fund` field names something that the subscriber asked for. */
function filtered(source: Feed, { index, fund }: Subscription): Feed {
  if (!index && !fund) return source;
  const isWanted = ({ data }: FeedMessage): boolean => {
    const about = data as { readonly index?: string; readonly indices?: readonly string[]; readonly fund?: string };
    const indices = about.indices ?? [about.index];
    return Boolean(index?.some((id) => indices.includes(id)) || fund?.some((id) => id === about.fund));
  };
  return { type: source.type, messagesOf: (...items) => source.messagesOf(...items).filter(isWanted) };
}

/**
 * Server-sent events, read from the log itself. A message's id is its position in the log, so a subscriber can resume
 * on any node and after any restart. It writes to the socket itself, in order to stop reading while a client is slow.
 */
@Injectable()
export class EventStreams {
  private readonly open = new Set<{ readonly user: string }>();

  constructor(
    private readonly readModel: ReadModel,
    private readonly shutdown: Shutdown,
    private readonly logger: ServiceLogger,
  ) {}

  get count(): number {
    return this.open.size;
  }

  /** Resolves when the stream has ended: the client left, its token was revoked, or the node is shutting down. */
  async serve(feeds: readonly Feed[], subscription: Subscription, caller: Caller, reply: FastifyReply): Promise<void> {
    const { request } = reply;
    const resumed = parseOrRefuse(afterSchema, request.headers['last-event-id'] || undefined, 'Last-Event-ID', 'usage');
    const after = resumed ?? subscription.after ?? this.readModel.position;
    // This refuses a position that the log has not reached.
    if (after > this.readModel.position) await this.readModel.positionOf(after);
    this.checkLimit(caller);
    const response = this.begin(reply, after);
    const ended = new AbortController();
    const end = (): void => ended.abort();
    response.once('close', end);
    this.shutdown.signal.addEventListener('abort', end, { signal: ended.signal });
    if (this.shutdown.hasBegun || request.method === 'HEAD' || response.destroyed) end();
    const entry = { user: caller.name };
    const heartbeat = setInterval(() => response.writableNeedDrain || response.write(':\n\n'), HEARTBEAT_MS);
    this.open.add(entry);
    try {
      const wanted = feeds.map((source) => filtered(source, subscription));
      await this.sendMessages(response, wanted, caller, after, ended.signal);
    } catch (error) {
      this.logger.log('error', 'stream failed', { id: request.id, error: messageOf(error) });
    } finally {
      this.open.delete(entry);
      clearInterval(heartbeat);
      end();
      if (response.writableNeedDrain) response.destroy();
      else response.end();
    }
  }

  private checkLimit({ name }: Caller): void {
    if ([...this.open].filter(({ user }) => user === name).length < STREAMS_A_USER) return;
    throw new Problem('rate-limited', message('request.too-many-streams', { limit: STREAMS_A_USER }), {
      retryAfter: 5,
    });
  }

  private begin(reply: FastifyReply, after: number): ServerResponse {
    const response = reply.hijack().raw;
    response.writeHead(200, {
      ...(reply.getHeaders() as OutgoingHttpHeaders),
      'content-type': 'text/event-stream',
      'cache-control': 'no-store',
      'ledger-position': this.readModel.position,
      'x-accel-buffering': 'no',
    });
    // An id is sent at once, so that a subscriber that is cut off before its first message still resumes without a gap.
    response.write(`retry: 1000\nid: ${after}\n\n`);
    return response;
  }

  /** Nothing is queued in memory for a slow subscriber. Its position in the log just falls behind. */
  private async sendMessages(
    response: ServerResponse,
    feeds: readonly Feed[],
    caller: Caller,
    after: number,
    signal: AbortSignal,
  ): Promise<void> {
    const { readModel } = this;
    const audience = audienceOf(readerOf(response.req.headers));
    for (let sent = after; !signal.aborted;) {
      const batch = await readModel.read((view) =>
        isTokenCurrent(view, caller) ? batchAfter(view, feeds, caller, sent, BATCH_EVENTS) : undefined,
      );
      if (batch === undefined) return void response.write('event: revoked\ndata: {}\n\n');
      sent = batch.through;
      const text = textOf(batch, audience);
      if (text !== '' && !response.write(text)) await once(response, 'drain', { signal }).catch(() => undefined);
      await (sent < readModel.position ? nextTurn() : readModel.changed(signal));
    }
  }
}
