import { afterAll, describe, expect, it } from 'vitest';
import { vote } from '#governance';
import {
  closeOn,
  doubled,
  earning,
  FRI,
  levelsOf,
  rateDesk,
  shownDecision,
} from '../../libs/governance/src/decisions/testing/scenes.js';
import { Shell } from '../support/cli.js';

const shell = new Shell();
afterAll(() => shell.dispose());

describe('whole processes', () => {
  it('that race to approve apply the decision once', async () => {
    const desk = await rateDesk();
    await desk.propose(doubled());
    const approve = (actor: string) =>
      shell.json(['decision', 'approve', 'D-1', '--actor', actor, '--ledger', desk.location]);
    const results = await Promise.all(['first', 'second', 'third'].map(approve));
    expect(results.map(({ status, restated }) => `${status} ${restated}`).sort()).toEqual([
      'approved 0',
      'approved 0',
      'approved 2',
    ]);
    expect(await levelsOf(desk, 'cd')).toEqual(earning(1, 1, 2, 1));
    expect(await desk.verify()).toMatchObject({ ok: true, checked: { votes: 1, restated: 2 } });
  });

  it("ask what a vendor's file is for, when no flag says", async () => {
    const ran = await shell.run('decision propose prices.csv --reason typo');
    expect(ran).toMatchObject({ code: 2, stderr: expect.stringContaining('--correct KIND') });
  });

  it('seat a committee, show a moved impact, and take a signed vote on it', async () => {
    const desk = await rateDesk();
    const env = { INDEX_LEDGER: desk.location };
    for (const name of ['chair', 'deputy'])
      shell.write(`${name}.pub`, await shell.ok(`committee keygen ${name} --out ${name}.key`));
    expect(await shell.ok('committee seat chair.pub deputy.pub', env)).toMatch(/deputy\+[^]*Each must be signed/);
    await desk.propose(doubled());
    await closeOn(desk, FRI);
    const refused = await shell.run('decision approve D-1 --key chair.key --actor chair', env);
    const way = `decision approve D-1 --impact ${(await shownDecision(desk, 'D-1')).impact.digest} --key`;
    expect(refused).toMatchObject({
      code: 1,
      stdout: expect.stringContaining(FRI),
      stderr: expect.stringContaining(way),
    });
    expect(await shell.ok(`${way} chair.key --actor chair`, env)).toContain('Days restated: 3');
  });
});

describe('two writers that have both read the ledger before either writes', () => {
  it('apply a decision once', async () => {
    const desk = await rateDesk();
    await desk.propose(doubled());
    let rival: Promise<unknown> | undefined;
    const slow = await desk.connect({
      intercept: (store) => ({
        append: async (...write) => (await (rival ??= desk.approve('D-1', 'first')), store.append(...write)),
      }),
    });
    const late = await vote(slow, 'second', { decision: 'D-1', vote: 'approve' }).finally(() => slow.close());
    expect(late).toMatchObject({ status: 'approved', events_written: 0 });
    expect(await desk.verify()).toMatchObject({ ok: true, checked: { votes: 1, restated: 2 } });
  });
});
