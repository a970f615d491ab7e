import { rm } from 'node:fs/promises';
import { Injectable } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { message, required } from '#basics';
import { indexIds } from '#indices';
import { VERSION } from '../core/build.js';
import { Settings } from '../core/settings.js';
import { ReadModel } from '../ledger/read-model.js';
import { readCursor, render, translateAnswer, type Presentation, type Rendered } from '../routing/answer.js';
import { Problem, unseen } from '../routing/problem.js';
import { audienceOf } from '../routing/reader.js';
import type { AnyInput, Query, Task } from '../routing/route.js';
import { operationJob } from '../workers/operation-job.js';
import { SpoolFolder } from '../workers/spool-folder.js';
import { WorkerPools } from '../workers/worker-pools.js';
import { AnswerCache } from './answer-cache.js';
import { DOCUMENT_BYTES, spool } from './bodies.js';
import { parseRequest, type ParsedRequest } from './parse-request.js';
import { clientHas, etagOf, send } from './responses.js';

/** The parameters that every query takes besides its own. */
interface QueryInput extends AnyInput {
  readonly knownAt?: string;
  readonly cursor?: string;
  readonly limit?: number;
}

/** Answers a request for an operation: from the cache, on the main thread, or in the worker pool that it names. */
@Injectable()
export class OperationRunner {
  private uploadsInProgress = 0;

  constructor(
    private readonly settings: Settings,
    private readonly readModel: ReadModel,
    private readonly workers: WorkerPools,
    private readonly spoolFolder: SpoolFolder,
    private readonly cache: AnswerCache,
  ) {}

  async run(route: Query | Task, request: FastifyRequest, reply: FastifyReply): Promise<void> {
    const parsed = await parseRequest(route, request);
    if (route.kind === 'query') return this.runQuery(route, parsed, reply);
    const how = { csv: parsed.csv, position: this.readModel.position, produces: route.produces };
    return this.runInWorker(route, parsed, how, reply);
  }

  private async runQuery(route: Query, parsed: ParsedRequest, reply: FastifyReply): Promise<void> {
    const { caller, input, csv, reader } = parsed;
    const { knownAt, cursor, limit, ...ownInput }: QueryInput = input;
    const resumed = cursor === undefined ? undefined : readCursor(cursor);
    const inWorker = route.pool(input) !== undefined;
    const withoutWaiting = route.besideImports && !inWorker ? this.readModel.position : undefined;
    const position = await this.positionOf(resumed?.position ?? knownAt ?? withoutWaiting, parsed);
    const page = { offset: resumed?.offset ?? 0, limit: limit ?? route.pageRows };
    const how = { csv, position, page: csv && !resumed && limit === undefined ? undefined : page };

    // The ETag is made from everything that the answer depends on, so it is known before the query runs.
    const identity = [
      VERSION,
      this.readModel.hashAt(position),
      route.id,
      ownInput,
      how,
      reader,
      caller.role,
      caller.limits,
    ];
    const etag = etagOf(position, JSON.stringify(identity));
    const tagged = (): FastifyReply => reply.header('etag', etag).header('cache-control', 'private, no-cache');
    if (clientHas(reply, etag)) return void tagged().status(304).header('ledger-position', position).send();
    const cached = this.cache.get(etag);
    if (cached) return send(tagged(), cached);

    const cacheAndTag = (rendered: Rendered): void => {
      this.cache.set(etag, rendered);
      tagged();
    };
    if (inWorker) return this.runInWorker(route, parsed, how, reply, cacheAndTag);
    const rendered = await this.readModel.read(
      (view, history) => render(translateAnswer(route.answer(view, input, caller, history), audienceOf(reader)), how),
      position,
    );
    cacheAndTag(rendered);
    return send(reply, rendered);
  }

  private async positionOf(knownAt: string | number | undefined, { caller, input }: ParsedRequest): Promise<number> {
    const { readModel } = this;
    const position = await readModel.positionOf(knownAt);
    const { index } = input;
    // The ledger's own error for an unknown index lists all the others, which a limited token must not learn.
    if (caller.limits && typeof index === 'string' && !(await readModel.read(indexIds, position)).includes(index)) {
      throw unseen('index', index);
    }
    return position;
  }

  private async runInWorker(
    route: Query | Task,
    { caller, input, body, reader }: ParsedRequest,
    how: Presentation,
    reply: FastifyReply,
    beforeSending?: (rendered: Rendered) => void,
  ): Promise<void> {
    const pool = required(route.pool(input), 'the pool');
    this.workers.checkCapacity(pool);
    const outFile = this.spoolFolder.newPath();
    const uploadFile = typeof route.body === 'string' ? this.spoolFolder.newPath() : undefined;
    const disconnected = new AbortController();
    reply.raw.once('close', () => disconnected.abort());
    try {
      if (uploadFile) await this.receiveUpload(route, reply.request, uploadFile);
      const request = { caller, input, body, reader, uploadFile, how: { ...how, outFile } };
      const rendered = await this.workers.run(pool, operationJob(route), request, { signal: disconnected.signal });
      // Catch up now, so that event streams send this write at once instead of at the next poll.
      if (route.method === 'POST') this.readModel.catchUp().catch(() => undefined);
      beforeSending?.(rendered);
      await send(reply, rendered, outFile);
    } finally {
      await Promise.all([outFile, uploadFile].map(async (path) => path && rm(path, { force: true })));
    }
  }

  /**
   * Saves an upload to disk. It takes up space before its job is queued, so `maxQueued` also limits how many uploads
   * may be arriving at once.
   */
  private async receiveUpload({ body }: Query | Task, { raw }: FastifyRequest, path: string): Promise<void> {
    const { maxUploadBytes, maxQueued } = this.settings;
    if (this.uploadsInProgress > maxQueued) {
      throw new Problem('busy', message('service.too-many-uploads'));
    }
    this.uploadsInProgress += 1;
    const most = Math.min(maxUploadBytes, body === 'file' ? Infinity : DOCUMENT_BYTES);
    await spool(raw, path, most).finally(() => (this.uploadsInProgress -= 1));
  }
}
