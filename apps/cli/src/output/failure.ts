import { describeProblem, isLedgerError, messageOf, translateError } from '#basics';
import { COMMAND_LINE } from '../next-steps/index.js';
import { EXIT } from '../session.js';
import { warn } from './terminal.js';

/** Says what went wrong without a stack trace, and gives the exit code. */
export function reportFailure(error: unknown): number {
  if (isLedgerError(error)) {
    const { problems, message } = translateError(error, { language: 'en', frontEnd: COMMAND_LINE });
    warn([...problems.map(describeProblem), message]);
    return error.kind === 'usage' ? EXIT.usage : EXIT.refused;
  }
  const trace = process.env.INDEX_LEDGER_DEBUG && error instanceof Error ? error.stack : undefined;
  warn([
    `index-ledger failed unexpectedly: ${messageOf(error)}`,
    trace ??
      'A write lands whole or not at all, so the ledger is sound. Set INDEX_LEDGER_DEBUG=1 for details to report.',
  ]);
  return EXIT.refused;
}
