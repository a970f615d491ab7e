import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ROOT, Shell } from './support/cli.js';

const shell = new Shell();
const INDEX = 'kap-financial-1-2y';

beforeAll(async () => {
  cpSync(join(ROOT, 'examples/synthetic'), shell.folder, { recursive: true });
  await shell.ok('init');
  await shell.ok('import securities securities.csv');
  await shell.ok('import ratings ratings.csv');
  await shell.ok('import prices prices-february.csv --source KAP');
  await shell.ok(['define', join(ROOT, 'examples/bank-bonds.yaml')]);
});
afterAll(() => shell.dispose());

describe('the command line', () => {
  it('gives the same output in any time zone', async () => {
    // With no offset, this is a minute before the cut-off in Seoul.
    shell.write('defaults.csv', 'time,issuer\n2024-02-27 18:59,bank-c\n');
    const outputs = await Promise.all(
      ['Asia/Seoul', 'America/Los_Angeles', 'Pacific/Kiritimati'].map(async (TZ, at) => {
        const env = { TZ, INDEX_LEDGER: `zone-${at}` };
        cpSync(join(shell.folder, 'ledger'), join(shell.folder, env.INDEX_LEDGER), { recursive: true });
        await shell.ok('import defaults defaults.csv', env);
        return (
          (await shell.ok('close --through 2024-02-29', env)) + (await shell.ok('changes bank-bonds --format csv', env))
        );
      }),
    );
    expect(outputs[0]).toContain('2024-02-28,SYN-C1,exit,0,default');
    expect(new Set(outputs).size).toBe(1);
  });

  it('makes a new index from a changed copy of a built-in rule book', async () => {
    const printed = await shell.ok(`rulebook ${INDEX}`);
    shell.write('mine.yaml', printed.replace(`id: ${INDEX}`, 'id: mine').replace("limit: '0.3'", "limit: '0.25'"));
    await shell.ok('define mine.yaml --base-date 2024-02-26');
    const { code, stdout, stderr } = await shell.run('close mine --through 2024-03-04 --format json');
    expect([code, JSON.parse(stdout).indices[0].closed_through]).toEqual([1, '2024-02-29']);
    expect(stderr).toMatch(/bank-c \(25%\) sum to 75%/);
    const issuers: { weight: string }[] = await shell.json('weights mine --date 2024-02-27 --issuers --decimals 4');
    expect(issuers.map(({ weight }) => weight)).toEqual(['0.2500', '0.2500', '0.2500', '0.2500']);
  });

  it('takes a mistyped ledger for an error, not for a new one', async () => {
    const { code, stderr } = await shell.run('import fixings fixings.csv --ledger ledgr');
    expect([code, existsSync(join(shell.folder, 'ledgr'))]).toEqual([1, false]);
    expect(stderr).toContain('init');
  });

  it.each([
    ['import fixings bad.csv', 1, /bad.csv line 2, column date[^]*bad.csv line 3, column value/],
    ['changes bank-bonds --from 2024-03-02 --to 2024-03-01', 2, /is after --to/],
    ['import prices prices-march.csv --unit fraction', 2, /--unit is for fixings/],
    ['import prices prices-march.csv --save-profile prices-march.csv', 2, /another file of this command/],
    ['decision propose opening.yaml --source KAP', 2, /--source goes with --correct or --void/],
    ['webhook set --topic closes vendor http://127.0.0.1/', 2, /'closes' is invalid. Allowed choices are credit/],
  ])('answers `%s` with exit code %i, and no stack trace', async (words, expected, message) => {
    shell.write('bad.csv', 'date,series,value\n2024-13-45,R,1\n2024-03-05,R,x\n');
    const { code, stdout, stderr } = await shell.run(words);
    expect([code, stdout]).toEqual([expected, '']);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});
