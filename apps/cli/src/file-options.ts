import { InvalidArgumentError, Option, type Command } from 'commander';
import type { ReadOptions, Source } from '#intake';
import type { Document, FileOptions as SharedFileOptions, FileRequest } from '#market';
import { parseName } from './options.js';

export interface FileOptions extends SharedFileOptions {
  readonly profile?: string;
  readonly saveProfile?: string;
}

function collectPair(text: string, pairs: Record<string, string> = {}): Record<string, string> {
  const at = text.indexOf('=');
  if (at > 0 && at < text.length - 1) return { ...pairs, [text.slice(0, at).trim()]: text.slice(at + 1) };
  throw new InvalidArgumentError('Give one of our columns, "=" and then its header or value.');
}

/** The flags that say how a file is laid out. */
export function withLayoutOptions(command: Command): Command {
  return command
    .optionsGroup('Reading the file:')
    .option('--series <id>', 'the series to take out of the file, or the name to give it', parseName)
    .option('--column <name>', 'the column that holds the values')
    .option('--sheet <name>', 'the sheet of a workbook, by name or number')
    .option('--encoding <name>', 'utf-8, utf-16, cp949, shift-jis or latin1, where it cannot be told')
    .addOption(new Option('--date-order <order>', 'how to read 01/02/2024').choices(['dmy', 'mdy', 'ymd']))
    .addOption(new Option('--decimal <mark>', 'how to read 1,234').choices(['point', 'comma']))
    .option('--map <column=header>', "read one of our columns from the file's header (repeatable)", collectPair)
    .option('--set <column=value>', 'give one of our columns a constant (repeatable)', collectPair)
    .option('--profile <file>', 'take these flags from a file')
    .option('--save-profile <file>', "save these flags, for a vendor's next file")
    .optionsGroup('Options:');
}

/** All that an import or a correction can be told about its file. */
export function withFileOptions(command: Command): Command {
  command
    .option('--source <id>', 'prices: the evaluator that they come from, such as KAP or KIS', parseName)
    .option('--calendar <id>', 'holidays: the calendar that they belong to', parseName)
    .option('--covers <from..to>', 'holidays: the years or dates that the file is complete for')
    .option('--index <id>', 'levels: the index whose earlier history they are', parseName)
    .addOption(
      new Option('--unit <unit>', 'fixings: whether 0.035 means 0.035% or 3.5%').choices(['percent', 'fraction']),
    );
  return withLayoutOptions(command);
}

/** "-" is standard input. */
export async function sourceOf(path: string): Promise<Source> {
  const { fileSource, stdinSource } = await import('#intake');
  return path === '-' ? stdinSource() : fileSource(path);
}

export async function documentOf(path: string): Promise<Document> {
  return (await import('#operations')).documentOf(await sourceOf(path));
}

/** How to read the file at `path`. A flag beats the profile. */
export async function readOptionsOf(path: string, options: FileOptions): Promise<ReadOptions> {
  if (options.saveProfile !== undefined) (await import('./audit-files.js')).checkOutput(options.saveProfile, path);
  const [{ readOptionsSchema }, { parseOrRefuse }] = await Promise.all([import('#intake'), import('#basics')]);
  const saved =
    options.profile === undefined
      ? {}
      : parseOrRefuse(readOptionsSchema, (await documentOf(options.profile)).content, options.profile);
  const given = Object.entries(options).filter(([name]) => name in readOptionsSchema.shape);
  const map = { ...saved.map, ...options.map };
  const { source, unit } = options;
  // These two are kept among the constants, so that a profile holds them too.
  const set = { ...saved.set, ...options.set, ...(source && { source }), ...(unit && { 'value:unit': unit }) };
  const pairs = Object.entries({ map, set }).filter(([, some]) => Object.keys(some).length > 0);
  return parseOrRefuse(
    readOptionsSchema,
    { ...saved, ...Object.fromEntries([...given, ...pairs]) },
    'the flags',
    'usage',
  );
}

/** Call once the file has been read without fault, so that no profile is saved that does not work. */
export async function saveProfile({ saveProfile: path }: FileOptions, read: ReadOptions | undefined): Promise<void> {
  if (path === undefined) return;
  const { writeWhole } = await import('./output/write-whole.js');
  await writeWhole(path, [`${JSON.stringify(read ?? {}, null, 2)}\n`]);
}

export async function fileRequestOf(kind: string, path: string, options: FileOptions): Promise<FileRequest> {
  const { calendar, covers, index, unit } = options;
  return {
    kind,
    read: await readOptionsOf(path, options),
    source: await sourceOf(path),
    calendar,
    covers,
    index,
    unit,
  };
}

/** The file and the flags that say how to read it, as they would have to be typed again. */
export async function asTyped(command: Command, path: string): Promise<string> {
  const { shellWord } = await import('#basics');
  const flags = command.options
    .filter((option) => !['--replace', '--reason', '--dry-run', '--save-profile'].includes(option.long ?? ''))
    .flatMap((option) => {
      const value = command.getOptionValue(option.attributeName()) as string | Record<string, string> | undefined;
      const values = typeof value === 'object' ? Object.entries(value).map((pair) => pair.join('=')) : (value ?? []);
      return [values].flat().flatMap((word) => [option.long ?? '', word]);
    });
  return [path, ...flags].map(shellWord).join(' ');
}
