import { InvalidArgumentError, Option, type Command } from 'commander';

// These run before the library is loaded, so they use none of it.

function parseDate(text: string): string {
  const real = /^(19|20|21)\d\d-\d\d-\d\d$/.test(text) && new Date(`${text}T00:00Z`).toJSON()?.startsWith(text);
  if (real) return text;
  throw new InvalidArgumentError('Give a date that exists, as YYYY-MM-DD.');
}

export function parseWhole(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

export function parseNumber(text: string): string {
  if (/^\d{1,40}(\.\d{1,60})?$/.test(text)) return text;
  throw new InvalidArgumentError('Give a number such as 1000 or 0.5, with no sign or separators.');
}

/** A terminal on macOS may send Hangul decomposed, and the ledger keeps it composed. */
export const parseName = (text: string): string => text.normalize('NFC');

export const parsePosition = parseWhole(1, Number.MAX_SAFE_INTEGER);

/** For a flag that takes one name and may be repeated. One that took several would swallow the arguments after it. */
export const collectNames = (text: string, before: string[] = []): string[] => [...before, parseName(text)];

export const dateOption = (flags: string, description: string): Option =>
  new Option(flags, description).argParser(parseDate);

export const decimalsOption = (): Option =>
  new Option('--decimals <n>', 'round every figure half-up to this many decimals').argParser(parseWhole(0, 34));

export function withKnownAt(command: Command): Command {
  return command.option(
    '--known-at <when>',
    'answer as the ledger would have at a position, a time or the end of a date',
  );
}

export function withRange(command: Command): Command {
  return command
    .addOption(dateOption('--from <date>', 'the first date'))
    .addOption(dateOption('--to <date>', 'the last date'))
    .hook('preAction', (ranged) => {
      const { from, to } = ranged.opts<{ from?: string; to?: string }>();
      if (from && to && from > to) ranged.error(`error: --from ${from} is after --to ${to}`);
    });
}

export function examples(...lines: readonly string[]): string {
  return `\nExamples:\n${lines.map((line) => `  index-ledger ${line}`).join('\n')}`;
}
