import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { scratchFolder } from './scratch.js';

function useTemporaryFolder(within = '') {
  const folder = mkdtempSync(join(tmpdir(), 'scratch-'));
  vi.stubEnv('TMPDIR', join(folder, within));
  onTestFinished(() => {
    vi.unstubAllEnvs();
    rmSync(folder, { recursive: true });
  });
  return folder;
}

describe('a scratch folder', () => {
  it("replaces those of ended processes, and leaves a running one's and another machine's", () => {
    const folder = useTemporaryFolder();
    const running = basename(scratchFolder());
    const ended = running.replace(`-${process.pid}.`, `-${spawnSync('true').pid}.`);
    const foreign = ended.replace(/scratch-\w+/, 'scratch-00000000');
    for (const name of [ended, foreign]) {
      mkdirSync(join(folder, name));
      writeFileSync(join(folder, name, 'log.sqlite'), '');
    }
    const next = basename(scratchFolder());
    expect(readdirSync(folder).sort()).toEqual([running, foreign, next].sort());
  });

  it('says what to set when the temporary folder is missing', () => {
    useTemporaryFolder('missing');
    expect(scratchFolder).toThrow(/missing \(ENOENT\)\. Set TMPDIR/);
  });
});
