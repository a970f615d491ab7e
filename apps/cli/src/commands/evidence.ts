import { evidenceReport } from '#audit';
import { bufferSource } from '#intake';
import { omit, operations } from '#operations';
import { checkOutput, textOf } from '../audit-files.js';
import { adapted, commandFor, type CliCommand } from '../command.js';
import { optionalPath, path } from '../file-options.js';
import { documentAnswer } from '../output/plain.js';
import { evidenceLines } from '../output/verification.js';
import { writeWhole } from '../output/write-whole.js';
import { verifying } from './verify.js';

const checkpoint = commandFor(operations.checkpoint, {
  examples: ['checkpoint > 2025-12-30.checkpoint'],
  print: (signed, _, { format }) => (format === 'json' ? { json: omit(signed, 'position') } : { raw: signed.note }),
});

const consistency = adapted(operations.proveConsistency, {
  args: ['checkpoint'],
  fields: ({ knownAt }) => ({ checkpoint: path('A file with an earlier checkpoint'), knownAt }),
  async run({ checkpoint: earlier, knownAt }, session) {
    const { name, text } = await textOf(earlier);
    const file = bufferSource(name, Buffer.from(text));
    return documentAnswer((await session.perform(operations.proveConsistency, { file, knownAt })).content);
  },
});

const evidence = adapted(operations.evidence, {
  summary: 'Write one signed file from which an outsider can replay a period, and a printable report',
  fields: (own) => ({
    ...own,
    out: path('The evidence file, in JSON'),
    report: optionalPath('The report, in HTML. Default: the name of the evidence file, with `.html` added'),
  }),
  async run({ out, report = `${out}.html`, ...input }, session) {
    checkOutput(out);
    checkOutput(report, out);
    const { verified } = await session.perform(operations.evidence, input, (pieces) => writeWhole(out, pieces));
    await writeWhole(report, [evidenceReport(verified)]);
    return {
      json: { file: out, report, ...verified },
      text: [`Wrote ${out}, and the report ${report}.`, ...evidenceLines(verified)],
    };
  },
});

const exportLog = adapted(operations.exportLog, {
  summary: 'Write the whole log as JSON Lines, each event as it is stored',
  fields: () => ({ out: path('The file to write') }),
  async run({ out }, session) {
    checkOutput(out);
    const exported = await session.perform(operations.exportLog, {}, (pieces) => writeWhole(out, pieces));
    return {
      json: { file: out, ...omit(exported, 'fileName') },
      text: [
        `Wrote ${exported.position} events to ${out}.`,
        `  root  ${exported.root}`,
        'Keep the root or a checkpoint apart from the file. With either, `restore` can tell that its end is intact.',
      ],
    };
  },
});

export const EVIDENCE_COMMANDS: readonly CliCommand[] = [
  verifying(checkpoint),
  commandFor(operations.publicKey, { print: (json) => ({ json, text: [json.public_key] }) }),
  ...[commandFor(operations.proveInclusion), consistency, evidence, exportLog].map(verifying),
];
