import { z } from 'zod';
import { hashSchema } from '#basics';
import { castOwnVote, vote, withdraw as withdrawProposal, type Voted } from '#governance';
import type { Written } from '#ledger';
import { readKeyFile } from '#log';
import { field, json, out, task } from '../declaration/index.js';
import type { TaskContext, Values } from '../declaration/operation.js';
import { decisionStatus } from '../schemas/decisions.js';

const id = field.name.describe('Such as D-1');

const ballot = {
  id,
  impact: hashSchema.optional().describe("The digest of the impact that you saw. Default: the proposal's"),
  signature: z.base64().max(200).optional().describe('Once a committee is seated: your signature of the ballot'),
  reason: field.reason,
};
const privateKey = { keyFile: z.string().optional().describe('Once a committee is seated: your private key') };

const voted = json<Written<Voted>>(() =>
  z.object({
    id: out.text,
    status: decisionStatus,
    votes: out.count.describe('The votes on this side that count'),
    quorum: out.count,
    restated: out.count.describe('The days that this vote republished'),
    notices: out.count.describe('The notices that this vote issued'),
    warnings: out.texts,
    ...out.written,
  }),
);

function cast(
  choice: 'approve' | 'reject',
  { id: decision, impact, signature, reason, keyFile }: Values<typeof ballot & typeof privateKey>,
  { ledger, caller, hasToken }: TaskContext,
): Promise<Written<Voted>> {
  const request = { decision, vote: choice, impact, reason, signature };
  if (hasToken) return castOwnVote(ledger, caller.name, request);
  return vote(ledger, caller.name, { ...request, signature: keyFile === undefined ? signature : readKeyFile(keyFile) });
}

export const approve = task({
  name: 'approve',
  summary: 'Vote for a decision. The vote that makes the quorum carries it out',
  right: 'vote',
  command: 'decision approve',
  route: 'POST /v1/decisions/:id/approve',
  args: ['id'],
  input: () => ballot,
  localInput: () => privateKey,
  output: voted,
  handle: (input, context) => cast('approve', input, context),
});

export const reject = task({
  name: 'reject',
  summary: 'Vote against a decision',
  right: 'vote',
  command: 'decision reject',
  route: 'POST /v1/decisions/:id/reject',
  args: ['id'],
  input: () => ballot,
  localInput: () => privateKey,
  output: voted,
  handle: (input, context) => cast('reject', input, context),
});

export const withdraw = task({
  name: 'withdraw',
  summary: 'Take back your own proposal',
  right: 'propose',
  command: 'decision withdraw',
  route: 'POST /v1/decisions/:id/withdraw',
  args: ['id'],
  input: () => ({ id, reason: field.reason }),
  output: json(() => z.object({ id: out.text, status: decisionStatus, ...out.written })),
  handle: (input, { ledger, caller }) => withdrawProposal(ledger, caller.name, input.id, input.reason),
});
