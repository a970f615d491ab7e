import { required } from '#basics';
import {
  localFieldsOf,
  type Fields,
  type InputOf,
  type LocalFieldsOf,
  type Operation,
  type ResultOf,
  type Values,
} from '#operations';
import type { Answer } from './output/answer.js';
import { plainAnswer } from './output/plain.js';
import type { Session } from './session.js';

/** The parts of a command's syntax and help that cannot be worked out from its fields. */
interface Syntax<Field extends string = string> {
  /** The fields that are arguments, in order. All others are flags. */
  readonly args?: readonly Field[];
  /** The flags whose name is not simply the field's in kebab case. */
  readonly flags?: Partial<Record<Field, string>>;
  /** For a flag, the other flags that it cannot be given with, in camel case. */
  readonly conflicts?: Partial<Record<Field, readonly string[]>>;
  /** Printed after the list of flags. */
  readonly notes?: string;
  readonly examples?: readonly string[];
}

export interface CliCommand<Of extends Fields = Fields> extends Syntax<NoInfer<keyof Of & string>> {
  /** Such as `levels` or `decision list`. */
  readonly words: string;
  readonly summary: string;
  readonly fields: () => Of;
  run(this: void, input: NoInfer<Values<Of>>, session: Session): Promise<Answer> | Answer;
}

/** A command with its place in `--help`. */
export interface ListedCommand extends CliCommand {
  readonly heading: string;
  readonly groupSummary?: string;
}

/** A command that is not one operation, such as `serve`. */
export const standalone = <Of extends Fields>(command: CliCommand<Of>): CliCommand => command as unknown as CliCommand;

interface Printing<Op extends Operation> extends Syntax<keyof LocalFieldsOf<Op> & string> {
  /** Default: a table, or a line for each field. */
  print?(this: void, result: ResultOf<Op>, input: InputOf<Op>, session: Session): Answer;
}

/**
 * Makes the command for an operation, with the operation's own inputs. Only printing, syntax and help can be changed.
 */
export function commandFor<Op extends Operation>(operation: Op, { print, ...syntax }: Printing<Op> = {}): CliCommand {
  return {
    words: required(operation.command, `the command of ${operation.name}`),
    summary: operation.summary,
    args: operation.args,
    fields: () => localFieldsOf(operation),
    ...syntax,
    async run(given, session) {
      const input = given as InputOf<Op>;
      const result = await session.perform(operation, input);
      return print ? print(result, input, session) : plainAnswer(operation.output, result as object);
    },
  };
}

interface Adapting<Op extends Operation, Of extends Fields> extends Syntax<NoInfer<keyof Of & string>> {
  readonly summary?: string;
  /** Makes the command's fields from the operation's. */
  readonly fields: (own: LocalFieldsOf<Op>) => Of;
  readonly run: CliCommand<Of>['run'];
}

/** Makes the command for an operation that needs extra work on the command line, such as opening or writing files. */
export function adapted<Op extends Operation, Of extends Fields>(operation: Op, how: Adapting<Op, Of>): CliCommand {
  const { fields, ...rest } = how;
  return { ...commandFor(operation), ...(rest as Partial<CliCommand>), fields: () => fields(localFieldsOf(operation)) };
}
