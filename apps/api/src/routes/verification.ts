import { z } from 'zod';
import { hashSchema } from '#basics';
import { name } from '../routing/params.js';
import { Problem } from '../routing/problem.js';
import { local, type Route } from '../routing/route.js';
import { Verifier } from '../verifier.js';

const stateOf = ({ running, last }: Verifier): object => ({ running: running ?? null, last: last ?? null });

export const VERIFICATION_ROUTES: readonly Route[] = [
  local({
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
    async handle({ node, caller, body: { wait, checkpoint: text, ...rest } }) {
      if (rest.publicKey !== undefined && text === undefined)
        throw new Problem('usage', 'publicKey goes with checkpoint.');
      const request = { ...rest, checkpoint: text === undefined ? undefined : { name: 'The checkpoint', text } };
      const verifier = node.part(Verifier);
      const result = verifier.start(caller.name, request);
      return wait ? { json: await result } : { status: 202, json: stateOf(verifier) };
    },
  }),
  local({
    path: '/v1/verification',
    summary: "The progress of this node's running verification, and the result of its last",
    right: 'verify',
    handle: ({ node }) => ({ json: stateOf(node.part(Verifier)) }),
  }),
];
