import { Controller } from '@nestjs/common';
import { OperationRunner } from '../http/operation-runner.js';
import { Operations } from '../http/operations.decorator.js';
import { ROUTE_GROUPS } from '../routes/all.js';

@Controller()
@Operations(ROUTE_GROUPS.Audit)
export class AuditController {
  constructor(readonly runner: OperationRunner) {}
}
