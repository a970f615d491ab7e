// The flags that say how to read a file, and the profiles that keep them for a vendor's next file.
import type { Command } from 'commander';
import { z } from 'zod';
import { parseOrRefuse, shellWord } from '#basics';
import { fileSource, readOptionsSchema, stdinSource, type ReadOptions, type Source } from '#intake';
import { documentOf as readDocument, type Document, type FileOptions } from '#market';
import { layout } from '#operations';
import { checkOutput } from './audit-files.js';
import { writeWhole } from './output/write-whole.js';

export const path = (description: string | undefined): z.ZodString => z.string().describe(description ?? '');
export const optionalPath = (description: string): z.ZodOptional<z.ZodString> =>
  z.string().optional().describe(description);

export const LAYOUT_FLAGS = {
  ...layout,
  profile: optionalPath('Take these flags from a file'),
  saveProfile: optionalPath("Save these flags, for a vendor's next file"),
};

interface FileFlags extends FileOptions {
  readonly file: string;
  readonly profile?: string;
  readonly saveProfile?: string;
}

/** "-" is standard input. */
export const sourceOf = async (file: string): Promise<Source> => (file === '-' ? stdinSource() : fileSource(file));

export const documentOf = async (file: string): Promise<Document> => readDocument(await sourceOf(file));

/** How to read a file. A flag overrides the profile. */
async function readOptionsOf({ profile, ...flags }: FileFlags): Promise<ReadOptions> {
  const saved =
    profile === undefined ? {} : parseOrRefuse(readOptionsSchema, (await documentOf(profile)).content, profile);
  const given = Object.entries({ ...flags, ...(flags.series && { series: flags.series.normalize('NFC') }) }).filter(
    ([name]) => name in readOptionsSchema.shape,
  );
  const { source, unit } = flags;
  const map = { ...saved.map, ...flags.map };
  // `source` and `unit` are stored in `set`, as constant column values, so that a saved profile includes them.
  const set = { ...saved.set, ...flags.set, ...(source && { source }), ...(unit && { 'value:unit': unit }) };
  const pairs = Object.entries({ map, set }).filter(([, some]) => Object.keys(some).length > 0);
  return { ...saved, ...Object.fromEntries([...given, ...pairs]) };
}

/**
 * Opens a command's file, and gives it to `work` with its flags and its profile merged. The profile is saved only
 * afterwards, so that one that does not work is never saved.
 */
export async function withFile<Result>(
  flags: FileFlags,
  work: (opened: ReadOptions & { readonly file: Source }) => Promise<Result>,
): Promise<Result> {
  const { file, saveProfile } = flags;
  if (saveProfile !== undefined) checkOutput(saveProfile, file);
  const read = await readOptionsOf(flags);
  const result = await work({ ...read, file: await sourceOf(file) });
  if (saveProfile !== undefined) await writeWhole(saveProfile, [`${JSON.stringify(read, null, 2)}\n`]);
  return result;
}

/** The file and the flags that say how to read it, as they would have to be typed again. */
export function asTyped(command: Command, file: string): string {
  const flags = command.options
    .filter(({ long = '' }) => !['--replace', '--reason', '--dry-run', '--save-profile'].includes(long))
    .flatMap((option) => {
      const value = command.getOptionValue(option.attributeName()) as string | string[] | undefined;
      return [value ?? []].flat().flatMap((word) => [option.long ?? '', word]);
    });
  return [file, ...flags].map(shellWord).join(' ');
}
