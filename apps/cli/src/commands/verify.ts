import { InvalidArgumentError, Option, type Command } from 'commander';
import type { AnchorOptions } from '../audit-files.js';
import { examples, withKnownAt } from '../options.js';
import type { Answer } from '../output/answer.js';
import { action, type Session } from '../session.js';

interface VerifyOptions extends AnchorOptions {
  readonly root?: string;
  readonly evidence?: string;
  readonly proof?: string;
  readonly export?: string;
  readonly againstLedger?: boolean;
  readonly report?: string;
}

function parseRoot(text: string): string {
  if (/^[0-9a-f]{64}$/i.test(text)) return text.toLowerCase();
  throw new InvalidArgumentError('Give the 64 characters that `head` and `export` print.');
}

/** The things that an auditor keeps, to hold a log against. */
export function withAnchors(command: Command): Command {
  return command
    .option('--checkpoint <file>', 'a checkpoint kept from earlier: shows a log that was cut off or rewritten')
    .option('--public-key <key>', 'the key that must have signed, or a file that holds it')
    .option('--root <hash>', 'the root that the whole log must have', parseRoot);
}

/** For a command that exits 3 when it finds the log, or a file made from it, to be unsound. */
export function verifying<Arguments extends unknown[]>(
  work: (session: Session, ...given: Arguments) => Promise<Answer>,
): ReturnType<typeof action> {
  return action(async (session, ...given: Arguments) => {
    const [{ LedgerError }, { failureAnswer }] = await Promise.all([
      import('#basics'),
      import('../output/verification.js'),
    ]);
    try {
      const outcome = await session.lib.outcomeOf(() => work(session, ...given));
      return outcome.ok ? outcome : failureAnswer(outcome);
    } catch (error) {
      if (!(error instanceof LedgerError) || error.kind !== 'corrupt') throw error;
      return failureAnswer({
        ok: false,
        divergence: { position: 0, fault: 'the store is damaged', message: error.message },
      });
    }
  });
}

/** A flag that would be ignored must not look as if it had been checked. */
function misuseOf(
  indices: readonly string[],
  { checkpoint, publicKey, evidence, proof, againstLedger, report }: VerifyOptions,
): string | undefined {
  const file = evidence ?? proof;
  if (file !== undefined && indices.length > 0)
    return 'Name no index with --evidence or --proof: the file says what it covers.';
  if (publicKey !== undefined && (file ?? checkpoint) === undefined)
    return '--public-key needs something signed: add --checkpoint, --evidence or --proof.';
  return evidence === undefined && (againstLedger || report !== undefined)
    ? '--against-ledger and --report go with --evidence.'
    : undefined;
}

async function verify(session: Session, indices: string[], options: VerifyOptions): Promise<Answer> {
  const { lib, progress } = session;
  const [{ LedgerError }, files, output] = await Promise.all([
    import('#basics'),
    import('../audit-files.js'),
    import('../output/verification.js'),
  ]);
  const misuse = misuseOf(indices, options);
  if (misuse) throw new LedgerError('usage', misuse);
  const anchors = await files.anchorsOf(options);
  const exported = options.export === undefined ? undefined : files.streamOf(options.export);
  if (options.proof !== undefined)
    return output.proofAnswer(await lib.verifyProof(await files.textOf(options.proof), anchors));
  if (options.evidence === undefined) {
    const request = { ...anchors, indices, root: options.root, knownAt: session.knownAt };
    return output.verificationAnswer(
      await (exported
        ? lib.verifyExport(exported, request, progress)
        : lib.verifyAgainst(await session.ledger(), request, progress)),
    );
  }
  const { evidence, report, checkpoint, publicKey } = options;
  if (report !== undefined) files.checkOutput(report, evidence, options.export, checkpoint, publicKey);
  const log = options.againstLedger ? await session.ledger() : exported;
  const verified = await lib.verifyEvidence(files.streamOf(evidence), { ...anchors, log }, progress);
  if (verified.ok && report !== undefined)
    await (await import('../output/write-whole.js')).writeWhole(report, [lib.evidenceReport(verified)]);
  return output.evidenceAnswer(verified);
}

async function startThreadAhead(command: Command): Promise<void> {
  const { ledger, evidence, proof, export: exported } = command.optsWithGlobals<VerifyOptions & { ledger: string }>();
  if ((evidence ?? proof ?? exported) === undefined) (await import('#second-thread')).SecondThread.startAhead(ledger);
}

export function addVerifyCommand(program: Command): void {
  const ofLog = ['knownAt', 'root'];
  withAnchors(withKnownAt(program.command('verify')))
    .argument('[indices...]', 'the indices to replay (default: all); the chain is always checked whole')
    .description("check the chain, and replay every publication from the log's bytes")
    .option('--export <file>', 'take the log from an export, and not from the ledger')
    .addOption(new Option('--evidence <file>', 'check an evidence file; no ledger is needed').conflicts(ofLog))
    .addOption(
      new Option('--against-ledger', 'test with the whole ledger that the evidence leaves nothing out').conflicts(
        'export',
      ),
    )
    .option('--report <file>', 'write the printable report of the evidence')
    .addOption(
      new Option('--proof <file>', 'check a proof; no ledger is needed').conflicts([...ofLog, 'evidence', 'export']),
    )
    .addHelpText(
      'after',
      examples(
        'verify --checkpoint kept.checkpoint --public-key ledger.pub',
        'verify --evidence march.json --public-key ledger.pub',
        'verify --evidence march.json --public-key ledger.pub --export log.jsonl',
      ),
    )
    .hook('preAction', startThreadAhead)
    .action(verifying(verify));
}
