import { describe, expect, it } from 'vitest';
import { SigningKey } from '#log';
import * as lib from '../../../operations/src/testing/rooms.js';
import {
  bondDesk,
  closeOn,
  correct,
  doubled,
  FRI,
  MON,
  NEXT_MON,
  pricesCsv,
  rateDesk,
  seat,
  shownDecision,
  THU,
  TUE,
  WED,
} from '../../../governance/src/decisions/testing/scenes.js';
import type { Desk } from '../../../operations/src/testing/desk.js';
import { signingKeyOf } from '../proofs/checkpoints.js';
import { anchorsOf, CAREFUL_EDITS, exported, faultOf, overwrite, restatedDesk, streamOf } from '../testing/scenes.js';
import { readEvidence, writeEvidence } from './file.js';

async function evidenceOf(desk: Desk, from = MON, to = THU, index = 'bonds') {
  return Buffer.concat((await lib.makeEvidence(desk.ledger, { index, from, to })).pieces);
}

const check = (file: Buffer | string, request?: lib.EvidenceCheck) => lib.verifyEvidence(streamOf(file), request);

/** What a dishonest administrator could issue: some events left out, the lists made to fit, and all of it signed. */
async function without(
  desk: Desk,
  file: Buffer,
  hidden: (event: { type: string; position: number; cause: object }) => boolean,
) {
  const { statement, events, hashes } = await readEvidence(streamOf(file), undefined);
  const kept = events.filter(({ bytes }) => !hidden(JSON.parse(String(bytes))));
  expect(kept.length).toBeLessThan(events.length);
  const still = (positions: number[]) =>
    positions.filter((position) => kept.some((event) => event.position === position));
  const lists = { publications: still(statement.publications), decisions: still(statement.decisions) };
  const key = signingKeyOf(desk.ledger, (await desk.ledger.read(lib.head)).ledger);
  return Buffer.concat(writeEvidence({ statement: { ...statement, ...lists }, events: kept, hashes }, key));
}

