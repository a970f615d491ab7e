import { z } from 'zod';
import { hashSchema, reasonSchema } from '#basics';
import * as lib from '#operations';
import { flag, name } from '../routing/params.js';
import { Problem, unseen } from '../routing/problem.js';
import { query, task, type Route } from '../routing/route.js';
import { fileInput, fileRequestOf } from './uploads.js';

const id = name.describe('Such as D-1');
const reason = reasonSchema.optional();
const fileKind = z.enum(lib.IMPORT_KINDS).optional();

const voteRoute = (vote: 'approve' | 'reject', summary: string): Route =>
  task({
    path: `/v1/decisions/:id/${vote}`,
    summary,
    right: 'vote',
    lane: 'writes',
    input: { id },
    body: z.strictObject({
      impact: hashSchema.optional().describe("The digest of the impact that you saw. Default: the proposal's"),
      signature: z.base64().max(200).optional().describe('Once a committee is seated: your signature of the ballot'),
      reason,
    }),
    run: async ({ ledger, caller, input, body }) => ({
      json: await lib.castOwnVote(ledger, caller.name, { ...body, decision: input.id, vote }),
    }),
  });

export const DECISION_ROUTES: readonly Route[] = [
  task({
    path: '/v1/decisions',
    summary: "Propose a decision and see its impact. The body is a vendor's file, or a decision document",
    right: 'propose',
    lane: 'writes',
    input: {
      correct: fileKind.describe('Make the ledger agree with the file, which is of this kind'),
      void: fileKind.describe('Take out the facts that the file names'),
      ...{ reason, reasonKo: reason, minutes: reason, treatment: z.enum(lib.TREATMENTS).optional(), dryRun: flag },
      ...fileInput,
    },
    body: 'file',
    async run({ ledger, caller, input, upload }) {
      if (input.correct && input.void) throw new Problem('usage', 'Give either correct or void.');
      const kind = input.correct ?? input.void;
      const idle = kind === undefined && lib.fileOptionIn(input);
      if (idle) throw new Problem('usage', `${idle} goes with correct or void, and would do nothing to a document.`);
      const file = kind === undefined ? undefined : fileRequestOf(kind, upload(), input);
      const subject = !file
        ? { document: await lib.documentOf(upload()) }
        : input.void
          ? { void: file }
          : { correct: file };
      const { reason: why, reasonKo, minutes, treatment, dryRun } = input;
      const request = { ...subject, reason: why, reason_ko: reasonKo, minutes, treatment, dryRun };
      return { json: await lib.propose(ledger, caller.name, request) };
    },
  }),
  query({
    path: '/v1/decisions',
    summary: 'The decisions, oldest first',
    right: 'decisions',
    table: true,
    input: { status: z.enum(['open', 'approved', 'rejected', 'withdrawn']).optional() },
    answer(view, { status }) {
      const columns = ['id', 'status', 'proposer', 'treatment', 'days', 'largest_bp', 'title', 'kind', 'proposed_at'];
      return { table: { columns: [...columns, 'reason'], rows: lib.listDecisions(view, status) } };
    },
  }),
  query({
    path: '/v1/decisions/:id',
    summary: 'A decision with its votes, its impact and the ballots to sign',
    right: 'decisions',
    lane: 'queries',
    input: { id },
    answer: (view, input) => ({ json: lib.showDecision(view, input.id) }),
  }),
  voteRoute('approve', 'Vote for a decision. The vote that makes the quorum carries it out'),
  voteRoute('reject', 'Vote against a decision'),
  task({
    path: '/v1/decisions/:id/withdraw',
    summary: 'Take back your own proposal',
    right: 'propose',
    lane: 'writes',
    input: { id },
    body: z.strictObject({ reason }),
    run: async ({ ledger, caller, input, body }) => ({
      json: await lib.withdraw(ledger, caller.name, input.id, body.reason),
    }),
  }),
  query({
    path: '/v1/committee',
    summary: 'The members and the quorum',
    right: 'decisions',
    answer: (view) => ({ json: lib.committeeOf(view) }),
  }),
  task({
    path: '/v1/committee',
    summary: 'Seat the committee, once. From then on every vote is signed',
    right: 'administer',
    lane: 'urgent',
    body: z.strictObject({ keys: z.array(z.string().max(1000)).max(100).describe("The members' public keys") }),
    run: async ({ ledger, caller, body }) => ({ json: await lib.seatCommittee(ledger, caller.name, body.keys) }),
  }),
  query({
    path: '/v1/notices',
    summary: 'The public notices. JSON has each in both languages, as `en` and `ko`',
    right: 'published',
    table: true,
    input: { index: name.optional(), language: z.enum(lib.LANGUAGES).default('en').describe('Of `title` and `body`') },
    answer(view, { index, language }, caller) {
      if (index !== undefined && !lib.indexIds(view).includes(index)) throw unseen('index', index);
      const found = lib.visibleNotices(view, caller).filter(({ indices }) => !index || indices.includes(index));
      const rows = found.map((notice) => ({
        ...notice,
        ...notice[language],
        kind: notice.subject.kind,
      }));
      return { table: { columns: ['id', 'issued_at', 'kind', 'decision', 'indices', 'title', 'body'], rows } };
    },
  }),
  query({
    path: '/v1/notices/:id',
    summary: 'One notice, in both languages',
    right: 'published',
    input: { id: name.describe('Such as N-1') },
    answer(view, input, caller) {
      const found = lib.visibleNotices(view, caller).find((notice) => notice.id === input.id.toUpperCase());
      if (found === undefined) throw unseen('notice', input.id);
      const { position: issued_at_position, ...notice } = found;
      return { json: { ...notice, issued_at_position } };
    },
  }),
];
