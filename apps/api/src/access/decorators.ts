import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { FastifyRequest } from 'fastify';
import { required } from '#basics';
import type { Caller, Right } from '#governance';

declare module 'fastify' {
  interface FastifyRequest {
    /** The owner of the request's token, if it is valid. `AuthenticationGuard` sets it. */
    caller?: Caller;
  }
}

/** The right that a handler requires, or `public` for no token. A handler without this decorator refuses everyone. */
export const Requires = Reflector.createDecorator<Right | 'public'>();

export const requestOf = (context: ExecutionContext): FastifyRequest => context.switchToHttp().getRequest();

/** Gives a handler the authenticated user. */
export const CurrentCaller = createParamDecorator((_: unknown, context) =>
  required(requestOf(context).caller, 'the caller'),
);
