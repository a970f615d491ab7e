import { createHash } from 'node:crypto';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { hostname, tmpdir } from 'node:os';
import { join } from 'node:path';
import { codeOf, LedgerError, message, messageOf } from '#basics';

function hasEnded(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}

/** Identifies this machine. Several may share a folder, and a process id is meaningful only on its own machine. */
const machine = (): string => createHash('sha256').update(hostname()).digest('hex').slice(0, 8);

/**
 * Deletes the temporary files that dead processes left under a prefix, and returns the prefix for this process's own.
 */
export function reclaimScratch(folder: string, prefix: string): string {
  const start = `${prefix}${machine()}-`;
  const attempt = (tidy: () => void): void => {
    try {
      tidy();
    } catch {
      // Cleaning up is optional, so files that belong to another user or cannot be listed are skipped.
    }
  };
  attempt(() => {
    for (const name of readdirSync(folder)) {
      const pid = name.startsWith(start) ? /^(\d+)\./.exec(name.slice(start.length))?.[1] : undefined;
      if (pid && hasEnded(Number(pid))) attempt(() => rmSync(join(folder, name), { recursive: true }));
    }
  });
  return join(folder, `${start}${process.pid}.`);
}

/**
 * Makes a private temporary folder for the caller to remove. If the process is killed first, a later call removes it.
 */
export function scratchFolder(): string {
  try {
    return mkdtempSync(reclaimScratch(tmpdir(), 'index-ledger-scratch-'));
  } catch (cause) {
    throw new LedgerError(
      'unavailable',
      message('verify.no-temporary-folder', { folder: tmpdir(), reason: codeOf(cause) ?? messageOf(cause) }),
      { cause },
    );
  }
}
