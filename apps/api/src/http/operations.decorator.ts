import { Get, Post, Req, Res, type Type } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Requires } from '../access/decorators.js';
import type { Query, Route, Task } from '../routing/route.js';
import type { OperationRunner } from './operation-runner.js';

interface HasRunner {
  readonly runner: OperationRunner;
}

function addMethod(prototype: object, route: Query | Task): void {
  const { name } = route;
  if (name in prototype) throw new Error(`${prototype.constructor.name} already has a method named ${name}`);
  const methods = {
    [name](this: HasRunner, request: FastifyRequest, reply: FastifyReply): Promise<void> {
      return this.runner.run(route, request, reply);
    },
  };
  const descriptor = { value: methods[name] };
  Object.defineProperty(prototype, name, descriptor);
  Req()(prototype, name, 0);
  Res()(prototype, name, 1);
  Requires(route.right)(prototype, name, descriptor);
  (route.method === 'GET' ? Get : Post)(route.path)(prototype, name, descriptor);
}

/**
 * Gives a controller one method for each operation of a capability, so a new operation needs no change here. Each
 * method is what you would write by hand:
 *
 *     @Get(route.path)
 *     @Requires(route.right)
 *     levels(@Req() request, @Res() reply) { return this.runner.run(route, request, reply); }
 */
export function Operations(routes: readonly Route[]): (controller: Type<HasRunner>) => void {
  return (controller) => {
    for (const route of routes) if (route.kind !== 'local') addMethod(controller.prototype as object, route);
  };
}
