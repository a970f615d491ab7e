import { expect, it, onTestFinished } from 'vitest';
import { callerOf } from '#governance';
import { Desk } from '../../libs/operations/src/testing/desk.js';
import { Shell } from '../support/cli.js';

it('adds, reissues, revokes and lists users from the command line', async () => {
  const desk = await Desk.open();
  await desk.define('kis-cd-1y');
  const shell = new Shell();
  onTestFinished(() => shell.dispose());
  shell.env.INDEX_LEDGER = desk.location;
  const ownerOf = (token: string) => desk.ledger.read((view) => callerOf(view, token));

  const { token } = await shell.json('user add manager --role reader --index kis-cd-1y --fund F1 --fund F2');
  expect(await ownerOf(token)).toMatchObject({ limits: { indices: ['kis-cd-1y'], funds: ['F1', 'F2'] } });
  const second = (await shell.ok('user reissue manager --role auditor --unlimited')).trim();
  expect([await ownerOf(token), (await ownerOf(second))?.role]).toEqual([undefined, 'auditor']);
  await shell.ok('user revoke manager');
  expect(await ownerOf(second)).toBeUndefined();
  expect(await shell.json('user list')).toMatchObject([{ name: 'manager', status: 'revoked', by: 'operator' }]);
});