describe('an evidence file', () => {
  it('replays first and restated publications, with the decision behind them, and no ledger', async () => {
    const desk = await restatedDesk();
    const [file, anchors] = [await evidenceOf(desk), await anchorsOf(desk)];
    await desk.dispose();
    expect(JSON.parse(String(file)).statement).toMatchObject({ index: 'bonds', from: MON, to: THU });
    expect(await check(file, anchors)).toMatchObject({
      ok: true,
      completeness: 'stated',
      checkpoint: { key_source: 'pinned' },
      days: [
        { date: MON, level: '1000.50' },
        // (10,120 + 10,000) / 20,000 in place of (10,020 + 10,000) / 20,000
        { date: TUE, level: '1006.00', revisions: [{ level: '1001.00' }, { level: '1006.00', decision: 'D-1' }] },
        { date: WED, level: '1001.50' },
        { date: THU, level: '1002.00' },
      ],
      decisions: [
        {
          id: 'D-1',
          reason: 'a wrong price',
          approvers: ['reviewer'],
          changes: [`A on ${TUE}: dirty_price 10020 → 10120`],
        },
      ],
    });
    expect(await check(file)).toMatchObject({ ok: true, checkpoint: { key_source: 'enclosed' } });
  });

  it('encloses only the prices that its period needs', async () => {
    const { events } = JSON.parse(String(await evidenceOf(await bondDesk(), WED, WED)));
    const sheets = events.filter(({ event }: { event: { type: string } }) => event.type === 'prices-recorded');
    expect(sheets.map(({ event }: { event: { data: { date: string } } }) => event.data.date)).toEqual([TUE, WED]);
  });

  it('covers a forward correction, a withdrawn day, a reversal and an open decision', async () => {
    const desk = await bondDesk();
    await desk.decide(correct('prices', pricesCsv(`${THU},A,10140`)), { treatment: 'forward' });
    await closeOn(desk, FRI);
    await desk.decide(correct('holidays', `date\n${TUE}`, { calendar: 'KRX' }));
    await desk.decide({ kind: 'force-out', index: 'bonds', id: 'B', from: FRI });
    await desk.decide({ kind: 'reverse', decision: 'D-3' });
    await desk.propose(correct('prices', pricesCsv(`${MON},B,10001`)));
    const verified = await check(await evidenceOf(desk, '2024-03-01', '2024-03-31'), { log: desk.ledger });
    expect(verified).toMatchObject({ ok: true, from: MON, to: FRI, open_decisions: ['D-5'], completeness: 'checked' });
    expect(verified.ok && verified.days[1]).toMatchObject({ date: TUE, level: undefined });
  });

  it('fails with any line dropped, repeated or altered, or cut or added to anywhere', async () => {
    const file = await evidenceOf(await restatedDesk());
    const lines = String(file).split(/(?<=\n)/);
    const flipped = (at: number) => Buffer.from(file.map((byte, here) => (here === at ? byte ^ 1 : byte)));
    const edits = [
      ...lines.flatMap((line, at) => [lines.toSpliced(at, 1).join(''), lines.toSpliced(at, 0, line).join('')]),
      ...Array.from({ length: 100 }, (_, at) => flipped(Math.floor((at * file.length) / 100))),
      ...[1, 2, 3, 4, 5, 6, 50, 92, 100].map((back) => flipped(file.length - back)),
      ...[0, 1, 500, file.length - 1].map((length) => file.subarray(0, length)),
      `${file} `,
    ];
    for (const edit of edits) expect((await check(edit)).ok).toBe(false);
    expect(faultOf(await check(String(file).replaceAll('\n', '\r\n')))).toMatch(/CRLF/);
    expect(faultOf(await check(`\uFEFF${file}`))).toMatch(/byte order mark/);
  });

  it('fails under another key, and against a checkpoint that its log does not begin with', async () => {
    const desk = await restatedDesk();
    const anchors = await anchorsOf(desk);
    await closeOn(desk, NEXT_MON);
    const file = await evidenceOf(desk);
    expect(await check(file, anchors)).toMatchObject({ ok: true, kept_checkpoint: { key_source: 'pinned' } });
    expect(faultOf(await check(file, { publicKey: String(SigningKey.generate('other').verifier) }))).toMatch(
      /pinned key/,
    );
    expect(faultOf(await check(file, { checkpoint: (await anchorsOf(await bondDesk())).checkpoint }))).toMatch(
      /another ledger/,
    );
    await overwrite(desk, CAREFUL_EDITS[2]![1]((await exported(desk.ledger)).lines));
    expect(faultOf(await check(await evidenceOf(desk), anchors))).toMatch(/rewritten/);
    expect(faultOf(await check(file, { log: desk.ledger }))).toMatch(/rewritten/);
  });

  it('says which days have been restated since, given the log', async () => {
    const desk = await bondDesk();
    const file = await evidenceOf(desk);
    await desk.decide({ kind: 'override-level', index: 'bonds', date: THU, level: '1003' });
    const anchors = await anchorsOf(desk);
    const log = streamOf((await exported(desk.ledger)).text);
    expect(faultOf(await check(file, anchors))).toMatch(/older than kept/);
    expect(await check(file, { ...anchors, log })).toMatchObject({ ok: true, restated_since: [THU] });
  });

  it('holds after a member has changed their mind, which starts a new round of ballots', async () => {
    const desk = await rateDesk();
    await desk.decide({ kind: 'set-quorum', quorum: 2 });
    const { chair, deputy } = await seat(desk);
    await desk.propose(doubled());
    await desk.approve('D-2', 'clerk', { vote: 'reject', signature: chair });
    for (const signature of [chair, deputy]) await desk.approve('D-2', 'clerk', { signature });
    expect(await check(await evidenceOf(desk, MON, THU, 'cd'))).toMatchObject({
      ok: true,
      decisions: [{ id: 'D-2', status: 'approved', approvers: ['chair', 'deputy'] }],
    });
  });

  it('names as approvers only those whose approval counted', async () => {
    const desk = await rateDesk();
    await desk.decide({ kind: 'set-quorum', quorum: 2 });
    await desk.propose(doubled());
    await desk.approve('D-2', 'first');
    await desk.approve('D-2', 'FIRST', { vote: 'reject' });
    await desk.approve('D-2', 'second');
    await closeOn(desk, FRI);
    const impact = (await shownDecision(desk, 'D-2')).impact.digest;
    for (const actor of ['third', 'fourth']) await desk.approve('D-2', actor, { impact });
    const decisions = [{ id: 'D-2', status: 'approved', approvers: ['third', 'fourth'] }];
    expect(await check(await evidenceOf(desk, MON, THU, 'cd'))).toMatchObject({ decisions });
    expect(await desk.ledger.read((view) => lib.explain(view, { index: 'cd', date: WED }))).toMatchObject({
      decisions,
    });
  });

  it('is refused for a period with no publication', async () => {
    await expect(evidenceOf(await bondDesk(), FRI, FRI)).rejects.toThrow(/no publication from/);
  });
});

