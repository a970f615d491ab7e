import { userInfo } from 'node:os';
import type { Command } from 'commander';
import { translate, type Audience } from '#basics';
import type { Ledger, Progress } from '#ledger';
import { connectLedger, perform, type InputOf, type LocalContext, type Operation, type ResultOf } from '#operations';
import type { Format, GlobalOptions } from './global-options.js';
import { COMMAND_LINE } from './next-steps/index.js';
import { print, type Answer } from './output/answer.js';
import { ProgressBar } from './output/progress.js';

function loginName(): string {
  try {
    return userInfo().username;
  } catch {
    // A container may run under a user id that has no name.
    return process.env.USER ?? process.env.USERNAME ?? 'unknown';
  }
}

/** What a command has to work with. The ledger is opened on first use. */
export class Session {
  readonly location: string;
  readonly actor: string;
  readonly format: Format;
  readonly audience: Audience;
  private readonly bar = new ProgressBar();
  private opened: Promise<Ledger> | undefined;

  constructor(readonly command: Command) {
    const options = command.optsWithGlobals<GlobalOptions>();
    this.location = options.ledger;
    this.actor = options.actor ?? loginName();
    this.format = options.format;
    this.audience = { language: options.lang, frontEnd: COMMAND_LINE };
  }

  readonly progress: Progress = (step, done, total) => this.bar.show(step, done, total);

  readonly ledger = (): Promise<Ledger> => (this.opened ??= connectLedger(this.location));

  /** Runs an operation, and gives its result in the user's language. `save` writes the file of a download. */
  async perform<Op extends Operation>(
    operation: Op,
    input: InputOf<Op>,
    save?: LocalContext['save'],
  ): Promise<ResultOf<Op>> {
    const { actor, ledger, progress } = this;
    return this.translate(await perform(operation, input, { actor, ledger, progress, save }));
  }

  /** A result that did not come from `perform` must pass through this before it is formatted. */
  translate<Result>(result: Result): Result {
    return translate(result, this.audience);
  }

  /** Prints an answer. A command that gives several, one after another, calls this itself for all but the last. */
  async say(answer: Answer): Promise<void> {
    this.bar.clear();
    await print(answer, this.format, this.audience);
  }

  async close(): Promise<void> {
    this.bar.clear();
    await (await this.opened?.catch(() => undefined))?.close();
  }
}
