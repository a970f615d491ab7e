import { z } from 'zod';
import { evidenceReport, outcomeOf, verifyProof } from '#audit';
import { english, LedgerError, message, translateError, type Message } from '#basics';
import { field, operations, restore as restoreExport, verifyEvidence, verifyExport, type Values } from '#operations';
import { anchorsOf, checkOutput, streamOf, textOf } from '../audit-files.js';
import { adapted, standalone, type CliCommand } from '../command.js';
import { optionalPath, path } from '../file-options.js';
import type { Answer } from '../output/answer.js';
import { evidenceAnswer, failureAnswer, proofAnswer, verificationAnswer } from '../output/verification.js';
import { writeWhole } from '../output/write-whole.js';
import type { Session } from '../session.js';

/** Makes a command exit 3 when it finds that the log, or a file made from it, is unsound. */
export function verifying(command: CliCommand): CliCommand {
  return {
    ...command,
    async run(input, session) {
      try {
        const outcome = await outcomeOf(() => command.run(input, session));
        return outcome.ok ? outcome : failureAnswer(session.translate(outcome));
      } catch (error) {
        if (!(error instanceof LedgerError) || error.kind !== 'corrupt') throw error;
        const { message: text } = translateError(error, session.audience);
        return failureAnswer({ ok: false, divergence: { position: 0, fault: 'the store is damaged', message: text } });
      }
    },
  };
}

/** What an auditor keeps elsewhere, to compare a log with. */
const ANCHORS = {
  checkpoint: optionalPath('A checkpoint kept from earlier: shows a log that was cut off or rewritten'),
  publicKey: optionalPath('The key that must have signed, or a file that holds it'),
  root: z
    .string()
    .regex(/^[0-9a-f]{64}$/i, english(message('cli.root')))
    .toLowerCase()
    .optional()
    .describe('The root that the whole log must have'),
};

const FILES = {
  export: optionalPath('Take the log from an export, and not from the ledger'),
  evidence: optionalPath('Check an evidence file; no ledger is needed'),
  againstLedger: field.flag.describe('Test with the whole ledger that the evidence leaves nothing out'),
  report: optionalPath('Write the printable report of the evidence'),
  proof: optionalPath('Check a proof; no ledger is needed'),
};

type Flags = Values<typeof ANCHORS & typeof FILES>;

/** A flag that would be ignored is refused, or the user would think that it had been checked. */
function misuseOf(indices: readonly string[], flags: Flags): Message | undefined {
  const { checkpoint, publicKey, evidence, proof, againstLedger, report } = flags;
  const file = evidence ?? proof;
  if (file !== undefined && indices.length > 0) return message('cli.index-with-file');
  if (publicKey !== undefined && (file ?? checkpoint) === undefined) {
    return message('cli.nothing-signed', { flags: '--checkpoint, --evidence or --proof' });
  }
  if (evidence !== undefined || (!againstLedger && report === undefined)) return undefined;
  return message('cli.goes-with', { flag: againstLedger ? '--against-ledger' : '--report', other: '--evidence' });
}

async function checkEvidence(file: string, flags: Flags, session: Session): Promise<Answer> {
  const { report, export: exported } = flags;
  const anchors = await anchorsOf(flags);
  if (report !== undefined) checkOutput(report, file, exported, flags.checkpoint, flags.publicKey);
  const log = flags.againstLedger ? await session.ledger() : exported === undefined ? undefined : streamOf(exported);
  const verified = await verifyEvidence(streamOf(file), { ...anchors, log }, session.progress);
  if (verified.ok && report !== undefined) await writeWhole(report, [evidenceReport(verified)]);
  return evidenceAnswer(session.translate(verified));
}

export const verify = verifying(
  adapted(operations.verify, {
    args: ['indices'],
    fields: ({ indices, knownAt }) => ({ indices, knownAt, ...ANCHORS, ...FILES }),
    conflicts: {
      evidence: ['knownAt', 'root'],
      againstLedger: ['export'],
      proof: ['knownAt', 'root', 'evidence', 'export'],
    },
    examples: [
      'verify --checkpoint kept.checkpoint --public-key ledger.pub',
      'verify --evidence march.json --public-key ledger.pub',
      'verify --evidence march.json --public-key ledger.pub --export log.jsonl',
    ],
    async run({ indices = [], knownAt, ...flags }, session) {
      const misuse = misuseOf(indices, flags);
      if (misuse) throw new LedgerError('usage', misuse);
      if (flags.evidence !== undefined) return checkEvidence(flags.evidence, flags, session);
      const anchors = await anchorsOf(flags);
      if (flags.proof !== undefined) {
        return proofAnswer(session.translate(await verifyProof(await textOf(flags.proof), anchors)));
      }
      const request = { ...anchors, indices, knownAt, root: flags.root };
      return verificationAnswer(
        flags.export === undefined
          ? await session.perform(operations.verify, request)
          : session.translate(await verifyExport(streamOf(flags.export), request, session.progress)),
      );
    },
  }),
);

export const restore = verifying(
  standalone({
    words: 'restore',
    summary: 'Verify an export, and make a ledger of it in a new or empty place',
    args: ['file'],
    fields: () => ({ file: path('An export, or - for standard input'), ...ANCHORS }),
    async run({ file, ...flags }, session) {
      if (flags.publicKey !== undefined && flags.checkpoint === undefined) {
        throw new LedgerError('usage', message('cli.nothing-signed', { flags: '--checkpoint' }));
      }
      const request = { ...(await anchorsOf(flags)), root: flags.root };
      const outcome = session.translate(
        await restoreExport(session.location, streamOf(file), request, session.progress),
      );
      const answer = verificationAnswer(outcome);
      if (!outcome.ok) return answer;
      const anchored = flags.root !== undefined || outcome.checkpoint?.size === outcome.position;
      const done = outcome.restored
        ? `Restored ${outcome.position} events.`
        : 'The ledger holds all of these events already. Nothing was written.';
      return {
        ...answer,
        text: [done, ...(answer.text ?? [])],
        warnings: [...(answer.warnings ?? []), ...(anchored ? [] : [message('cli.unanchored')])],
      };
    },
  }),
);
