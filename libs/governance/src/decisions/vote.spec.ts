import { describe, expect, it } from 'vitest';
import { SigningKey } from '#log';
import * as lib from '../../../operations/src/testing/rooms.js';
import type { Desk } from '../../../operations/src/testing/desk.js';
import {
  closeOn,
  correct,
  doubled,
  earning,
  fixingsCsv,
  FRI,
  levelsOf,
  rateDesk,
  seat,
  shownDecision,
  THU,
  TUE,
  WED,
} from './testing/scenes.js';

const reject = (desk: Desk, decision: string, actor: string, more = {}) =>
  lib.vote(desk.ledger, actor, { decision, vote: 'reject', ...more });
const signed = (desk: Desk, id: string, signature: SigningKey | string) => desk.approve(id, 'clerk', { signature });
const publicKey = (key: SigningKey) => key.verifier.toString();

async function needing(quorum: number) {
  const desk = await rateDesk();
  await desk.decide({ kind: 'set-quorum', quorum });
  return desk;
}

describe('a vote', () => {
  it("is never the proposer's, however the name is spelt", async () => {
    const desk = await rateDesk();
    await desk.propose(doubled());
    for (const name of ['operator', 'Operator', 'oper ator', 'ｏperator', 'oper\u200bator'])
      await expect(desk.approve('D-1', name)).rejects.toMatchObject({
        message: expect.stringMatching(/never counts|--actor/),
      });
    expect((await shownDecision(desk, 'D-1')).votes).toEqual([]);
  });

  it('adds nothing when repeated, and nor does a proposal or a dry run', async () => {
    const desk = await rateDesk();
    expect(await desk.propose({ ...doubled(), dryRun: true })).toMatchObject({ id: 'D-1', events_written: 0 });
    await desk.propose(doubled());
    expect(await desk.propose(doubled())).toMatchObject({ id: 'D-1', events_written: 0 });
    await desk.approve('D-1');
    expect(await desk.approve('D-1', 'another')).toMatchObject({ status: 'approved', restated: 0, events_written: 0 });
    await expect(reject(desk, 'D-1', 'another')).rejects.toThrow(/kind reverse/);
  });

  it('rejects for good, and only the proposer withdraws', async () => {
    const desk = await rateDesk();
    await desk.propose(doubled());
    await desk.propose(doubled(TUE));
    expect((await reject(desk, 'D-1', 'reviewer', { reason: 'No source' })).status).toBe('rejected');
    await expect(lib.withdraw(desk.ledger, 'reviewer', 'D-2')).rejects.toThrow(/Only operator/);
    await lib.withdraw(desk.ledger, 'operator', 'D-2', 'Wrong file');
    await expect(desk.approve('D-1')).rejects.toThrow(/was rejected/);
    await expect(desk.approve('D-2')).rejects.toThrow(/was withdrawn/);
    expect((await shownDecision(desk, 'D-1')).votes).toMatchObject([{ voter: 'reviewer', reason: 'No source' }]);
    expect((await shownDecision(desk, 'D-2')).withdrawal).toMatchObject({ by: 'operator', reason: 'Wrong file' });
    expect(await desk.ledger.read((view) => lib.listDecisions(view, 'withdrawn'))).toMatchObject([{ id: 'D-2' }]);
    expect(await levelsOf(desk, 'cd', 'recomputed')).toEqual(earning(1, 1, 1, 1));
    expect((await desk.verify()).ok).toBe(true);
  });
});

describe('the quorum', () => {
  it('counts each person once, by their last vote', async () => {
    const desk = await needing(2);
    await desk.propose(doubled());
    expect(await desk.approve('D-2', 'first')).toMatchObject({ status: 'open', votes: 1, quorum: 2 });
    expect(await desk.approve('D-2', 'FIRST')).toMatchObject({ status: 'open', votes: 1, events_written: 0 });
    await reject(desk, 'D-2', 'first');
    expect(await desk.approve('D-2', 'second')).toMatchObject({ status: 'open', votes: 1 });
    expect(await desk.approve('D-2', 'third')).toMatchObject({ status: 'approved', votes: 2, restated: 2 });
    expect((await shownDecision(desk, 'D-2')).votes.map(({ counts }) => counts)).toEqual([false, true, true, true]);
    expect((await desk.verify()).ok).toBe(true);
  });

  it('is lowered only by the quorum in force', async () => {
    const desk = await needing(2);
    expect(await desk.decide({ kind: 'reverse', decision: 'D-1' })).toMatchObject({
      status: 'open',
      impact: { changes: ['the quorum: 2 → 1'] },
    });
    await desk.approve('D-2', 'second');
    expect((await desk.decide(doubled())).status).toBe('approved');
  });
});

