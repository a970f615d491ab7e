import { z } from 'zod';
import { committeeOf, seatCommittee as seat } from '#governance';
import { json, out, query, task } from '../declaration/index.js';
import { committeeShape } from '../schemas/decisions.js';

export const committee = query({
  name: 'committee',
  summary: 'The members and the quorum',
  right: 'decisions',
  command: 'committee show',
  route: 'GET /v1/committee',
  output: json(() => z.object(committeeShape())),
  pool: 'event-loop',
  handle: (_, { view }) => committeeOf(view),
});

export const seatCommittee = task({
  name: 'seatCommittee',
  summary: 'Record the members, once. From then on every vote is signed',
  right: 'administer',
  command: 'committee seat',
  route: 'POST /v1/committee',
  args: ['keys'],
  input: () => ({ keys: z.array(z.string().max(1000)).max(100).describe("At least two members' public keys") }),
  output: json(() => z.object({ ...committeeShape(), ...out.written })),
  pool: 'urgent',
  handle: ({ keys }, { ledger, caller }) => seat(ledger, caller.name, keys),
});
