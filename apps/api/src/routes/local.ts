import { z } from 'zod';
import { required } from '#basics';
import { RIGHTS, ROLES, type Right } from '#governance';
import { download, field, json, operations, out, table, withDigits } from '#operations';
import { asBodyField } from '../routing/params.js';
import { local } from '../routing/route.js';

const after = z
  .int()
  .min(0)
  .optional()
  .describe('Start after this position, unless Last-Event-ID is sent. Default: now');

/** Reads `after` from the header Last-Event-ID. */
export const afterSchema = withDigits(after) as z.ZodType<number | undefined>;

const events = download('text/event-stream');

const verifications = json(() => {
  const run = { by: out.text, started_at: out.time };
  const progress = z.object({ step: out.text, done: z.number(), total: z.number() });
  const problem = z.looseObject({ kind: out.text, detail: out.text });
  return z.object({
    running: z.object({ ...run, progress: progress.optional() }).nullable(),
    last: z
      .object({
        ...run,
        finished_at: out.time,
        result: operations.verify.output.schema().optional(),
        problem: problem.optional().describe('Why it gave no result'),
      })
      .nullable(),
  });
});

const verifyInput = required(operations.verify.input, 'the input of verify')();

/** The routes that only the service has, because they stream or describe one node. Its controllers serve them. */
export const LOCAL_ROUTES = {
  me: local({
    id: 'GET /v1/me',
    name: 'me',
    summary: 'Whose token this is, and what it may do',
    right: 'published',
    output: json(() =>
      z.object({
        name: out.text,
        role: z.enum(ROLES),
        limits: z.object({ indices: out.texts, funds: out.texts }).nullable(),
        rights: out.list(z.enum(Object.keys(RIGHTS) as Right[])),
      }),
    ),
  }),
  stream: local({
    id: 'GET /v1/stream',
    name: 'stream',
    summary: 'Publications, withdrawals and notices as server-sent events. It resumes from Last-Event-ID',
    right: 'published',
    input: { index: field.names.describe('Only these indices'), after },
    output: events,
  }),
  tickStream: local({
    id: 'GET /v1/ticks/stream',
    name: 'tickStream',
    summary: 'Each minute as server-sent events: `tick`, and `missed` after a gap. It resumes from Last-Event-ID',
    right: 'published',
    input: { index: field.names, fund: field.names, after },
    output: events,
  }),
  verify: local({
    id: 'POST /v1/verification',
    name: operations.verify.name,
    summary: operations.verify.summary,
    right: operations.verify.right,
    body: z.strictObject({
      ...verifyInput,
      indices: asBodyField(verifyInput.indices) as typeof verifyInput.indices,
      checkpoint: z.string().max(10_000).optional().describe('The text of a checkpoint kept from earlier'),
      wait: z.boolean().default(true).describe('false: answer 202 at once, and leave the result to GET'),
    }),
    output: operations.verify.output,
    accepted: verifications,
  }),
  verification: local({
    id: 'GET /v1/verification',
    name: 'verifications',
    summary: "The progress of this node's running verification, and the result of its last",
    right: 'verify',
    output: verifications,
  }),
  schedule: local({
    id: 'GET /v1/schedule',
    name: 'schedule',
    summary: "When each index's next close is due, and whether it is overdue. /v1/status says what blocks it",
    right: 'monitor',
    output: table(() => z.object({ index: out.text, due_at: out.time.optional(), overdue: out.yesNo }), {
      totals: () => z.object({ now: out.time, scheduled: out.yesNo.describe('Whether this node closes on schedule') }),
    }),
  }),
  metrics: local({
    id: 'GET /metrics',
    name: 'metrics',
    summary: "This node's metrics, for Prometheus",
    right: 'monitor',
    output: download('text/plain; version=0.0.4'),
  }),
} as const;
