import { Catch, HttpException, Inject, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Node } from '../node.js';
import { Problem, problemOf } from '../routing/problem.js';

/** What Nest or Fastify refused before any route saw it. Their words quote the address, which may hold anything. */
function refusedEarly(error: unknown): Problem | undefined {
  const status =
    error instanceof HttpException ? error.getStatus() : (error as { statusCode?: number } | null)?.statusCode;
  if (status === undefined || status >= 500) return undefined;
  if (status === 404) return new Problem('not-found', 'There is no such route. See /docs.');
  if (status === 415) return new Problem('unsupported-type', 'The Content-Type header is malformed.');
  return new Problem('usage', 'The request is malformed. Check how its address is encoded.');
}

export function sendProblem(node: Node, error: unknown, request: FastifyRequest, reply: FastifyReply): void {
  const { caller } = request;
  const problem = refusedEarly(error) ?? problemOf(error, caller !== undefined && caller.limits === undefined);
  const { retryAfter = problem.document.status === 503 ? 1 : undefined, ...document } = problem.document;
  if (document.status === 500) {
    node.log('error', 'failed', { id: request.id, error: problem.cause instanceof Error && problem.cause.stack });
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

@Catch()
export class ProblemFilter implements ExceptionFilter {
  constructor(@Inject(Node) private readonly node: Node) {}

  catch(error: unknown, host: ArgumentsHost): void {
    const http = host.switchToHttp();
    sendProblem(this.node, error, http.getRequest(), http.getResponse());
  }
}
