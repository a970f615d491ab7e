import { Global, Module } from '@nestjs/common';
import { APP_FILTER } from '@nestjs/core';
import { AnswerCache } from './answer-cache.js';
import { ConnectionDrainer } from './connection-drainer.js';
import { OperationRunner } from './operation-runner.js';
import { ProblemFilter } from './problem.filter.js';

@Global()
@Module({
  providers: [
    OperationRunner,
    AnswerCache,
    ConnectionDrainer,
    ProblemFilter,
    { provide: APP_FILTER, useExisting: ProblemFilter },
  ],
  exports: [OperationRunner],
})
export class HttpModule {}
