import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, statfsSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

const succeeds = (program: string, ...words: string[]) => spawnSync(program, words).status === 0;

/** A small file system where one may be mounted. Elsewhere it is a folder, and a limit on file size stands in. */
export class Disk {
  readonly folder = mkdtempSync(join(tmpdir(), 'disk-'));
  readonly mounted = succeeds('mount', '-t', 'tmpfs', '-o', 'size=16m', 'tmpfs', this.folder);
  private readonly filler = join(this.folder, 'filler');

  constructor() {
    onTestFinished(() => {
      if (this.mounted) succeeds('umount', this.folder);
      else this.setReadOnly(false);
      rmSync(this.folder, { recursive: true, force: true });
    });
  }

  /** Leaves about this many bytes. It gives the command to run a program through, for that to hold. */
  fill(bytesLeft: number) {
    if (!this.mounted) return ['sh', '-c', `ulimit -f ${Math.floor(bytesLeft / 512)} && exec "$@"`, 'sh'];
    this.free();
    const { bavail, bsize } = statfsSync(this.folder);
    writeFileSync(this.filler, Buffer.alloc(bavail * bsize - bytesLeft));
    return [];
  }

  free() {
    rmSync(this.filler, { force: true });
  }

  /** Says whether it could: permissions do not bind the superuser. */
  setReadOnly(on: boolean) {
    if (this.mounted) return succeeds('mount', '-o', `remount,${on ? 'ro' : 'rw'}`, this.folder);
    return succeeds('chmod', '-R', on ? 'a-w' : 'u+w', this.folder) && process.getuid?.() !== 0;
  }
}
