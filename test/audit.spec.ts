import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { anchorsOf, exported, joined, restatedDesk } from '../libs/audit/src/testing/scenes.js';
import { Shell } from './support/cli.js';

/** An administrator's ledger, and an empty folder in which `own` makes a command use that ledger. */
async function office() {
  const [desk, shell] = [await restatedDesk(), new Shell()];
  onTestFinished(() => shell.dispose());
  return { desk, shell, own: { INDEX_LEDGER: desk.location, INDEX_LEDGER_KEYS: desk.ledger.keysFolder } };
}

describe('auditing from the command line', () => {
  it('checks evidence with no ledger, and exits 3 once a digit of it is changed', async () => {
    const { shell, own } = await office();
    // As Windows PowerShell saves what a command prints.
    shell.write(
      'kept',
      Buffer.from(`\uFEFF${(await shell.ok('checkpoint', own)).replaceAll('\n', '\r\n')}`, 'utf16le'),
    );
    shell.write('key', await shell.ok('public-key', own));
    await shell.ok('evidence bonds --from 2024-03-11 --to 2024-03-15 --out march.json', own);
    const words = 'verify --evidence march.json --public-key key --checkpoint kept';
    expect(await shell.run(words)).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('Verified: bonds'),
      stderr: '',
    });
    expect(readFileSync(join(shell.folder, 'march.json.html'), 'utf8')).toContain('Restated by D-1');
    shell.write('march.json', readFileSync(join(shell.folder, 'march.json'), 'utf8').replace('10120', '10121'));
    expect(await shell.run(words)).toMatchObject({ code: 3, stderr: expect.stringContaining('has been altered') });
  });

  it('restores an export to the same root, and exits 3 for one that is cut short of a checkpoint', async () => {
    const { desk, shell, own } = await office();
    const { root, lines } = await exported(desk.ledger);
    shell.write('kept', (await anchorsOf(desk)).checkpoint.text);
    shell.write('cut.jsonl', joined(lines.slice(0, -1)));
    expect(await shell.run('restore cut.jsonl --checkpoint kept')).toMatchObject({
      code: 3,
      stderr: expect.stringContaining('cut off'),
    });
    expect(existsSync(join(shell.folder, 'ledger'))).toBe(false);
    await shell.ok('export --out log.jsonl', own);
    expect(await shell.json('restore log.jsonl')).toMatchObject({ restored: true, root });
  });

  it('filters the trail by --actor, and not by who is asking', async () => {
    const { shell, own } = await office();
    const actors = async (words: string) =>
      (await shell.json(words, own)).entries.map(({ actor }: { actor: string }) => actor);
    expect(await actors('audit --type decision')).toEqual(['reviewer', 'reviewer', 'operator']);
    expect(await actors('audit --type decision --actor operator')).toEqual(['operator']);
  });

  it('refuses to write over a log, and a key that it would not use', async () => {
    const { desk, shell, own } = await office();
    expect((await shell.run(['export', '--out', join(desk.location, 'log.sqlite')], own)).code).toBe(2);
    expect((await shell.run('verify --public-key key', own)).code).toBe(2);
    expect((await desk.verify()).ok).toBe(true);
  });
});
