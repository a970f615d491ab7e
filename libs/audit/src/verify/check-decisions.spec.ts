import { describe, expect, it } from 'vitest';
import { SigningKey } from '#log';
import { caused, draft, effectOf, type Draft } from '#ledger';
import { fixings, overrides, pricesRecorded } from '#market';
import { levelPublished } from '#indices';
import {
  committees,
  committeeSeated,
  decisionProposed,
  decisionVoted,
  effectProposed,
  planVote,
  quorums,
  type Vote,
} from '#governance';
import * as lib from '../../../operations/src/testing/rooms.js';
import { basisOf, effectsDigest, type Input } from '../../../governance/src/decisions/decision.js';
import {
  bondDesk,
  doubled,
  FRI,
  RATE_BOOK,
  rateDesk,
  seat,
  shownDecision,
  THU,
  TUE,
  WED,
} from '../../../governance/src/decisions/testing/scenes.js';
import { sheetOf } from '../../../market/src/prices/sheet-data.js';
import { EVENT_TYPES } from '../../../operations/src/event-types.js';
import type { Desk } from '../../../operations/src/testing/desk.js';

const BY_HAND = { command: 'import' };
const fixing = (value: string, date = WED, series = 'CD') => ({ date, series, value });

/** Appends events that no command has checked, with the right hashes. Gives the first one's position. */
async function forge(desk: Desk, drafts: (view: lib.View) => Iterable<Draft>) {
  const written = await desk.ledger.write('intruder', (view) => ({ drafts: [...drafts(view)], result: {} }));
  return written.position - written.events_written + 1;
}

async function expectCaught(desk: Desk, position: number, fault: RegExp) {
  expect(await desk.verify()).toMatchObject({
    ok: false,
    divergence: { position, fault: expect.stringMatching(fault) },
  });
}

/** The write that a rightful approval would be: the vote, the closing, the fixing, two days and a notice. */
const approval = (view: lib.View, more: Partial<lib.VoteRequest> = {}) => [
  ...planVote(view, 'intruder', { decision: 'D-1', vote: 'approve', ...more }, THU).drafts,
];

const changing = (drafts: Draft[], at: number, change: object) =>
  drafts.map((one, here) => (here === at ? { ...one, data: { ...one.data, ...change } } : one));

async function proposed() {
  const desk = await rateDesk();
  await desk.propose(doubled());
  return desk;
}

