import { z } from 'zod';
import { verifyAgainst, type NamedText } from '#audit';
import { hashSchema } from '#basics';
import { verifyEvidence as verifyEvidenceFile } from '../connect.js';
import { field, file, json, task } from '../declaration/index.js';
import { evidenceVerificationSchema, verificationSchema } from '../schemas/verification.js';
import { streamOf } from './files.js';

const publicKey = z.string().max(1000).optional().describe('The key that must have signed');

// Its route is one of the service's own, because a node keeps track of the verification that it is running.
export const verify = task({
  name: 'verify',
  summary: "Check the chain, and replay every publication from the log's bytes",
  right: 'verify',
  command: 'verify',
  input: () => ({
    indices: field.names.describe('The indices to replay. Default: all. The chain is always checked whole'),
    knownAt: field.knownAt,
    publicKey,
    root: hashSchema.optional().describe('The root that the whole log must have'),
  }),
  localInput: () => ({ checkpoint: z.custom<NamedText>().optional() }),
  output: json(verificationSchema),
  handle: (input, { ledger, progress }) => verifyAgainst(ledger, input, progress),
});

export const verifyEvidence = task({
  name: 'verifyEvidence',
  summary: 'Check an evidence file',
  right: 'verify',
  route: 'POST /v1/verification/evidence',
  input: () => ({ file, publicKey, againstLedger: field.flag.describe('Test that it leaves nothing out') }),
  output: json(evidenceVerificationSchema),
  pool: 'audit',
  handle: ({ file: source, publicKey, againstLedger }, { ledger }) =>
    verifyEvidenceFile(streamOf(source), { publicKey, log: againstLedger ? ledger : undefined }),
});
