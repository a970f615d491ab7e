import { z } from 'zod';
import { head as headOf } from '#indices';
import { isSynthetic } from '#ledger';
import { json, out, query } from '../declaration/index.js';

export const head = query({
  name: 'head',
  summary: 'The last position, when it was recorded, and the Merkle root over all events up to it',
  right: 'published',
  command: 'head',
  route: 'GET /v1/head',
  output: json(() =>
    z.object({
      ledger: out.text.describe("The ledger's id"),
      position: out.position,
      root: out.hash,
      hash: out.hash.describe('Of the event at the position'),
      recorded_at: out.time,
      created_at: out.time,
      synthetic: out.yesNo.describe('Whether the demo made the ledger'),
    }),
  ),
  pool: 'event-loop',
  handle: (_, { view, history }) => ({
    ...headOf(view, history),
    created_at: headOf(view.at(1), history).recorded_at,
    synthetic: isSynthetic(view),
  }),
});
