import { expect, test } from 'vitest';
import { SigningKey } from '#log';
import { signerOf } from './signing.js';

const key = SigningKey.generate('위원');
const seat = String(key.verifier);
const ballot = 'index-ledger vote v1\nledger\nD-1\nproposal\nabc\napprove\n';
const vote = { decision: 'D-1', impact: 'abc', vote: 'approve' } as const;

test("the browser's signature is the one that the ledger's own key makes", async () => {
  const sign = await signerOf(`\ufeff${key.reveal()}\r\n`, seat);
  expect(await sign(ballot, vote)).toBe(key.sign(Buffer.from(ballot)).toString('base64'));
});

test.each([
  ['not-a-key', 'date,id\n'],
  ['not-a-key', key.reveal().slice(0, -3)],
  ['public', seat],
  ['not-yours', SigningKey.generate('위원').reveal()],
])('a wrong file is named: %s', (fault, text) => expect(signerOf(text, seat)).rejects.toMatchObject({ fault }));

test('a ballot for another vote is not signed', async () => {
  const sign = await signerOf(key.reveal(), seat);
  await expect(sign(ballot, { ...vote, vote: 'reject' })).rejects.toMatchObject({ fault: 'other-ballot' });
});
