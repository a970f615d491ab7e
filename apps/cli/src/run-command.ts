import type { Command } from 'commander';
import { z } from 'zod';
import { message, parseOrRefuse, required } from '#basics';
import { pair, readWith, recordOfPairs, valueSchemaOf, withDigits, type Fields } from '#operations';
import { COMMANDS } from './commands/all.js';
import { compileSparingly } from './compiler.js';
import type { CommandUsage } from './describe.js';
import { EXIT } from './exit-codes.js';
import { Session } from './session.js';

/** How an error names an input: by its flag or placeholder, with the value that was typed. */
function labelOf(syntax: string, value: unknown): string {
  const name = syntax.replace(/ .*/, '');
  return typeof value === 'string' ? `${name} ${JSON.stringify(value)}` : name;
}

/** A field that reads its value as commander hands it over: a number as digits, and a record as a list of pairs. */
function fromText(field: z.ZodType): z.ZodType {
  const isRecord = valueSchemaOf(field) instanceof z.ZodRecord;
  return isRecord ? readWith(z.array(pair).transform(recordOfPairs), field) : withDigits(field);
}

/** Validates the inputs under the names that the user typed, so that a fault is reported as `--from: …`. */
function readInput(
  { args, flags }: CommandUsage,
  fields: Fields,
  typed: Readonly<Record<string, unknown>>,
): Record<string, unknown> {
  const inputs = [...args, ...flags].map(({ field, syntax }) => ({ field, label: labelOf(syntax, typed[field]) }));
  const shape = inputs.map(({ field, label }) => [label, fromText(required(fields[field], field))] as const);
  const given = Object.fromEntries(inputs.map(({ field, label }) => [label, typed[field]]));
  const read = parseOrRefuse(z.object(Object.fromEntries(shape)), given, message('cli.command-line'), 'usage');
  return Object.fromEntries(
    inputs.flatMap(({ field, label }) => (read[label] === undefined ? [] : [[field, read[label]]])),
  );
}

/** Runs a command on what was typed for it, prints its answer, and gives the exit code. */
export async function runCommand(
  usage: CommandUsage,
  typed: Readonly<Record<string, unknown>>,
  parsed: Command,
): Promise<number> {
  const command = required(
    COMMANDS.find(({ words }) => words === usage.words),
    `the command ${usage.words}`,
  );
  const input = readInput(usage, command.fields(), typed);
  if (usage.words !== 'serve') compileSparingly();
  const session = new Session(parsed);
  try {
    const answer = await command.run(input, session);
    await session.say(answer);
    return answer.exitCode ?? EXIT.done;
  } finally {
    await session.close();
  }
}
