import { userInfo } from 'node:os';
import type { Command } from 'commander';
import type * as Library from '#operations';
import { compileSparingly } from './compiler.js';
import type { Answer } from './output/answer.js';
import { ProgressBar } from './output/progress.js';

export const FORMATS = ['table', 'csv', 'json'] as const;
export type Format = (typeof FORMATS)[number];

export const EXIT = { done: 0, refused: 1, usage: 2, unverified: 3 } as const;

/** Commander has no way to hand an action's result back to its caller. */
export const outcome: { exitCode: number } = { exitCode: EXIT.done };

interface GlobalOptions {
  readonly ledger: string;
  readonly actor?: string;
  readonly format: Format;
  readonly knownAt?: string;
}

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
  readonly knownAt: string | undefined;
  private readonly bar = new ProgressBar();
  private opened: Promise<Library.Ledger> | undefined;

  constructor(
    readonly lib: typeof Library,
    readonly command: Command,
  ) {
    const options = command.optsWithGlobals<GlobalOptions>();
    this.location = options.ledger;
    this.actor = options.actor ?? loginName();
    this.format = options.format;
    this.knownAt = options.knownAt;
  }

  readonly progress: Library.Progress = (step, done, total) => this.bar.show(step, done, total);

  ledger(): Promise<Library.Ledger> {
    return (this.opened ??= this.lib.connectLedger(this.location));
  }

  /** Answers a query at `--known-at`. */
  async read<T>(query: (view: Library.View, history: Library.LoggedHistory) => T): Promise<T> {
    return (await this.ledger()).read(query, this.knownAt);
  }

  /** Prints an answer. A command that gives several, one after another, calls this itself for all but the last. */
  async say(answer: Answer): Promise<void> {
    this.bar.clear();
    const { print } = await import('./output/answer.js');
    await print(answer, this.format);
    outcome.exitCode = answer.exitCode ?? EXIT.done;
  }

  async close(): Promise<void> {
    this.bar.clear();
    await (await this.opened?.catch(() => undefined))?.close();
  }
}

/**
 * Makes a command's action from a function of a session, then its arguments and options. The library is loaded only
 * now, so that `--help` and `--version` need none of it.
 */
export function action<Arguments extends unknown[]>(
  work: (session: Session, ...given: Arguments) => Promise<Answer> | Answer,
): (this: Command, ...given: unknown[]) => Promise<void> {
  return async function (...given) {
    const session = new Session(await import('#operations'), this);
    if (this.name() !== 'serve') compileSparingly();
    try {
      await session.say(await work(session, ...(given as Arguments)));
    } finally {
      await session.close();
    }
  };
}
