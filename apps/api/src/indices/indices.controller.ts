import { Controller } from '@nestjs/common';
import { OperationRunner } from '../http/operation-runner.js';
import { Operations } from '../http/operations.decorator.js';
import { ROUTE_GROUPS } from '../routes/all.js';

@Controller()
@Operations(ROUTE_GROUPS.Indices)
export class IndicesController {
  constructor(readonly runner: OperationRunner) {}
}