describe('when the ledger moves under a proposal', () => {
  it('refuses the approval, shows the new impact, and counts only votes for that', async () => {
    const desk = await needing(2);
    await desk.propose(doubled());
    await desk.approve('D-2', 'first');
    await closeOn(desk, FRI);
    const moved = await desk.approve('D-2', 'second').catch((error: unknown) => error);
    if (!(moved instanceof lib.ImpactMoved)) throw new Error('The approval went through.');
    expect(moved.impact.indices[0]?.days.map(({ date }) => date)).toEqual([WED, THU, FRI]);
    expect(await shownDecision(desk, 'D-2')).toMatchObject({ impact_moved: true, votes: [{ counts: false }] });

    const impact = moved.impact.digest;
    expect((await desk.approve('D-2', 'second', { impact })).status).toBe('open');
    expect((await desk.approve('D-2', 'first', { impact })).restated).toBe(3);
    expect(await levelsOf(desk, 'cd')).toEqual(earning(1, 1, 2, 1, 3));
    expect((await desk.verify()).ok).toBe(true);
  });

  it('takes no notice of a write that leaves the impact as it was', async () => {
    const desk = await rateDesk();
    await desk.propose(doubled());
    await desk.import('fixings', fixingsCsv(`${FRI},OTHER,1`));
    expect((await desk.approve('D-1')).status).toBe('approved');
  });

  it('is stale once a value that it would replace has changed', async () => {
    const desk = await rateDesk();
    await desk.propose(doubled());
    await desk.decide(correct('fixings', fixingsCsv(`${WED},CD,4`)));
    const { stale, impact } = await shownDecision(desk, 'D-1');
    expect(stale).toBe(true);
    await expect(desk.approve('D-1', 'reviewer', { impact: impact.digest })).rejects.toThrow(/has changed since/);
    expect((await reject(desk, 'D-1', 'reviewer')).status).toBe('rejected');
  });
});

describe('a seated committee', () => {
  it('is seated once, with two or more distinct members', async () => {
    const desk = await needing(3);
    const [a, b, alias] = ['a', 'b', 'A'].map((name) => publicKey(SigningKey.generate(name))) as [
      string,
      string,
      string,
    ];
    const seating = (...keys: string[]) => lib.seatCommittee(desk.ledger, 'operator', keys);
    await expect(seating(a)).rejects.toThrow(/at least two/);
    await expect(seating(a, alias)).rejects.toThrow(/one person/);
    await expect(seating(a, b)).rejects.toThrow(/quorum of 3 could never/);
    const keys = Object.values(await seat(desk)).map(publicKey);
    expect(await seating(...keys.reverse())).toMatchObject({ seated: true, events_written: 0 });
    await expect(seating(...keys, a)).rejects.toThrow(/seated already/);
  });

  it("counts only a member's signature of this very vote", async () => {
    const desk = await rateDesk();
    const { chair, deputy } = await seat(desk);
    await desk.propose(doubled(), {}, 'chair');
    await desk.propose(doubled(TUE));
    const sign = async (id: string, vote: 'approve' | 'reject') =>
      deputy.sign(Buffer.from((await shownDecision(desk, id)).ballots?.[vote] ?? '')).toString('base64');
    await expect(desk.approve('D-1', 'deputy')).rejects.toThrow(/needs a member's signature/);
    await expect(signed(desk, 'D-1', chair)).rejects.toThrow(/never counts/);
    for (const wrong of [SigningKey.generate('deputy'), await sign('D-2', 'approve'), await sign('D-1', 'reject'), 'x'])
      await expect(signed(desk, 'D-1', wrong)).rejects.toThrow(/no member's signature/);
    expect((await signed(desk, 'D-1', await sign('D-1', 'approve'))).status).toBe('approved');
    expect((await shownDecision(desk, 'D-1')).votes).toMatchObject([{ voter: 'deputy', counts: true }]);
    expect((await desk.verify()).ok).toBe(true);
  });

  it('does not let a vote that was taken back be cast again from its old signature', async () => {
    const desk = await needing(2);
    const { chair, deputy } = await seat(desk);
    await desk.propose(doubled());
    await signed(desk, 'D-2', chair);
    await reject(desk, 'D-2', 'chair', { signature: chair });
    await signed(desk, 'D-2', deputy);
    const old = (await shownDecision(desk, 'D-2')).votes[0]?.signature ?? '';
    await expect(signed(desk, 'D-2', old)).rejects.toThrow(/no member's signature/);
    expect((await signed(desk, 'D-2', chair)).status).toBe('approved');
    expect((await desk.verify()).ok).toBe(true);
  });

  it('drops votes from before the seating, and those of members who have left', async () => {
    const desk = await needing(2);
    await desk.propose(doubled());
    await desk.approve('D-2', 'deputy');
    const { chair, deputy, third } = await seat(desk);
    expect(await signed(desk, 'D-2', third)).toMatchObject({ status: 'open', votes: 1 });

    const fourth = SigningKey.generate('fourth');
    const change = await desk.propose({ kind: 'change-committee', add: [publicKey(fourth)], remove: ['third'] });
    expect(change.title).toBe('Make the committee chair, deputy and fourth');
    expect(change.impact.changes).toEqual([
      `leaves the committee: ${publicKey(third)}`,
      `joins the committee: ${publicKey(fourth)}`,
    ]);
    await expect(signed(desk, 'D-3', fourth)).rejects.toThrow(/no member's signature/);
    for (const key of [chair, deputy]) await signed(desk, 'D-3', key);
    await expect(signed(desk, 'D-2', third)).rejects.toThrow(/no member's signature/);
    expect(await signed(desk, 'D-2', fourth)).toMatchObject({ status: 'open', votes: 1 });
    expect((await signed(desk, 'D-2', chair)).status).toBe('approved');

    await desk.propose({ kind: 'reverse', decision: 'D-3' });
    for (const key of [chair, fourth]) await signed(desk, 'D-4', key);
    expect((await desk.ledger.read(lib.committeeOf)).members.map(({ name }) => name)).toEqual([
      'chair',
      'deputy',
      'third',
    ]);
    expect((await desk.verify()).ok).toBe(true);
  });

  it('cannot put its quorum out of reach', async () => {
    const desk = await needing(3);
    await seat(desk);
    await expect(desk.propose({ kind: 'set-quorum', quorum: 4 })).rejects.toThrow(/could never be reached/);
    await expect(desk.propose({ kind: 'change-committee', remove: ['third'] })).rejects.toThrow(
      /could never be reached/,
    );
  });
});
