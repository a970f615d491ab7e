import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { Desk } from '../../../operations/src/testing/desk.js';
import { addUser, callerOf, listUsers, reissueToken, revokeToken, type UserRequest } from './users.js';

describe('users', () => {
  it('keeps only the hash of a token', async () => {
    const { ledger } = await Desk.open();
    const { token, position } = await addUser(ledger, 'founder', { name: 'desk', role: 'operator' });
    const stored = await ledger.read((_, history) => history.stored(position).bytes.toString());
    const hash = createHash('sha256').update(token).digest('hex');
    expect(stored).toContain(hash);
    expect(stored).not.toContain(token.slice(4));
    const owners = await ledger.read((view) =>
      [token, hash, token.slice(0, -1)].map((one) => callerOf(view, one)?.name),
    );
    expect(owners).toEqual(['desk', undefined, undefined]);
  });

  it('reissues with the role and limits kept, unless others are named', async () => {
    const desk = await Desk.open();
    const { ledger } = desk;
    await desk.define('kis-cd-1y');
    const name = 'manager';
    const first = await addUser(ledger, 'founder', { name, role: 'reader', funds: ['F2', 'F1', 'F1'] });
    expect(first.limits).toEqual({ indices: [], funds: ['F1', 'F2'] });
    await revokeToken(ledger, 'founder', name);
    expect(await desk.rows(listUsers)).toMatchObject([{ name, status: 'revoked', funds: 'F1|F2', by: 'founder' }]);

    const second = await reissueToken(ledger, 'founder', { name, indices: ['kis-cd-1y'] });
    expect(second).toMatchObject({ role: 'reader', limits: { indices: ['kis-cd-1y'], funds: ['F1', 'F2'] } });
    await expect(reissueToken(ledger, 'founder', { name, role: 'auditor' })).rejects.toThrow('the whole ledger');
    const third = await reissueToken(ledger, 'founder', { name, role: 'auditor', unlimited: true });
    const callers = await ledger.read((view) => [first, second, third].map(({ token }) => callerOf(view, token)));
    expect(callers).toEqual([undefined, undefined, { name, role: 'auditor', issuedAt: third.position }]);
  });

  it.each<[string, UserRequest, string]>([
    ['a second spelling of one person', { name: 'De_sk', role: 'committee' }, 'There is a user desk already'],
    ["the service's own name", { name: 'Scheduler', role: 'reader' }, 'The service itself'],
    ['a name of two lines', { name: 'a\nb', role: 'reader' }, 'Correct the user'],
    ['a limit to an index that is not there', { name: 'a', role: 'reader', indices: ['typo'] }, 'no index typo'],
    ['a limited admin', { name: 'a', role: 'admin', funds: ['F1'] }, 'the whole ledger'],
  ])('refuses %s', async (_, request, message) => {
    const desk = await Desk.open();
    const { position } = await addUser(desk.ledger, 'founder', { name: 'desk', role: 'operator' });
    await expect(addUser(desk.ledger, 'founder', request)).rejects.toThrow(message);
    expect(await desk.position()).toBe(position);
  });
});
