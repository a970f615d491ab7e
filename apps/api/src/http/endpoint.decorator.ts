import {
  applyDecorators,
  createParamDecorator,
  Get,
  Injectable,
  Post,
  UseInterceptors,
  type CallHandler,
  type ExecutionContext,
  type NestInterceptor,
} from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { FastifyReply } from 'fastify';
import { map, type Observable } from 'rxjs';
import type { z } from 'zod';
import { requestOf, Requires } from '../access/decorators.js';
import { ReadModel } from '../ledger/read-model.js';
import { render, translateAnswer, type Answer } from '../routing/answer.js';
import { audienceOf } from '../routing/reader.js';
import type { Local } from '../routing/route.js';
import { parseRequest, type ParsedRequest } from './parse-request.js';
import { setHeaders } from './responses.js';

declare module 'fastify' {
  interface FastifyRequest {
    /** Set for a handler that is marked with `@Endpoint`. */
    parsed?: ParsedRequest;
  }
}

const DescribedBy = Reflector.createDecorator<Local>();

/** Validates the request before the handler runs, and renders the `Answer` that it returns as JSON, CSV or text. */
@Injectable()
class EndpointInterceptor implements NestInterceptor<Answer | undefined, string | undefined> {
  constructor(
    private readonly reflector: Reflector,
    private readonly readModel: ReadModel,
  ) {}

  async intercept(
    context: ExecutionContext,
    next: CallHandler<Answer | undefined>,
  ): Promise<Observable<string | undefined>> {
    const route = this.reflector.get(DescribedBy, context.getHandler());
    const request = requestOf(context);
    request.parsed = await parseRequest(route, request);
    const { csv, reader } = request.parsed;
    const how = { csv, position: this.readModel.position, produces: route.produces };
    return next.handle().pipe(
      map((answer) => {
        // A stream has written its own response.
        if (answer === undefined) return undefined;
        const rendered = render(translateAnswer(answer, audienceOf(reader)), how);
        return setHeaders(context.switchToHttp().getResponse<FastifyReply>(), rendered) ? rendered.body : undefined;
      }),
    );
  }
}

/**
 * Marks a hand-written controller method as the handler of one of `LOCAL_ROUTES`, whose description gives the path,
 * the right and the schemas. It runs on the main thread, so it must be quick and must not write to the ledger.
 */
export function Endpoint(route: Local): MethodDecorator {
  return applyDecorators(
    (route.method === 'GET' ? Get : Post)(route.path),
    Requires(route.right),
    DescribedBy(route),
    UseInterceptors(EndpointInterceptor),
  );
}

/** Gives an `@Endpoint` its validated parameters. */
export const ValidInput = createParamDecorator((_: unknown, context) => requestOf(context).parsed?.input);

/** Gives an `@Endpoint` its validated JSON body. */
export const ValidBody = createParamDecorator((_: unknown, context) => requestOf(context).parsed?.body);

export type BodyOf<R extends Local> = z.output<NonNullable<R['body']>>;
