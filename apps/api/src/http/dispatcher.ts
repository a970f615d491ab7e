import { hash } from 'node:crypto';
import { open, rm } from 'node:fs/promises';
import { Inject, Injectable } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { isIsoDate, parseOrRefuse, RecentlyUsed, required } from '#basics';
import { indexIds } from '#indices';
import { seesFund, seesIndex, type Caller } from '#governance';
import { VERSION } from '../build.js';
import { Node } from '../node.js';
import { readCursor, render, type Presentation, type Rendered } from '../routing/answer.js';
import { PAGE_ROWS } from '../routing/params.js';
import { Problem, unseen } from '../routing/problem.js';
import type { AnyInput, Exchange, Query, Route, Task } from '../routing/route.js';
import type { Lane } from '../work/job.js';
import { jobOf } from '../work/route-job.js';
import { DOCUMENT_BYTES, readJson, spool } from './bodies.js';

const CACHED_LENGTH = 32 << 20;
/** What keeping an answer costs besides its body. It holds their number to a few thousand. */
const ENTRY_LENGTH = 8 << 10;

interface Common extends AnyInput {
  readonly knownAt?: string;
  readonly cursor?: string;
  readonly limit?: number;
}

function inputOf(route: Route, { params, query }: FastifyRequest, caller: Caller): Common {
  const given = { ...(query as object), ...(params as object) };
  // Parsing with the wording of faults at hand is the slower way, so it is left for when there is one.
  const input = route.schema.safeParse(given).data ?? parseOrRefuse(route.schema, given, 'the address', 'usage');
  for (const index of [input.index ?? []].flat() as string[])
    if (!seesIndex(caller, index)) throw unseen('index', index);
  for (const fund of [input.fund ?? []].flat() as string[]) if (!seesFund(caller, fund)) throw unseen('fund', fund);
  const { from, to } = input as { readonly from?: string; readonly to?: string };
  // An empty answer would read as a period in which nothing happened.
  if (from && to && from > to && isIsoDate(from) && isIsoDate(to))
    throw new Problem('usage', `from ${from} is after to ${to}.`);
  return input;
}

function wantsCsv({ table }: Route, { format }: AnyInput, { headers: { accept = '' } }: FastifyRequest): boolean {
  if (format === 'csv' && !table) throw new Problem('not-acceptable', 'This answer is no table, so it has no CSV.');
  if (format !== undefined || !table || !accept.includes('csv')) return format === 'csv';
  const quality = (type: string): number => {
    const range = accept.split(',').find((part) => part.trim().startsWith(type));
    return range === undefined ? 0 : Number(/;\s*q=([\d.]+)/.exec(range)?.[1] ?? 1);
  };
  return quality('text/csv') > quality('application/json');
}

const etagOf = (position: number, identity: string): string =>
  `"${position}-${hash('sha256', identity, 'base64url').slice(0, 27)}"`;

const laneOf = ({ lane }: Query | Task, input: AnyInput): Lane | undefined =>
  typeof lane === 'function' ? lane(input) : lane;

/** Takes a request that the guard has let through to where its route runs, and sends the answer. */
@Injectable()
export class Dispatcher {
  /** By ETag. An answer for a position never changes, so none is ever out of date. */
  private readonly answers = new RecentlyUsed<string, Rendered>(CACHED_LENGTH);

  private uploads = 0;

  constructor(@Inject(Node) private readonly node: Node) {}

  async dispatch(route: Route, request: FastifyRequest, reply: FastifyReply): Promise<void> {
    const { node } = this;
    const caller = required(request.caller, 'the caller');
    const input = inputOf(route, request, caller);
    const body = typeof route.body === 'object' ? await readJson(request.raw, route.body) : undefined;
    const exchange = { node, caller, input, body, request, reply };
    const how = { csv: wantsCsv(route, input, request), position: node.follower.position, produces: route.produces };
    if (route.kind === 'query') return this.ask(route, exchange, how.csv);
    if (route.kind === 'task') {
      return this.inThread(route, required(laneOf(route, input), 'the lane'), exchange, how, (done) => done);
    }
    const answer = await route.handle(exchange);
    if (answer) await send(reply, render(answer, how));
  }

