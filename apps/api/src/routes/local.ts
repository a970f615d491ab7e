import { z } from 'zod';
import { hashSchema } from '#basics';
import { name, repeated, whole } from '../routing/params.js';
import { local } from '../routing/route.js';

export const afterSchema = whole(0, Number.MAX_SAFE_INTEGER).optional();
const after = afterSchema.describe('Start after this position, unless Last-Event-ID is sent. Default: now');

/** The routes that only the service has, because they stream or describe one node. Its controllers serve them. */
export const LOCAL_ROUTES = {
  me: local({ path: '/v1/me', summary: 'Whose token this is, and what it may do', right: 'published' }),
  stream: local({
    path: '/v1/stream',
    summary: 'Publications, withdrawals and notices as server-sent events. It resumes from Last-Event-ID',
    right: 'published',
    produces: 'text/event-stream',
    input: { index: repeated(name).describe('Only these indices'), after },
  }),
  tickStream: local({
    path: '/v1/ticks/stream',
    summary: 'Each minute as server-sent events: `tick`, and `missed` after a gap. It resumes from Last-Event-ID',
    right: 'published',
    produces: 'text/event-stream',
    input: { index: repeated(name), fund: repeated(name), after },
  }),
  verify: local({
    method: 'POST',
    path: '/v1/verification',
    summary: "Check the chain, and replay every publication from the log's bytes. `ok` says how it went",
    right: 'verify',
    body: z.strictObject({
      indices: z.array(name).max(1000).optional().describe('Default: all'),
      knownAt: z.union([z.string().max(40), z.int()]).optional(),
      checkpoint: z.string().max(10_000).optional().describe('The text of a checkpoint kept from earlier'),
      publicKey: z.string().max(1000).optional().describe('The key that must have signed it'),
      root: hashSchema.optional().describe('The root that the whole log must have'),
      wait: z.boolean().default(true).describe('false: answer 202 at once, and leave the result to GET'),
    }),
  }),
  verification: local({
    path: '/v1/verification',
    summary: "The progress of this node's running verification, and the result of its last",
    right: 'verify',
  }),
  schedule: local({
    path: '/v1/schedule',
    summary: "When each index's next close is due, and whether it is overdue. /v1/status says what blocks it",
    right: 'monitor',
    table: true,
  }),
  metrics: local({
    path: '/metrics',
    summary: "This node's metrics, for Prometheus",
    right: 'monitor',
    produces: 'text/plain; version=0.0.4',
  }),
} as const;
