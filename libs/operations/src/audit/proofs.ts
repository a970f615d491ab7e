import { z } from 'zod';
import * as audit from '#audit';
import { LedgerError, messagesIn } from '#basics';
import { document, field, file, json, out, task } from '../declaration/index.js';
import { textOf } from './files.js';
import { checkMayRead } from './secrets.js';

// These are not queries, because they sign with a key that is kept outside the log.

export const checkpoint = task({
  name: 'checkpoint',
  summary: "The log's size and root, signed, for an outsider to keep",
  right: 'published',
  command: 'checkpoint',
  route: 'GET /v1/checkpoint',
  input: () => ({ knownAt: field.knownAt }),
  output: json(() =>
    z.object({
      position: out.position,
      origin: out.text,
      size: out.count,
      root: out.hash,
      note: out.text.describe('The signed text to keep'),
      public_key: out.text,
    }),
  ),
  pool: 'queries',
  async handle({ knownAt }, { ledger }) {
    const signed = await audit.checkpoint(ledger, knownAt);
    return { position: signed.size, ...signed };
  },
});

export const publicKey = task({
  name: 'publicKey',
  summary: 'The key that checkpoints and evidence are signed with, for an auditor to pin',
  right: 'published',
  command: 'public-key',
  route: 'GET /v1/public-key',
  output: json(() => z.object({ public_key: out.text })),
  pool: 'queries',
  handle: async (_, { ledger }) => ({ public_key: await audit.publicKeyOf(ledger) }),
});

export const proveInclusion = task({
  name: 'proveInclusion',
  summary: 'A proof that an event is in the log',
  right: 'trail',
  command: 'proof inclusion',
  route: 'GET /v1/events/:position/proof',
  args: ['position'],
  input: () => ({ position: field.position.describe("The event's position"), knownAt: field.knownAt }),
  output: document<audit.Proof>(() => audit.proofSchema.options[0]),
  pool: 'queries',
  async handle(input, { ledger, caller }) {
    const position = await ledger.read((view) => view.position, input.knownAt);
    const content = await audit.proveInclusion(ledger, input.position, position);
    checkMayRead(caller, await ledger.read((_, history) => history.event(input.position)));
    return { position, content };
  },
});

export const proveConsistency = task({
  name: 'proveConsistency',
  summary: 'A proof that the log has only been added to since an earlier checkpoint',
  right: 'trail',
  command: 'proof consistency',
  route: 'POST /v1/checkpoint/proof',
  upload: 'document',
  args: ['file'],
  input: () => ({ file: file.describe('The earlier checkpoint'), knownAt: field.knownAt }),
  output: document<audit.Proof>(() => audit.proofSchema.options[1]),
  pool: 'queries',
  async handle(input, { ledger, hasToken }) {
    const position = await ledger.read((view) => view.position, input.knownAt);
    const prove = async (): Promise<{ readonly content: audit.Proof }> => ({
      content: await audit.proveConsistency(ledger, textOf(input.file), position),
    });
    if (!hasToken) return { position, ...(await prove()) };
    // The service would report this failure as a corrupt log, with status 500. Here it means that the caller's
    // checkpoint does not match the log, so it is turned into a refusal.
    const outcome = await audit.outcomeOf(prove);
    if (outcome.ok) return { position, content: outcome.content };
    const { divergence } = outcome;
    throw new LedgerError('refused', messagesIn(divergence).message, { data: { divergence } });
  },
});