  private async ask(route: Query, exchange: Exchange<Common>, csv: boolean): Promise<void> {
    const { caller, input, request, reply } = exchange;
    const { knownAt, cursor, limit, ...asked } = input;
    const resumed = cursor === undefined ? undefined : readCursor(cursor);
    const lane = laneOf(route, input);
    const present = route.besideImports && !lane ? this.node.follower.position : undefined;
    const position = await this.positionOf(resumed?.position ?? knownAt ?? present, exchange);
    const page = { offset: resumed?.offset ?? 0, limit: limit ?? route.pageRows ?? PAGE_ROWS };
    const how = { csv, position, page: csv && !resumed && limit === undefined ? undefined : page };
    const { follower } = this.node;
    const identity = JSON.stringify([
      VERSION,
      follower.hashAt(position),
      route.id,
      asked,
      how,
      caller.role,
      caller.limits,
    ]);
    const etag = etagOf(position, identity);
    const tag = (): FastifyReply => reply.header('etag', etag).header('cache-control', 'private, no-cache');
    if (request.headers['if-none-match']?.includes(etag)) {
      return void tag().status(304).header('ledger-position', position).send();
    }
    const known = this.answers.get(etag);
    if (known) return send(tag(), known);
    const keep = (rendered: Rendered): Rendered => {
      tag();
      return rendered.body === undefined
        ? rendered
        : this.answers.set(etag, rendered, rendered.body.length + ENTRY_LENGTH);
    };
    if (lane) return this.inThread(route, lane, exchange, how, keep);
    const made = await follower.read(
      (view, history) => render(route.answer(view, input, caller, history), how),
      position,
    );
    return send(reply, keep(made));
  }

  private async positionOf(knownAt: string | number | undefined, { caller, input }: Exchange): Promise<number> {
    const { follower } = this.node;
    const position = await follower.positionOf(knownAt);
    const { index } = input;
    // The ledger's own refusal would list the indices that it does have.
    if (caller.limits && typeof index === 'string' && !(await follower.read(indexIds, position)).includes(index)) {
      throw unseen('index', index);
    }
    return position;
  }

  /** Uploads on their way take disk space too, so they are bounded as a queue is. */
  private async receive({ body }: Route, { raw }: FastifyRequest, path: string): Promise<void> {
    const { maxUploadBytes, maxQueued } = this.node.settings;
    if (this.uploads > maxQueued) throw new Problem('busy', 'Too many files are being sent. Try again shortly.');
    this.uploads += 1;
    const most = Math.min(maxUploadBytes, body === 'file' ? Infinity : DOCUMENT_BYTES);
    await spool(raw, path, most).finally(() => (this.uploads -= 1));
  }

  private async inThread(
    route: Query | Task,
    lane: Lane,
    { caller, input, body, request, reply }: Exchange,
    how: Presentation,
    finish: (rendered: Rendered) => Rendered,
  ): Promise<void> {
    const { node } = this;
    node.workers.checkRoom(lane);
    const outFile = node.spoolFile();
    const uploadFile = typeof route.body === 'string' ? node.spoolFile() : undefined;
    const gone = new AbortController();
    reply.raw.once('close', () => gone.abort());
    try {
      if (uploadFile) await this.receive(route, request, uploadFile);
      const order = { caller, input, body, uploadFile, how: { ...how, outFile } };
      const rendered = await node.workers.run(lane, jobOf(route), order, { signal: gone.signal });
      // Streams hear of a write at once, not at the next poll.
      if (route.method === 'POST') node.follower.catchUp().catch(() => undefined);
      await send(reply, finish(rendered), outFile);
    } finally {
      await Promise.all([outFile, uploadFile].map(async (path) => path && rm(path, { force: true })));
    }
  }
}

async function send(reply: FastifyReply, rendered: Rendered, outFile?: string): Promise<void> {
  const { status, type, position, body, download, next } = rendered;
  reply.status(status).type(type).header('ledger-position', position);
  if (!reply.hasHeader('cache-control')) reply.header('cache-control', 'no-store');
  if (reply.request.method !== 'POST' && body !== undefined && !reply.hasHeader('etag')) {
    // Such an answer rests on more than the log, so its tag can only be of what it says.
    const etag = etagOf(position, body);
    reply.header('etag', etag);
    if (reply.request.headers['if-none-match']?.includes(etag)) return void reply.status(304).send();
  }
  if (next !== undefined) reply.header('ledger-next', next);
  if (download !== undefined) {
    reply.header('content-disposition', `attachment; filename="${download.replace(/[^\w.-]/g, '_')}"`);
  }
  if (body !== undefined) return void reply.send(body);
  const file = await open(required(outFile, 'the file to send'));
  reply.header('content-length', (await file.stat()).size);
  await reply.send(file.createReadStream());
}
