import { Controller, Get, Header, Inject, Post, Req, Res, type Type } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Node } from '../node.js';
import { Problem } from '../routing/problem.js';
import type { Route } from '../routing/route.js';
import { Needs } from './access.guard.js';
import { Dispatcher } from './dispatcher.js';

/** Routes are declared apart from Nest, so that a thread can run one without loading it. */
export function controllerOf(route: Route): Type {
  const Method = route.method === 'GET' ? Get : Post;

  @Controller()
  class RouteController {
    constructor(@Inject(Dispatcher) private readonly dispatcher: Dispatcher) {}

    @Method(route.path)
    @Needs(route.right)
    handle(@Req() request: FastifyRequest, @Res() reply: FastifyReply): Promise<void> {
      return this.dispatcher.dispatch(route, request, reply);
    }
  }
  return RouteController;
}

/** For a supervisor or a load balancer, which has no token and so is told nothing of the ledger. */
@Controller()
export class HealthController {
  constructor(@Inject(Node) private readonly node: Node) {}

  @Get('health')
  @Needs('nothing')
  @Header('cache-control', 'no-store')
  health(): object {
    return { status: 'ok' };
  }

  @Get('ready')
  @Needs('nothing')
  @Header('cache-control', 'no-store')
  async ready(): Promise<object> {
    if (this.node.stopping.aborted) throw new Problem('unavailable', 'This node is shutting down.');
    await this.node.follower.catchUp();
    return { status: 'ready' };
  }
}
