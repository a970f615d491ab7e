import { open, rename, rm } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { LedgerError, messageOf } from '#basics';

/** Writes a file under another name and then renames it, so that it is never there in part. */
export async function writeWhole(
  path: string,
  pieces: Iterable<string | Buffer> | AsyncIterable<string | Buffer>,
): Promise<void> {
  const { reclaimScratch } = await import('#operations');
  const draft = `${reclaimScratch(dirname(path), `${basename(path)}.`)}part`;
  try {
    const file = await open(draft, 'wx');
    try {
      for await (const piece of pieces) await file.writeFile(piece);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, path);
  } catch (cause) {
    await rm(draft, { force: true }).catch(() => undefined);
    if (cause instanceof LedgerError) throw cause;
    const why = messageOf(cause).replaceAll(draft, path);
    throw new LedgerError('unavailable', `Cannot write ${path} (${why}). Check its folder and the space left.`, {
      cause,
    });
  }
}
