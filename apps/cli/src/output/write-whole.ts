import { open, rename, rm } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { reclaimScratch } from '#audit';
import { LedgerError, message, messageOf } from '#basics';

/** Writes a file under another name and then renames it, so that nobody finds it half written. */
export async function writeWhole(
  path: string,
  pieces: Iterable<string | Buffer> | AsyncIterable<string | Buffer>,
): Promise<void> {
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
    throw new LedgerError('unavailable', message('cli.unwritable', { path, why }), { cause });
  }
}
