import { readFileSync } from 'node:fs';
import { Command, CommanderError, Option } from 'commander';
import { addAuditCommands } from './commands/audit.js';
import { addClosingCommands } from './commands/closing.js';
import { addCommitteeCommands } from './commands/committee.js';
import { addDecisionCommands } from './commands/decisions.js';
import { addDemoCommand } from './commands/demo.js';
import { addEvidenceCommands } from './commands/evidence.js';
import { addFileCommands } from './commands/files.js';
import { addIntradayCommands } from './commands/intraday.js';
import { addNoticesCommand } from './commands/notices.js';
import { addQueryCommands } from './commands/queries.js';
import { addServeCommand } from './commands/serve.js';
import { addSetUpCommands } from './commands/set-up.js';
import { addUserCommands } from './commands/users.js';
import { addVerifyCommand } from './commands/verify.js';
import { addWebhookCommands } from './commands/webhooks.js';
import { PACKAGE_ROOT } from './package-root.js';
import { EXIT, FORMATS, outcome } from './session.js';

const OVERVIEW = `
A first ledger:
  index-ledger init
  index-ledger define kis-cd-1y --base-date 2024-01-02
  index-ledger import fixings rates.csv --series KIS-CD-1Y
  index-ledger close --through 2024-12-30
  index-ledger levels kis-cd-1y
  index-ledger verify

Results go to standard output; progress and warnings to standard error.
Exit codes: 0 done, 1 refused, 2 wrong usage, 3 verification failed.`;

export function buildProgram(): Command {
  const { version } = JSON.parse(readFileSync(new URL('package.json', PACKAGE_ROOT), 'utf8')) as { version: string };
  const program = new Command('index-ledger')
    .description('An event-sourced ledger for fixed-income indices.')
    .version(version)
    .addOption(
      new Option('--ledger <location>', 'a folder, or an esdb:// or postgres:// URL')
        .env('INDEX_LEDGER')
        .default('./ledger'),
    )
    .addOption(
      new Option('--actor <name>', 'who is recorded as acting (default: the login name)').env('INDEX_LEDGER_ACTOR'),
    )
    .addOption(new Option('--format <format>', 'how results are printed').choices(FORMATS).default('table'))
    .configureHelp({ showGlobalOptions: true })
    .showHelpAfterError('(add --help to see how it is used)')
    .addHelpText('after', OVERVIEW)
    .exitOverride();
  addSetUpCommands(program.commandsGroup('Setting up:'));
  addDemoCommand(program);
  addFileCommands(program.commandsGroup('Every day:'));
  addClosingCommands(program);
  addQueryCommands(program.commandsGroup('Asking:'));
  addIntradayCommands(program.commandsGroup('During the day:'));
  addWebhookCommands(program);
  addDecisionCommands(program.commandsGroup('Deciding:'));
  addNoticesCommand(program);
  addCommitteeCommands(program);
  addVerifyCommand(program.commandsGroup('Auditing:'));
  addAuditCommands(program);
  addEvidenceCommands(program);
  addServeCommand(program.commandsGroup('Serving:'));
  addUserCommands(program);
  return program;
}

/** Runs one command line, and gives its exit code. */
export async function run(words: readonly string[]): Promise<number> {
  try {
    await buildProgram().parseAsync(words, { from: 'user' });
    return outcome.exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.usage;
    const { reportFailure } = await import('./output/failure.js');
    return reportFailure(error);
  }
}
