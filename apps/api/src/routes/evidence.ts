import { writeFile } from 'node:fs/promises';
import { z } from 'zod';
import { dateSchema } from '#basics';
import type { Source } from '#intake';
import * as lib from '#operations';
import { flag, knownAt, name, position } from '../routing/params.js';
import { Problem } from '../routing/problem.js';
import { task, type Route } from '../routing/route.js';
import { checkMayRead } from './trail.js';
import { fileName } from './uploads.js';

const reading = { method: 'GET', lane: 'queries' } as const;
const publicKey = z.string().max(1000).optional().describe('The key that must have signed');

/** A source lends its buffer for one piece only. */
function* copiesOf(source: Source): Generator<Buffer> {
  for (const piece of source.chunks()) yield Buffer.from(piece);
}

const streamOf = (source: Source): lib.NamedStream => ({ name: source.name, chunks: copiesOf(source) });
const textOf = (source: Source): lib.NamedText => ({
  name: source.name,
  text: Buffer.concat([...copiesOf(source)]).toString(),
});

const pinned = (ledger: lib.Ledger, at: string | undefined): Promise<number> =>
  ledger.read((view) => view.position, at);

function evidenceRoute(path: string, summary: string, form: 'json' | 'html'): Route {
  return task({
    ...{ method: 'GET', path, summary, right: 'export', lane: 'audit' },
    produces: form === 'json' ? 'application/json' : 'text/html; charset=utf-8',
    input: { index: name, from: dateSchema, to: dateSchema, knownAt },
    async run({ ledger, input, outFile }) {
      const at = await pinned(ledger, input.knownAt);
      const { pieces, verified } = await lib.makeEvidence(ledger, { ...input, knownAt: at });
      await writeFile(outFile, form === 'json' ? pieces : lib.evidenceReport(verified));
      return { json: { position: at }, download: `${input.index}-${input.from}-${input.to}.${form}` };
    },
  });
}

export const EVIDENCE_ROUTES: readonly Route[] = [
  task({
    ...reading,
    path: '/v1/checkpoint',
    summary: "The log's size and root, signed. `note` is the text for an outsider to keep",
    right: 'published',
    input: { knownAt },
    async run({ ledger, input }) {
      const signed = await lib.checkpoint(ledger, input.knownAt);
      return { json: { position: signed.size, ...signed } };
    },
  }),
  task({
    ...reading,
    path: '/v1/public-key',
    summary: 'The key that checkpoints and evidence are signed with',
    right: 'published',
    run: async ({ ledger }) => ({ json: { public_key: await lib.publicKeyOf(ledger) } }),
  }),
  task({
    ...reading,
    path: '/v1/events/:position/proof',
    summary: 'A proof that an event is in the log, as `verify --proof` reads it',
    right: 'trail',
    input: { position, knownAt },
    async run({ ledger, input, caller }) {
      const at = await pinned(ledger, input.knownAt);
      const proof = await lib.proveInclusion(ledger, input.position, at);
      checkMayRead(caller, await ledger.read((_, history) => history.event(input.position)));
      return { json: { position: at }, text: JSON.stringify(proof) };
    },
  }),
  task({
    path: '/v1/checkpoint/proof',
    summary: 'A proof that the log has only been added to since the checkpoint in the body',
    right: 'trail',
    lane: 'queries',
    input: { knownAt, ...fileName },
    body: 'document',
    async run({ ledger, input, upload }) {
      const at = await pinned(ledger, input.knownAt);
      const outcome = await lib.outcomeOf(async () => ({
        proof: await lib.proveConsistency(ledger, textOf(upload()), at),
      }));
      if (!outcome.ok) throw new Problem('refused', outcome.divergence.message, { divergence: outcome.divergence });
      return { json: { position: at }, text: JSON.stringify(outcome.proof) };
    },
  }),
  evidenceRoute('/v1/indices/:index/evidence', 'One signed file from which an outsider can replay a period', 'json'),
  evidenceRoute('/v1/indices/:index/evidence-report', 'The printable report of that evidence', 'html'),
  task({
    method: 'GET',
    path: '/v1/export',
    summary: 'The whole log as JSON Lines, each event as it is stored',
    right: 'export',
    lane: 'audit',
    produces: 'application/x-ndjson',
    async run({ ledger, outFile }) {
      const exported = await lib.exportLog(ledger, (pieces) => writeFile(outFile, pieces));
      return { json: exported, download: `ledger-${exported.position}.jsonl` };
    },
  }),
  task({
    path: '/v1/verification/evidence',
    summary: 'Check the evidence file in the body',
    right: 'verify',
    lane: 'audit',
    input: { publicKey, againstLedger: flag.describe('Test that it leaves nothing out'), ...fileName },
    body: 'file',
    async run({ ledger, input, upload }) {
      const request = { publicKey: input.publicKey, log: input.againstLedger ? ledger : undefined };
      return { json: await lib.verifyEvidence(streamOf(upload()), request) };
    },
  }),
];
