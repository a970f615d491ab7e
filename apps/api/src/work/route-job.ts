import { required } from '#basics';
import { fileSource, type Source } from '#intake';
import { isCurrent, type Caller } from '#governance';
import { render, type Presentation, type Rendered } from '../routing/answer.js';
import { problemOf, unauthenticated } from '../routing/problem.js';
import type { AnyInput, Query, Task } from '../routing/route.js';
import { job, type Job, type JobContext } from './job.js';

interface RouteOrder {
  readonly caller: Caller;
  readonly input: AnyInput;
  readonly body?: unknown;
  readonly uploadFile?: string;
  readonly how: Presentation & { readonly outFile: string };
}

/** The log records the file under the sender's name for it, which never reaches the disk. */
function uploaded({ uploadFile, input }: RouteOrder): Source {
  const spooled = fileSource(required(uploadFile, 'the upload'));
  const name = typeof input.name === 'string' ? input.name : 'upload';
  return { name, size: spooled.size, chunks: () => spooled.chunks(), sha256: () => spooled.sha256() };
}

async function carryOut(route: Query | Task, order: RouteOrder, context: JobContext): Promise<Rendered> {
  const { caller, input, body, how } = order;
  const { ledger } = context;
  // The token may have been revoked while the job waited its turn.
  if (!(await ledger.read((view) => isCurrent(view, caller)))) throw unauthenticated();
  if (route.kind === 'query') {
    return ledger.read((view, history) => render(route.answer(view, input, caller, history), how), how.position);
  }
  const call = { ...context, caller, input, body, outFile: how.outFile, upload: () => uploaded(order) };
  return render(await route.run(call), how);
}

export function jobOf(route: Query | Task): Job<RouteOrder, Rendered> {
  return job(route.id, (order, context) =>
    carryOut(route, order, context).catch((error: unknown) => {
      throw problemOf(error, order.caller.limits === undefined);
    }),
  );
}
