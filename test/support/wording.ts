import { COMMAND_LINE } from '../../apps/cli/src/next-steps/index.js';
import { describeProblem, isLedgerError, translate, translateError, type Audience, type LedgerError } from '#basics';

const AT_A_TERMINAL: Audience = { language: 'en', frontEnd: COMMAND_LINE };

/** An answer as the command line words it, for a test of the advice in its warnings. */
export const asPrinted = <Answer>(answer: Answer): Answer => translate(answer, AT_A_TERMINAL);

/** An error in the command line's words. */
export const asPrintedError = (error: LedgerError): LedgerError => translateError(error, AT_A_TERMINAL);

/** An error as the command line prints it: a line for each problem, and then the message. */
export function printedError(error: unknown): string {
  if (!isLedgerError(error)) throw error;
  const { problems, message } = asPrintedError(error);
  return [...problems.map(describeProblem), message].join('\n');
}
