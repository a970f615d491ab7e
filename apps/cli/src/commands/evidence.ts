import type { Command } from 'commander';
import type { Proof } from '#audit';
import type { AnchorOptions } from '../audit-files.js';
import { dateOption, examples, parseName, parsePosition, withKnownAt } from '../options.js';
import type { Answer } from '../output/answer.js';
import { action, type Session } from '../session.js';
import { verifying, withAnchors } from './verify.js';

interface EvidenceOptions {
  readonly from: string;
  readonly to: string;
  readonly out: string;
  readonly report?: string;
}

async function checkpoint(session: Session): Promise<Answer> {
  const signed = await session.lib.checkpoint(await session.ledger(), session.knownAt);
  return session.format === 'json' ? { json: signed } : { raw: signed.note };
}

async function publicKey(session: Session): Promise<Answer> {
  const key = await session.lib.publicKeyOf(await session.ledger());
  return { json: { public_key: key }, text: [key] };
}

const printed = (proof: Proof): Answer => ({ raw: `${JSON.stringify(proof, null, 2)}\n` });

async function inclusion(session: Session, position: number): Promise<Answer> {
  return printed(await session.lib.proveInclusion(await session.ledger(), position, session.knownAt));
}

async function consistency(session: Session, earlier: string): Promise<Answer> {
  const { textOf } = await import('../audit-files.js');
  return printed(await session.lib.proveConsistency(await session.ledger(), await textOf(earlier), session.knownAt));
}

async function evidence(
  session: Session,
  index: string,
  { from, to, out, report = `${out}.html` }: EvidenceOptions,
): Promise<Answer> {
  const [{ checkOutput }, { writeWhole }, { evidenceLines }] = await Promise.all([
    import('../audit-files.js'),
    import('../output/write-whole.js'),
    import('../output/verification.js'),
  ]);
  checkOutput(out);
  checkOutput(report, out);
  const request = { index, from, to, knownAt: session.knownAt };
  const { pieces, verified } = await session.lib.makeEvidence(await session.ledger(), request, session.progress);
  await writeWhole(out, pieces);
  await writeWhole(report, [session.lib.evidenceReport(verified)]);
  return {
    json: { file: out, report, ...verified },
    text: [`Wrote ${out}, and the report ${report}.`, ...evidenceLines(verified)],
  };
}

async function exportLog(session: Session, { out }: { readonly out: string }): Promise<Answer> {
  const [{ checkOutput }, { writeWhole }] = await Promise.all([
    import('../audit-files.js'),
    import('../output/write-whole.js'),
  ]);
  checkOutput(out);
  const exported = await session.lib.exportLog(
    await session.ledger(),
    (pieces) => writeWhole(out, pieces),
    session.progress,
  );
  return {
    json: { file: out, ...exported },
    text: [
      `Wrote ${exported.position} events to ${out}.`,
      `  root  ${exported.root}`,
      'Keep the root or a checkpoint apart from the file. With either, `restore` can tell that its end is intact.',
    ],
  };
}

const UNANCHORED =
  'An export cannot vouch for its own end: one cut off after a whole write, or with its last event altered, may still verify. ' +
  "Compare the root with the original's, or give --root or --checkpoint.";

async function restore(
  session: Session,
  file: string,
  options: AnchorOptions & { readonly root?: string },
): Promise<Answer> {
  const [{ anchorsOf, streamOf }, { verificationAnswer }, { LedgerError }] = await Promise.all([
    import('../audit-files.js'),
    import('../output/verification.js'),
    import('#basics'),
  ]);
  if (options.publicKey !== undefined && options.checkpoint === undefined)
    throw new LedgerError('usage', '--public-key needs something signed: add --checkpoint.');
  const request = { ...(await anchorsOf(options)), root: options.root };
  const outcome = await session.lib.restore(session.location, streamOf(file), request, session.progress);
  const answer = verificationAnswer(outcome);
  if (!outcome.ok) return answer;
  const anchored = options.root !== undefined || outcome.checkpoint?.size === outcome.position;
  const done = outcome.restored
    ? `Restored ${outcome.position} events.`
    : 'The ledger holds all of these events already. Nothing was written.';
  return {
    ...answer,
    text: [done, ...(answer.text ?? [])],
    warnings: [...(answer.warnings ?? []), ...(anchored ? [] : [UNANCHORED])],
  };
}

export function addEvidenceCommands(program: Command): void {
  withKnownAt(program.command('checkpoint'))
    .description("print the log's size and root, signed, for an outsider to keep")
    .addHelpText('after', examples('checkpoint > 2025-12-30.checkpoint'))
    .action(verifying(checkpoint));
  program
    .command('public-key')
    .description('print the key that checkpoints and evidence are signed with, for an auditor to pin')
    .action(action(publicKey));

  const proof = program.command('proof').description('print a proof that `verify --proof` checks with no ledger');
  withKnownAt(proof.command('inclusion'))
    .argument('<position>', "the event's position", parsePosition)
    .description('that an event is in the log')
    .action(verifying(inclusion));
  withKnownAt(proof.command('consistency'))
    .argument('<checkpoint>', 'a file with an earlier checkpoint')
    .description('that the log has only been added to since a checkpoint')
    .action(verifying(consistency));

  withKnownAt(program.command('evidence'))
    .argument('<index>', "the index's id", parseName)
    .description('write one signed file from which an outsider can replay a period, and a printable report')
    .addOption(dateOption('--from <date>', 'the first date').makeOptionMandatory())
    .addOption(dateOption('--to <date>', 'the last date').makeOptionMandatory())
    .requiredOption('--out <file>', 'the evidence file, in JSON')
    .option('--report <file>', 'the report, in HTML (default: the name of the evidence file, then .html)')
    .action(verifying(evidence));

  program
    .command('export')
    .description('write the whole log as JSON Lines, each event as it is stored')
    .requiredOption('--out <file>', 'the file to write')
    .action(verifying(exportLog));
  withAnchors(program.command('restore'))
    .argument('<file>', 'an export, or - for standard input')
    .description('verify an export, and make a ledger of it in a new or empty place')
    .action(verifying(restore));
}