describe('an evidence file that its own signer has thinned', () => {
  it('fails with any one event left out that bears on the period', async () => {
    const desk = await restatedDesk();
    const file = await evidenceOf(desk);
    const passing: string[] = [];
    for (const { position, event } of JSON.parse(String(file)).events) {
      if ((await check(await without(desk, file, (other) => other.position === position))).ok)
        passing.push(event.data.date ?? event.type);
    }
    // No holiday falls in the period, and the index's latest publication is after it.
    expect(passing).toEqual(['holidays-recorded', FRI]);
  });

  it('can hide the last decision whole, until it is held against the ledger or an export', async () => {
    const desk = await bondDesk();
    const before = await desk.position();
    await desk.decide(correct('prices', pricesCsv(`${TUE},A,10120`)));
    const thinned = await without(desk, await evidenceOf(desk), ({ position }) => position > before);
    expect(await check(thinned)).toMatchObject({ ok: true, completeness: 'stated', last_decision: undefined });
    for (const log of [desk.ledger, streamOf((await exported(desk.ledger)).text)]) {
      expect(faultOf(await check(thinned, { log }))).toMatch(/statement of completeness is false/);
    }
  });

  it('cannot hide a decision that another follows, or the days that one restated', async () => {
    const desk = await rateDesk();
    const first = await desk.position();
    const { position: last } = await desk.decide(doubled());
    await desk.propose({ kind: 'end-index', index: 'cd', last_day: FRI });
    const file = await evidenceOf(desk, MON, THU, 'cd');
    const fault = async (hidden: Parameters<typeof without>[2]) =>
      faultOf(await check(await without(desk, file, hidden)));
    expect(await fault(({ position }) => position > first && position <= last)).toMatch(
      /decision before this one is left out/,
    );
    expect(await fault(({ type, cause }) => type === 'level-published' && 'decision' in cause)).toMatch(
      /days that D-1 restated/,
    );
  });

  it("cannot hide the members' keys that its votes are signed with", async () => {
    const desk = await rateDesk();
    const { chair } = await seat(desk);
    await desk.propose(doubled());
    await desk.approve('D-1', 'operator', { signature: chair });
    const file = await evidenceOf(desk, MON, THU, 'cd');
    expect(await check(file)).toMatchObject({ decisions: [{ votes: [{ voter: 'chair', signed: true }] }] });
    expect(faultOf(await check(await without(desk, file, ({ type }) => type === 'committee-seated')))).toMatch(
      /not signed by a member/,
    );
  });
});

describe('the report', () => {
  it("shows both levels, and keeps users' text as text", async () => {
    const hostile = '</td><script>alert(1)</script><img src=x onerror="alert(1)">\u202e';
    const desk = await restatedDesk({ reason: hostile, reason_ko: hostile, minutes: hostile });
    const page = lib.evidenceReport(
      (await lib.makeEvidence(desk.ledger, { index: 'bonds', from: MON, to: THU })).verified,
    );
    expect(page).toMatch(/>Date<\/th>\s*<th[^>]*>Level<\/th>/);
    expect(page).toMatch(/1006\.00[^]*Restated by D-1; was 1001\.00/);
    expect(page.match(/&#60;script&#62;alert/g)).toHaveLength(3);
    expect(page).not.toMatch(/<script|<img|\u202e/);
  });
});
