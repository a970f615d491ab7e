import { Injectable, type CanActivate, type ExecutionContext } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { message } from '#basics';
import { may, type Right } from '#governance';
import { Problem, unauthenticated } from '../routing/problem.js';
import { requestOf, Requires } from './decorators.js';

/** Refuses a request that has no valid token (401), or whose role lacks the right that the handler requires (403). */
@Injectable()
export class AuthorizationGuard implements CanActivate {
  constructor(private readonly reflector: Reflector) {}

  canActivate(context: ExecutionContext): boolean {
    const right = this.reflector.get<Right | 'public' | undefined>(Requires, context.getHandler());
    if (right === 'public') return true;
    const { caller } = requestOf(context);
    if (caller === undefined) throw unauthenticated();
    if (right !== undefined && may(caller, right)) return true;
    const refusal = message('token.lacks-right', { role: caller.role, isLimited: caller.limits !== undefined, right });
    throw new Problem('forbidden', refusal, { right });
  }
}
