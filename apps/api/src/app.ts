import 'reflect-metadata';
import { randomBytes } from 'node:crypto';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { MAX_NAME_LENGTH } from '#basics';
import { AppModule } from './app.module.js';
import { ServiceLogger } from './core/service-logger.js';
import type { Settings } from './core/settings.js';
import { securityHeaders } from './http/pages.js';
import { ProblemFilter } from './http/problem.filter.js';
import { MetricsService } from './monitoring/metrics.service.js';

/** How long a whole request may take to arrive, upload included. */
const REQUEST_MS = 15 * 60_000;

export interface App {
  readonly nest: NestFastifyApplication;
  /** The method and path of every route. It is complete once the server is listening. */
  readonly routes: readonly string[];
}

/** `onError` gets the requests that Fastify refuses before routing, which no Nest filter sees. */
function createAdapter(onError: ProblemFilter['send']): FastifyAdapter {
  const run = randomBytes(4).toString('hex');
  let requests = 0;
  const adapter = new FastifyAdapter({
    skipMiddie: true,
    requestTimeout: REQUEST_MS,
    return503OnClosing: false,
    // In a URL, each Hangul letter of a name is escaped as nine characters.
    routerOptions: { maxParamLength: MAX_NAME_LENGTH * 9 },
    genReqId: () => `${run}-${(requests += 1)}`,
    frameworkErrors: (error: Error, request: FastifyRequest, reply: FastifyReply) => onError(error, request, reply),
  });
  const fastify = adapter.getInstance<FastifyInstance>();
  // Fastify parses no body. It is read only after the guards have passed, so a stranger cannot make us buffer one.
  fastify.removeAllContentTypeParsers();
  fastify.addContentTypeParser('*', (_request, _body, done) => done(null));
  fastify.decorateRequest('caller');
  fastify.decorateRequest('parsed');
  fastify.addHook('onRequest', (request, reply, done) => {
    reply.headers(securityHeaders(request.routeOptions.url));
    done();
  });
  return adapter;
}

/**
 * Logs and counts every response. This is a Fastify hook because a Nest interceptor would miss static files and the
 * requests that a guard refuses. It logs the route's pattern only, since a URL or a header may hold a token.
 */
function observeRequests(fastify: FastifyInstance, logger: ServiceLogger, metrics: MetricsService): void {
  fastify.addHook('onResponse', ({ id, method, routeOptions, caller, ip }, { statusCode, elapsedTime }, done) => {
    const route = routeOptions.url === undefined ? 'unknown' : `${method} ${routeOptions.url}`;
    metrics.recordRequest(route, statusCode, elapsedTime / 1000);
    const ms = Math.round(elapsedTime * 10) / 10;
    logger.log('info', 'request', { id, route, status: statusCode, ms, user: caller?.name, ip });
    done();
  });
}

/** Opens the ledger and builds the Nest application, without initialising it. */
export async function createApp(settings: Settings): Promise<App> {
  const adapter = createAdapter((...failure) => nest.get(ProblemFilter).send(...failure));
  const fastify = adapter.getInstance<FastifyInstance>();
  const routes: string[] = [];
  fastify.addHook('onRoute', ({ method, url }) => void routes.push(...[method].flat().map((one) => `${one} ${url}`)));
  const options = { logger: false, bodyParser: false, abortOnError: false } as const;
  const nest: NestFastifyApplication = await NestFactory.create(AppModule.forRoot(settings), adapter, options);
  observeRequests(fastify, nest.get(ServiceLogger), nest.get(MetricsService));
  return { nest, routes };
}
