import { Controller } from '@nestjs/common';
import { message } from '#basics';
import type { Caller } from '#governance';
import { CurrentCaller } from '../access/decorators.js';
import { Endpoint, ValidBody, type BodyOf } from '../http/endpoint.decorator.js';
import { LOCAL_ROUTES } from '../routes/local.js';
import type { Answer } from '../routing/answer.js';
import { Problem } from '../routing/problem.js';
import { VerificationService } from './verification.service.js';

@Controller()
export class VerificationController {
  constructor(private readonly verifications: VerificationService) {}

  @Endpoint(LOCAL_ROUTES.verify)
  async verify(
    @CurrentCaller() caller: Caller,
    @ValidBody() body: BodyOf<typeof LOCAL_ROUTES.verify>,
  ): Promise<Answer> {
    const { wait, checkpoint: text, ...rest } = body;
    if (rest.publicKey !== undefined && text === undefined)
      throw new Problem('usage', message('service.key-without-checkpoint'));
    const checkpoint = text === undefined ? undefined : { name: 'The checkpoint', text };
    const result = this.verifications.start(caller.name, { ...rest, checkpoint });
    return wait ? { json: await result } : { status: 202, json: this.verifications.status };
  }

  @Endpoint(LOCAL_ROUTES.verification)
  status(): Answer {
    return { json: this.verifications.status };
  }
}