describe('verify, given events written straight into the store', () => {
  it('passes a write that is just what the command would have made', async () => {
    const desk = await proposed();
    await forge(desk, approval);
    expect((await desk.verify()).ok).toBe(true);
  });

  it('catches an unsigned vote', async () => {
    const desk = await proposed();
    const { chair } = await seat(desk);
    const at = await forge(desk, (view) => changing(approval(view, { signature: chair }), 0, { signature: undefined }));
    await expectCaught(desk, at, /needs a member's signature/);
  });

  it("catches one member's signature under another's name", async () => {
    const desk = await proposed();
    const { chair } = await seat(desk);
    const at = await forge(desk, (view) => changing(approval(view, { signature: chair }), 0, { voter: 'deputy' }));
    await expectCaught(desk, at, /in data.voter/);
  });

  it.each([
    ['on another decision', { decision: 'D-3' }, false, /no member's signature/],
    ['to count twice', {}, false, /what the committee's write holds/],
    ['after it was taken back', {}, true, /no member's signature/],
  ])('catches a vote replayed %s', async (_name, change, takenBack, fault) => {
    const desk = await rateDesk();
    await desk.decide({ kind: 'set-quorum', quorum: 2 });
    const { chair } = await seat(desk);
    await desk.propose(doubled());
    await desk.propose(doubled(), { reason: 'the same again' });
    const { position } = await desk.approve('D-2', 'chair', { signature: chair });
    if (takenBack) await lib.vote(desk.ledger, 'chair', { decision: 'D-2', vote: 'reject', signature: chair });
    const at = await forge(desk, (view) => {
      const { data, cause } = view.read(decisionVoted, position);
      return [draft<Vote>(decisionVoted, { ...data, ...change }, cause)];
    });
    await expectCaught(desk, at, fault);
  });

  it('catches an approval short of the quorum, or with no vote at all', async () => {
    const desk = await proposed();
    const before = await desk.position();
    await desk.decide({ kind: 'set-quorum', quorum: 2 });
    await expectCaught(desk, (await forge(desk, (view) => approval(view.at(before)).slice(0, 3))) + 1, /write holds/);
    const other = await proposed();
    await expectCaught(other, await forge(other, (view) => approval(view).slice(1, 3)), /should have been refused/);
  });

  it('catches effects other than those proposed', async () => {
    const desk = await proposed();
    const rows = [fixing('7.3'), fixing('9', '2024-03-20')];
    const at = await forge(desk, (view) => changing(approval(view), 2, { rows }));
    await expectCaught(desk, at + 2, /fixings-recorded event is not what replay gives/);
  });

  it('catches a proposal whose effects are not those that it names', async () => {
    const desk = await proposed();
    const at = await forge(desk, (view) => {
      const { data, position } = view.all(decisionProposed)[0]!;
      const effect = { ...view.read(effectProposed, position + 1).data, data: { rows: [fixing('9')] } };
      return [draft(decisionProposed, { ...data, id: 'D-2' }, BY_HAND), draft(effectProposed, effect, BY_HAND)];
    });
    await expectCaught(desk, at, /not those proposed/);
  });

  it('catches a restatement with a day left out', async () => {
    const desk = await proposed();
    const at = await forge(desk, (view) => approval(view).toSpliced(4, 1));
    expect(await desk.verify()).toMatchObject({
      divergence: { position: at + 4, expected: '"level-published"', found: '"notice-issued"' },
    });
  });

  it.each([
    [{ command: 'close' }, /restates a published day with no decision/],
    [{ decision: 'D-1' }, /no vote opens it/],
  ])('catches a day published again with the cause %j', async (cause, fault) => {
    const desk = await proposed();
    const at = await forge(desk, (view) => [
      draft(levelPublished, { ...view.all(levelPublished).at(-1)!.data, inputsAt: view.position }, cause),
    ]);
    await expectCaught(desk, at, fault);
  });

  const strangers = { members: ['x', 'y'].map((name) => SigningKey.generate(name).verifier.toString()) };
  it.each([
    ['a second seating', draft(committeeSeated, strangers, { command: 'committee seat' }), /seated already/],
    ['new members', draft(committees, { rows: [strangers] }, BY_HAND), /no vote opens it/],
    ['a new quorum', draft(quorums, { rows: [{ quorum: 1 }] }, BY_HAND), /no vote opens it/],
    ['a ruling', draft(overrides, { rows: [{ index: 'cd', date: FRI, level: '1' }] }, BY_HAND), /only a decision/],
    [
      'a superseded fixing',
      draft(fixings, { rows: [fixing('9')], retired: [fixing('3.65')] }, BY_HAND),
      /alters what cd had published/,
    ],
    [
      'a voided fixing',
      draft(fixings, { rows: [], retired: [fixing('3.65')] }, BY_HAND),
      /alters what cd had published/,
    ],
    [
      'a fixing hidden behind one marked as disregarded',
      draft(fixings, { rows: [{ ...fixing('9'), disregarded_by: ['cd'] }] }, BY_HAND),
      /misstates what it replaces/,
    ],
  ])('catches %s without a decision', async (_name, forged, fault) => {
    const desk = await rateDesk();
    await seat(desk);
    await expectCaught(desk, await forge(desk, () => [forged]), fault);
  });

  it('catches a superseded price', async () => {
    const desk = await bondDesk();
    const sheet = sheetOf({ date: TUE }, [{ id: 'A', dirty_price: '9999' }]);
    await expectCaught(desk, await forge(desk, () => [draft(pricesRecorded, sheet, BY_HAND)]), /alters what bonds/);
  });

  it('catches a superseded fixing that a day read, though no figure would change', async () => {
    const extra = { rate: '0.5', series: 'CD', rise: '1' };
    const desk = await rateDesk({ book: { method: { ...RATE_BOOK.method, extra: { ...extra, series: 'STOCKS' } } } });
    const days = ['08', '11', '12', '13', '14'].map((day) => `2024-03-${day},STOCKS,300`);
    await desk.import('fixings', ['date,series,value', ...days].join('\n'));
    await desk.close(THU);
    const data = { rows: [fixing('301', WED, 'STOCKS')], retired: [fixing('300', WED, 'STOCKS')] };
    await expectCaught(desk, await forge(desk, () => [draft(fixings, data, BY_HAND)]), /alters what cd/);
  });

  it('catches an input slipped into the write of a close', async () => {
    const [honest, desk] = [await rateDesk({ through: WED }), await rateDesk({ through: WED })];
    honest.now += 86_400_000;
    const { position } = await honest.close(THU);
    const day = await honest.ledger.read((view) => effectOf(EVENT_TYPES, view.history.event(position)));
    const data = { rows: [fixing('9', THU)], retired: [fixing('3.65', THU)] };
    const at = await forge(desk, () => [draft(fixings, data, BY_HAND), ...caused([day], { command: 'close' })]);
    await expectCaught(desk, at, /same write as a close/);
  });
});

describe('a proposal written straight into the store', () => {
  it('cannot hide its change from the voters by misstating the old value', async () => {
    const desk = await proposed();
    const data = { rows: [fixing('9', FRI)], retired: [fixing('9', FRI)] };
    const held = { type: fixings.name, version: 1, data };
    await forge(desk, (view) => {
      const effects = { count: 1, digest: effectsDigest([held]) };
      const basis = basisOf(view, [{ type: fixings, data } as Input]);
      return [
        draft(decisionProposed, { ...view.all(decisionProposed)[0]!.data, id: 'D-2', effects, basis }, BY_HAND),
        draft(effectProposed, { decision: 'D-2', ...held }, BY_HAND),
      ];
    });
    expect((await shownDecision(desk, 'D-2')).impact.changes).toEqual([`CD on ${FRI}: value 3.65 → 9`]);
  });
});
