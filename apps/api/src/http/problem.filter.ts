import { Catch, HttpException, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { ServiceLogger } from '../core/service-logger.js';
import { Problem, problemOf } from '../routing/problem.js';

/** Rewords what Nest or Fastify refused before any handler ran. Their messages quote the URL, which may hold a token. */
function frameworkProblem(error: unknown): Problem | undefined {
  const status =
    error instanceof HttpException ? error.getStatus() : (error as { statusCode?: number } | null)?.statusCode;
  if (status === undefined || status >= 500) return undefined;
  if (status === 404) return new Problem('not-found', 'There is no such route. See /docs.');
  if (status === 415) return new Problem('unsupported-type', 'The Content-Type header is malformed.');
  return new Problem('usage', 'The request is malformed. Check how its address is encoded.');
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
    const { retryAfter = problem.document.status === 503 ? 1 : undefined, ...document } = problem.document;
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
