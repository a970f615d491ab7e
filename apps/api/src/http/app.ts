import 'reflect-metadata';
import { randomBytes } from 'node:crypto';
import type { Server } from 'node:http';
import type { Socket } from 'node:net';
import { Module, type DynamicModule } from '@nestjs/common';
import { APP_FILTER, APP_GUARD, NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { MAX_NAME_LENGTH } from '#basics';
import { Metrics } from '../metrics.js';
import { Node } from '../node.js';
import { ROUTES } from '../routes/all.js';
import { AccessGuard } from './access.guard.js';
import { controllerOf, HealthController } from './controllers.js';
import { Dispatcher } from './dispatcher.js';
import { addPages, securityHeaders } from './pages.js';
import { ProblemFilter, sendProblem } from './problem.filter.js';

/** For a whole request to arrive, upload included. */
const REQUEST_MS = 15 * 60_000;

@Module({
  controllers: [HealthController, ...ROUTES.map(controllerOf)],
  providers: [
    Dispatcher,
    { provide: APP_GUARD, useClass: AccessGuard },
    { provide: APP_FILTER, useClass: ProblemFilter },
  ],
})
class ApiModule {
  static on(node: Node): DynamicModule {
    return { module: ApiModule, providers: [{ provide: Node, useValue: node }] };
  }
}

/** Only the route's pattern is logged: an address or a header may hold a token. */
function observe(fastify: FastifyInstance, node: Node): void {
  const metrics = node.part(Metrics);
  fastify.addHook(
    'onResponse',
    ({ id, method, routeOptions, caller, ip }, { statusCode: status, elapsedTime }, done) => {
      const route = routeOptions.url === undefined ? 'unknown' : `${method} ${routeOptions.url}`;
      metrics.record(route, status, elapsedTime / 1000);
      node.log('info', 'request', { id, route, status, ms: Math.round(elapsedTime * 10) / 10, user: caller?.name, ip });
      done();
    },
  );
}

/** Node's own sweep leaves a connection that has yet to send anything, and browsers open those ahead of need. */
function idleCloser(server: Server): () => void {
  const sockets = new Set<Socket>();
  server.on('connection', (socket) => sockets.add(socket.once('close', () => sockets.delete(socket))));
  return () => {
    server.closeIdleConnections();
    for (const socket of sockets) if (socket.bytesRead === 0) socket.destroy();
  };
}

export interface App {
  readonly nest: NestFastifyApplication;
  /** The method and path of all that Fastify answers. */
  readonly routes: readonly string[];
  /** Ends the connections that have no request in hand. */
  readonly closeIdle: () => void;
}

export async function createApp(node: Node): Promise<App> {
  const run = randomBytes(4).toString('hex');
  let requests = 0;
  const adapter = new FastifyAdapter({
    skipMiddie: true,
    requestTimeout: REQUEST_MS,
    return503OnClosing: false,
    // A name in Hangul takes nine characters a letter in an address.
    routerOptions: { maxParamLength: MAX_NAME_LENGTH * 9 },
    genReqId: () => `${run}-${(requests += 1)}`,
    frameworkErrors: (error: Error, request: FastifyRequest, reply: FastifyReply) =>
      sendProblem(node, error, request, reply),
  });
  const fastify = adapter.getInstance<FastifyInstance>();
  const routes: string[] = [];
  fastify.addHook('onRoute', ({ method, url }) => void routes.push(...[method].flat().map((one) => `${one} ${url}`)));
  // A body is left unread until the guard has passed its sender.
  fastify.removeAllContentTypeParsers();
  fastify.addContentTypeParser('*', (_request, _body, done) => done(null));
  fastify.decorateRequest('caller');
  fastify.addHook('onRequest', (request, reply, done) => {
    reply.headers(securityHeaders(request.routeOptions.url));
    done();
  });
  observe(fastify, node);
  const options = { logger: false, bodyParser: false, abortOnError: false } as const;
  const nest = await NestFactory.create<NestFastifyApplication>(ApiModule.on(node), adapter, options);
  await addPages(nest, node.settings.consoleFolder);
  return { nest, routes, closeIdle: idleCloser(fastify.server) };
}
