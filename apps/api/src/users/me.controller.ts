import { Controller } from '@nestjs/common';
import { rightsOf, type Caller } from '#governance';
import { CurrentCaller } from '../access/decorators.js';
import { Endpoint } from '../http/endpoint.decorator.js';
import { LOCAL_ROUTES } from '../routes/local.js';
import type { Answer } from '../routing/answer.js';

@Controller()
export class MeController {
  @Endpoint(LOCAL_ROUTES.me)
  me(@CurrentCaller() caller: Caller): Answer {
    return { json: { name: caller.name, role: caller.role, limits: caller.limits ?? null, rights: rightsOf(caller) } };
  }
}
