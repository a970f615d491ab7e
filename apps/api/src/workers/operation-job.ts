import { required } from '#basics';
import { fileSource, type Source } from '#intake';
import { isTokenCurrent, type Caller } from '#governance';
import { render, translateAnswer, type Answer, type Presentation, type Rendered } from '../routing/answer.js';
import { problemOf, unauthenticated } from '../routing/problem.js';
import { audienceOf, type Reader } from '../routing/reader.js';
import type { AnyInput, Query, Task } from '../routing/route.js';
import { job, type Job, type JobContext } from './job.js';

interface OperationRequest {
  readonly caller: Caller;
  readonly input: AnyInput;
  readonly body?: unknown;
  readonly reader: Reader;
  readonly uploadFile?: string;
  readonly how: Presentation & { readonly outFile: string };
}

/** The log records the file name that the sender gave. That name is never used as a path on this machine. */
function uploaded({ uploadFile, input }: OperationRequest): Source {
  const spooled = fileSource(required(uploadFile, 'the upload'));
  const name = typeof input.name === 'string' ? input.name : 'upload';
  return { name, size: spooled.size, chunks: () => spooled.chunks(), sha256: () => spooled.sha256() };
}

async function runOperation(route: Query | Task, request: OperationRequest, context: JobContext): Promise<Rendered> {
  const { caller, input, body, how } = request;
  const { ledger } = context;
  const rendered = (answer: Answer): Rendered => render(translateAnswer(answer, audienceOf(request.reader)), how);
  // The token may have been revoked while the job waited in the queue.
  if (!(await ledger.read((view) => isTokenCurrent(view, caller)))) throw unauthenticated();
  if (route.kind === 'query') {
    return ledger.read((view, history) => rendered(route.answer(view, input, caller, history)), how.position);
  }
  const call = { ...context, caller, input, body, outFile: how.outFile, upload: () => uploaded(request) };
  return rendered(await route.run(call));
}

/** The job that runs a command or a query in a worker thread, and renders its answer there. */
export function operationJob(route: Query | Task): Job<OperationRequest, Rendered> {
  return job(route.id, (request, context) =>
    runOperation(route, request, context).catch((error: unknown) => {
      throw problemOf(error, request.caller.limits === undefined);
    }),
  );
}
