import { createHash } from 'node:crypto';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { hostname, tmpdir } from 'node:os';
import { join } from 'node:path';
import { codeOf, LedgerError, messageOf } from '#basics';

function hasEnded(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}

/** Machines and containers may share a folder, and a process id means something on one of them only. */
const machine = (): string => createHash('sha256').update(hostname()).digest('hex').slice(0, 8);

/** Removes what killed processes left under a prefix, and gives the path that this one's own files are to start with. */
export function reclaimScratch(folder: string, prefix: string): string {
  const start = `${prefix}${machine()}-`;
  const attempt = (tidy: () => void): void => {
    try {
      tidy();
    } catch {
      // What is another user's, or cannot be listed, is no reason to stop.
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

/** A private temporary folder. The caller removes it; if the caller is killed, whoever next asks for one does. */
export function scratchFolder(): string {
  try {
    return mkdtempSync(reclaimScratch(tmpdir(), 'index-ledger-scratch-'));
  } catch (cause) {
    throw new LedgerError(
      'unavailable',
      `Cannot work in the temporary folder ${tmpdir()} (${codeOf(cause) ?? messageOf(cause)}). Set TMPDIR to one that can be written.`,
      { cause },
    );
  }
}
