import { Catch, HttpException, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { message, translate } from '#basics';
import { ServiceLogger } from '../core/service-logger.js';
import { Problem, problemOf } from '../routing/problem.js';
import { audienceOf, readerOf } from '../routing/reader.js';

/** Rewords what Nest or Fastify refused before any handler ran. Their messages quote the URL, which may hold a token. */
function frameworkProblem(error: unknown): Problem | undefined {
  const status =
    error instanceof HttpException ? error.getStatus() : (error as { statusCode?: number } | null)?.statusCode;
  if (status === undefined || status >= 500) return undefined;
  if (status === 404) return new Problem('not-found', message('request.no-route'));
  if (status === 415) return new Problem('unsupported-type', message('request.bad-content-type'));
  return new Problem('usage', message('request.malformed'));
}

/** Answers every error with an RFC 9457 problem document. */
@Catch()
export class ProblemFilter implements ExceptionFilter {
  constructor(private readonly logger: ServiceLogger) {}

  catch(error: unknown, host: ArgumentsHost): void {
    const http = host.switchToHttp();
    this.send(error, http.getRequest(), http.getResponse());
  }

  send(error: unknown, request: FastifyRequest, reply: FastifyReply): void {
    const { caller } = request;
    const problem = frameworkProblem(error) ?? problemOf(error, caller !== undefined && caller.limits === undefined);
    const translated = translate(problem.document, audienceOf(readerOf(request.headers)));
    const { retryAfter = translated.status === 503 ? 1 : undefined, ...document } = translated;
    if (document.status === 500) {
      const stack = problem.cause instanceof Error && problem.cause.stack;
      this.logger.log('error', 'failed', { id: request.id, error: stack });
    }
    if (reply.raw.headersSent) return void reply.raw.destroy();
    if (retryAfter !== undefined) reply.header('retry-after', retryAfter);
    if (document.status === 401) reply.header('www-authenticate', 'Bearer');
    reply
      .status(document.status)
      .header('cache-control', 'no-store')
      .type('application/problem+json')
      .send(JSON.stringify({ ...document, instance: `urn:index-ledger:request:${request.id}` }));
  }
}
