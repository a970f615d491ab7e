import { spawnSync } from 'node:child_process';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { BIN, Shell } from '../support/cli.js';

const shell = new Shell();
beforeAll(() => shell.ok('init'));
afterAll(() => shell.dispose());

it("saves a vendor's flags in a dry run, and reads its next file from a pipe", async () => {
  shell.write('first.csv', '일자,금리\n01/02/2024,0.035\n');
  const flags = '--series =금리 --date-order dmy --unit fraction --dry-run --save-profile vendor.json';
  expect(await shell.ok(`import fixings first.csv ${flags}`)).toContain('nothing was written');
  const piped = spawnSync(process.execPath, [BIN, 'import', 'fixings', '-', '--profile', 'vendor.json'], {
    cwd: shell.folder,
    env: shell.env,
    input: '일자,금리\n05/02/2024,0.0351\n',
  });
  expect(piped.status).toBe(0);
  expect(await shell.ok('show fixings --format csv')).toMatch(
    /^\ufeffdate,series,value\r?\n2024-02-05,'=금리,3.51\r?\n$/,
  );
});

it.each([
  ['a huge line', () => `date,series,value\n${'9'.repeat(80 << 20)}`, 'longer than 1 MiB'],
  ['too many columns', () => `${'a,'.repeat(60_000)}\n`, 'more than 50,000 columns'],
])('refuses %s in a small heap', async (_, content, cause) => {
  const path = shell.write('large.csv', content());
  const ran = await shell.run(['import', 'fixings', path], { NODE_OPTIONS: '--max-old-space-size=64' });
  expect(ran).toMatchObject({ code: 1, stderr: expect.stringContaining(cause) });
});
