import type { Command } from 'commander';
import type { Verification } from '#ledger';
import { withKnownAt } from '../options.js';
import type { Answer } from '../output/answer.js';
import { action, EXIT, type Session } from '../session.js';

export function verificationAnswer(verification: Verification): Answer {
  if (!verification.ok) {
    const { message, ...divergence } = verification.divergence;
    const table = { columns: ['ok', 'position', 'fault', 'expected', 'found'], rows: [{ ok: false, ...divergence }] };
    return {
      json: verification,
      table,
      text: ['Verification FAILED.'],
      warnings: [message],
      exitCode: EXIT.unverified,
    };
  }
  const { ok, position, root, checked, indices } = verification;
  const { events, publications, restated } = checked;
  const row = { ok, position, root, ...checked };
  const replayed = `${publications} publications${restated ? ` (${restated} of them restatements)` : ''}`;
  return {
    json: verification,
    table: { columns: Object.keys(row), rows: [row] },
    text: [
      `Verified: the chain of ${events} events is whole, and ${replayed} replay exactly.`,
      ...(indices.length > 0 ? [`  indices   ${indices.join(', ')}`] : []),
      `  position  ${position}`,
      `  root      ${root}`,
    ],
  };
}

async function verify(session: Session, indices: string[]): Promise<Answer> {
  const { LedgerError } = await import('#basics');
  try {
    const request = { indices, knownAt: session.knownAt };
    return verificationAnswer(await session.lib.verify(await session.ledger(), request, session.progress));
  } catch (error) {
    if (!(error instanceof LedgerError) || error.kind !== 'corrupt') throw error;
    return verificationAnswer({
      ok: false,
      divergence: { position: 0, fault: 'the store is damaged', message: error.message },
    });
  }
}

export function addVerifyCommand(program: Command): void {
  withKnownAt(program.command('verify'))
    .argument('[indices...]', 'the indices to replay (default: all); the chain is always checked whole')
    .description("check the chain, and replay every publication from the log's bytes")
    .action(action(verify));
}
