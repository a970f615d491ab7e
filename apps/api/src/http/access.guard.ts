import { Inject, Injectable, type CanActivate, type ExecutionContext } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { FastifyRequest } from 'fastify';
import { callerOf, may, RIGHTS, type Caller, type Right } from '#governance';
import { Node } from '../node.js';
import { Problem, unauthenticated } from '../routing/problem.js';
import { RateLimit } from './rate-limit.js';

declare module 'fastify' {
  interface FastifyRequest {
    /** Set once the token has been checked. */
    caller?: Caller;
  }
}

/** The right that a handler takes. One that names none is closed to all. */
export const Needs = Reflector.createDecorator<Right | 'nothing'>();

const FAILURES_A_SECOND = 20;

@Injectable()
export class AccessGuard implements CanActivate {
  private readonly users: RateLimit;
  /** Counts only failures, so that nobody can lock out a colleague behind the same proxy. */
  private readonly strangers: RateLimit;

  constructor(
    @Inject(Node) private readonly node: Node,
    @Inject(Reflector) private readonly reflector: Reflector,
  ) {
    const { rateLimit } = node.settings;
    this.users = new RateLimit(rateLimit);
    this.strangers = new RateLimit(Math.min(rateLimit, FAILURES_A_SECOND));
  }

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const right = this.reflector.get<Right | 'nothing' | undefined>(Needs, context.getHandler());
    if (right === 'nothing') return true;
    const request = context.switchToHttp().getRequest<FastifyRequest>();
    const caller = await this.identify(request);
    if (caller === undefined) {
      this.strangers.spend(request.ip);
      throw unauthenticated();
    }
    request.caller = caller;
    this.users.spend(caller.name);
    if (right !== undefined && may(caller, right)) return true;
    const who = caller.limits ? 'A limited token' : `The role ${caller.role}`;
    throw new Problem('forbidden', `${who} may not ${right ? RIGHTS[right].what : 'do this'}.`, { right });
  }

  /** Always as of now: `knownAt` moves what is asked about, never who may ask. */
  private async identify({ headers }: FastifyRequest): Promise<Caller | undefined> {
    const token = /^Bearer +(\S{1,200})$/i.exec(headers.authorization ?? '')?.[1];
    if (token === undefined) return undefined;
    const { follower } = this.node;
    await follower.catchUp();
    return follower.read((view) => callerOf(view, token));
  }
}
