import { CommanderError } from 'commander';
import { describeProblemIn, isLedgerError, message, messageOf, render, translateError, type Problem } from '#basics';
import { EXIT } from '../exit-codes.js';
import type { GlobalOptions } from '../global-options.js';
import { COMMAND_LINE } from '../next-steps/index.js';
import { warn } from './terminal.js';

interface Failure {
  readonly kind: string;
  readonly code?: string;
  readonly message: string;
  readonly problems: readonly Problem[];
}

/** Explains a failure on standard error, without a stack trace. */
function explain(error: unknown, { lang: language }: GlobalOptions): Failure {
  const audience = { language, frontEnd: COMMAND_LINE };
  if (error instanceof CommanderError) {
    const syntax = message('cli.syntax', { fault: error.code.replace('commander.', ''), parserSays: error.message });
    const text = render(syntax, audience);
    // Where a command is missing, commander has printed the help instead of an error.
    if (error.code !== 'commander.help') warn(text.split('\n'));
    return { kind: 'usage', code: syntax.code, message: text, problems: [] };
  }
  if (isLedgerError(error)) {
    const { kind, code, message: text, problems } = translateError(error, audience);
    warn([...problems.map((problem) => describeProblemIn(language, problem)), text]);
    return { kind, code, message: text, problems };
  }
  const unexpected = message('cli.unexpected', { why: messageOf(error) });
  const trace = process.env.INDEX_LEDGER_DEBUG && error instanceof Error ? error.stack : undefined;
  const text = render(unexpected, audience);
  warn([text, trace ?? render(message('cli.debug-hint'), audience)]);
  return { kind: 'internal', code: unexpected.code, message: text, problems: [] };
}

/** Says what went wrong, also as JSON on standard output if that is the format, and gives the exit code. */
export function reportFailure(error: unknown, options: GlobalOptions): number {
  const failure = explain(error, options);
  if (options.format === 'json') process.stdout.write(`${JSON.stringify({ error: failure }, null, 2)}\n`);
  return failure.kind === 'usage' ? EXIT.usage : EXIT.refused;
}
