import { readFileSync } from 'node:fs';
import { Argument, Command, CommanderError, Option } from 'commander';
import type { CommandUsage, InputUsage } from './describe.js';
import { EXIT } from './exit-codes.js';
import { globalOptions, type GlobalOptions } from './global-options.js';
import { PACKAGE_ROOT } from './package-root.js';
import { USAGE } from './usage.js';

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

function argumentOf({ syntax, description, choices }: InputUsage): Argument {
  const argument = new Argument(syntax, description);
  return choices ? argument.choices(choices) : argument;
}

function optionOf(usage: InputUsage): Option {
  const option = new Option(usage.syntax, usage.description).makeOptionMandatory(usage.required);
  if (usage.choices) option.choices(usage.choices);
  // A flag that took several words at once would swallow the arguments after it, so it is repeated instead.
  if (usage.repeatable) {
    const checkChoice = option.parseArg?.bind(option);
    option.argParser((word, before: string[] = []) => [...before, checkChoice?.(word, word) ?? word]);
  }
  if (usage.defaultValue !== undefined) option.default(usage.defaultValue);
  if (usage.heading) option.helpGroup(usage.heading);
  return option.conflicts([...(usage.conflicts ?? [])]);
}

/** What was typed for each of a command's inputs, still as text. Defaults are left to the inputs' own schemas. */
function typedFor({ args, flags }: CommandUsage, command: Command): Record<string, unknown> {
  const values = command.options.map((option) => {
    const name = option.attributeName();
    return command.getOptionValueSource(name) === 'cli' ? (command.getOptionValue(name) as unknown) : undefined;
  });
  return Object.fromEntries([
    ...args.map(({ field }, at) => [field, command.processedArgs[at]] as const),
    ...flags.map(({ field }, at) => [field, values[at]] as const),
  ]);
}

/** A long verification uses a second thread. Started now, it loads while this thread loads the libraries. */
async function startThreadAhead(command: Command): Promise<void> {
  const {
    ledger,
    evidence,
    proof,
    export: exported,
  } = command.optsWithGlobals<GlobalOptions & Record<string, unknown>>();
  if ((evidence ?? proof ?? exported) === undefined) (await import('#second-thread')).SecondThread.startAhead(ledger);
}

function addCommand(program: Command, usage: CommandUsage, onExit: (code: number) => void): void {
  const [first = '', second] = usage.words.split(' ');
  const existing = program.commands.find((other) => other.name() === first);
  const top =
    existing ??
    program
      .command(first)
      .helpGroup(usage.heading)
      .description(usage.groupSummary ?? '');
  const command = (second === undefined ? top : top.command(second)).description(usage.summary);
  for (const argument of usage.args) command.addArgument(argumentOf(argument));
  for (const flag of usage.flags) command.addOption(optionOf(flag));
  if (usage.notes) command.addHelpText('after', usage.notes);
  command.action(async () => {
    if (usage.words === 'verify') await startThreadAhead(command);
    // The libraries are loaded only now, so that `--help` and `--version` are quick.
    const { runCommand } = await import('./run-command.js');
    onExit(await runCommand(usage, typedFor(usage, command), command));
  });
}

/** `onExit` is told the exit code of the command that ran, since commander does not return an action's result. */
export function buildProgram(onExit: (code: number) => void = () => undefined): Command {
  const { version } = JSON.parse(readFileSync(new URL('package.json', PACKAGE_ROOT), 'utf8')) as { version: string };
  const program = new Command('index-ledger')
    .description('An event-sourced ledger for fixed-income indices.')
    .version(version)
    .configureHelp({ showGlobalOptions: true })
    // `reportFailure` prints the error, in the user's language.
    .configureOutput({ outputError: () => undefined })
    .addHelpText('after', OVERVIEW)
    .exitOverride();
  for (const option of globalOptions()) program.addOption(option);
  for (const usage of USAGE) addCommand(program, usage, onExit);
  return program;
}

/** Runs one command line, and gives its exit code. */
export async function run(words: readonly string[]): Promise<number> {
  let exitCode: number = EXIT.done;
  const program = buildProgram((code) => (exitCode = code));
  try {
    await program.parseAsync(words, { from: 'user' });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return EXIT.done;
    const { reportFailure } = await import('./output/failure.js');
    return reportFailure(error, program.opts<GlobalOptions>());
  }
}
