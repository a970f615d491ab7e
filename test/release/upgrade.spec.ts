import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { calculationOf } from '#engine';
import { IndexRecord, publishDay, publishedStateAfter, step } from '#indices';
import { caused } from '#ledger';
import * as lib from '../../libs/operations/src/testing/rooms.js';
import { Desk, file } from '../../libs/operations/src/testing/desk.js';
import { FIRST, fromFirstRelease, oddBondsLedger, unpacked } from './fixtures.js';
import { command, output, rows } from './in-process.js';
import { scratchFolder } from './processes.js';

// The ledger of odd bonds holds equal faces of these, each at 10,000 once its coupon has left its price:
//   SHORT   issued 2023-12-20, with a first coupon for 21 of 92 days on 2024-01-10, which 0.1.0 paid in full
//   STATED  whose evaluator paid its coupon on 2024-01-15, and whose terms have it on the 25th
//   PAPER   due on Monday 2024-02-19, and so counted as repaid on the last day that 0.1.0 closed
//   NEW     from 2024-02-15, with a short first coupon still to come
// `old-rate` has used January's figure of a monthly substitute since 2024-02-14, although it was not public until the 29th.

const scratch = scratchFolder();
const open = () => Desk.open({ location: oddBondsLedger(scratch), now: '2024-02-20T20:00:00+09:00' });
const levelOn = async (desk: Desk, date: string, index = 'odd-bonds') =>
  Number((await desk.levels(index, { from: date, to: date }))[0]!.level);
const versions = (desk: Desk, index: string) =>
  desk.ledger.read((view) =>
    new IndexRecord(view, index)
      .publications()
      .map(({ data }) => data.calculation)
      .join(''),
  );
const differences = async (desk: Desk) => {
  const verified = await desk.verify();
  if (!verified.ok) throw new Error(verified.divergence.message);
  return (verified.newest_calculation?.differences ?? []).map(({ index, date }) => `${index} ${date}`);
};
const MONDAY = 'date,id,dirty_price\n2024-02-19,SHORT,10000\n2024-02-19,STATED,10000\n2024-02-19,NEW,10000';

describe('what release 0.1.0 signed', () => {
  it.each([
    ['fixture', () => unpacked(FIRST, scratch)],
    ['odd-bonds', () => oddBondsLedger(scratch)],
  ])('verifies unchanged: the checkpoint and the evidence of %s', async (name, ledgerOf) => {
    const ledger = ledgerOf();
    const evidence = join(ledger, 'evidence');
    writeFileSync(evidence, gunzipSync(readFileSync(fromFirstRelease(`${name}.evidence.gz`))));
    for (const flag of [`--checkpoint ${fromFirstRelease(`${name}.checkpoint`)}`, `--evidence ${evidence}`]) {
      expect(JSON.parse(await output(ledger, `verify ${flag} --format json`))).toMatchObject({ ok: true });
    }
  });
});

describe('a ledger that 0.1.0 closed wrongly', () => {
  it('gives the answers that 0.1.0 gave for its old days', async () => {
    const ledger = oddBondsLedger(scratch);
    for (const view of ['official', 'recomputed']) {
      const levels = await rows(ledger, `levels odd-bonds --from 2024-02-16 --decimals 20 --view ${view}`);
      expect(levels).toMatchObject([{ level: '100.25561863028250838230' }]);
    }
    const json = async (line: string) => JSON.parse(await output(ledger, `${line} --format json`));
    expect(await json('inav OLD-FUND --at 2024-02-16T10:00')).toMatchObject({ inav: '1005.823319' });
    const { constituents, publication } = await json('explain odd-bonds --date 2024-01-09');
    expect(publication.calculation).toBe(1);
    expect(constituents).toContainEqual(expect.objectContaining({ id: 'SHORT', cash: '100' }));
  });

  it('verifies, and lists the days on which version 2 would differ', async () => {
    const ledger = oddBondsLedger(scratch);
    const { newest_calculation: newest } = JSON.parse(await output(ledger, 'verify odd-bonds --format json'));
    const expected = {
      '2024-01-09': (30_100 + (100 * 21) / 92) / 30_200,
      '2024-01-15': 30_100 / 30_000,
      '2024-01-24': 30_000 / 30_100,
    };
    expect(newest.differences.map(({ date, difference_bp: bp }: Record<string, string>) => [date, Number(bp)])).toEqual(
      Object.entries(expected).map(([date, ratio]) => [date, expect.closeTo((ratio - 1) * 1e4, 5)]),
    );
    expect(await output(ledger, 'verify')).toMatch(/version 2 would differ on 6 days[^]*old-rate +2024-02-14/);
  });

  it('goes on under version 2, and says so once', async () => {
    const desk = await open();
    await desk.import('prices', `${MONDAY}\n${MONDAY.replaceAll('-19', '-20').replace(/.*\n/, '')}`);
    const notesOn = async (date: string) => (await desk.close(date, { indices: ['odd-bonds'] })).indices[0]!.notes;
    expect((await notesOn('2024-02-19')).join()).toContain('Calculation version 2 takes over from version 1');
    expect(await notesOn('2024-02-20')).toEqual([]);
    expect(await versions(desk, 'odd-bonds')).toMatch(/^1+22$/);
    expect(await differences(desk)).toHaveLength(6);
  });

  it('takes back paper that version 1 counted as repaid', async () => {
    const desk = await open();
    await desk.import('prices', `${MONDAY}\n2024-02-19,PAPER,2000`);
    await desk.import('defaults', 'time,issuer\n2024-02-19T15:00,old-4');
    await desk.close('2024-02-19', { indices: ['odd-bonds'] });
    expect((await levelOn(desk, '2024-02-19')) / (await levelOn(desk, '2024-02-16'))).toBeCloseTo(32 / 40, 12);
    expect(await desk.verify()).toMatchObject({ ok: true });
  });

  it('is guarded and corrected under the version that each day names', async () => {
    const desk = await open();
    await desk.import('prices', MONDAY);
    await desk.close('2024-02-19', { indices: ['odd-bonds'] });
    const before = await levelOn(desk, '2024-01-09');
    const corrected = 'date,id,dirty_price\n2024-01-09,SHORT,10001';
    await expect(desk.import('prices', corrected, { replace: 'A slip' })).rejects.toThrow('committee decision');
    await desk.decide({ correct: file('prices', corrected) });
    // Still with the whole first coupon.
    expect(before).toBeCloseTo((100 * 30_200) / 30_123, 10);
    expect(await levelOn(desk, '2024-01-09')).toBeCloseTo((100 * 30_201) / 30_123, 10);
    expect(await versions(desk, 'odd-bonds')).toMatch(/^1+2$/);
    expect(await differences(desk)).toHaveLength(6);
  });

  it('is restated under version 2 by a decision, which can be reversed', async () => {
    const desk = await open();
    const published = await desk.levels('odd-bonds');
    await expect(desk.propose({ kind: 'recalculate' }, { treatment: 'forward' })).rejects.toThrow(
      'always a restatement',
    );
    const { id, impact } = await desk.decide({ kind: 'recalculate' });
    expect(impact.indices.map(({ index, days }) => [index, days[0]!.date])).toEqual([
      ['odd-bonds', '2024-01-09'],
      ['old-rate', '2024-02-14'],
    ]);
    expect(await levelOn(desk, '2024-02-08')).toBeCloseTo((100 * (30_100 + (100 * 21) / 92)) / 30_123, 10);
    expect(
      (await levelOn(desk, '2024-02-14', 'old-rate')) / (await levelOn(desk, '2024-02-13', 'old-rate')),
    ).toBeCloseTo(1.0001, 12);
    expect([await versions(desk, 'odd-bonds'), await versions(desk, 'old-rate')]).toEqual([
      expect.stringMatching(/^2+$/),
      expect.stringMatching(/^1+222$/),
    ]);
    expect(await differences(desk)).toEqual([]);
    const issued = await desk.ledger.read((view) => lib.notices(view).map(({ subject }) => subject.kind));
    expect(issued.slice(-2)).toEqual(['substitute-used', 'restatement']);
    await expect(desk.propose({ kind: 'recalculate' })).rejects.toThrow('No published day would differ');

    await desk.decide({ kind: 'reverse', decision: id });
    expect((await desk.levels('odd-bonds')).map(({ level }) => level)).toEqual(published.map(({ level }) => level));
    expect(await differences(desk)).toHaveLength(6);
  });

  it('can be restated from a later date alone', async () => {
    const desk = await open();
    await desk.decide({ kind: 'recalculate', index: 'odd-bonds', from: '2024-01-10' });
    expect((await differences(desk)).filter((day) => day.startsWith('odd'))).toEqual(['odd-bonds 2024-01-09']);
    expect(await levelOn(desk, '2024-02-08')).toBeCloseTo((100 * 30_200) / 30_123, 10);
  });

  it('does not verify if a close goes back to version 1', async () => {
    const desk = await open();
    await desk.close('2024-02-19', { indices: ['old-rate'] });
    await desk.ledger.write('forger', (view) => {
      const index = new IndexRecord(view, 'old-rate');
      const before = publishedStateAfter(index, index.lastPublished());
      const next = step(index, before.state, undefined, calculationOf(1));
      if (next.kind !== 'closed') throw new Error('The day did not close');
      const { effects } = publishDay(next.result, before, { inputsAt: view.position, position: view.position + 1 });
      return { drafts: caused(effects, { command: 'close' }), result: {} };
    });
    expect(await desk.verify()).toMatchObject({ divergence: { fault: expect.stringContaining('older calculation') } });
  });

  it('keeps a built-in rule book as it recorded it, and says that the built-in one has changed', async () => {
    const ledger = oddBondsLedger(scratch);
    const changed = /built-in rule book kap-financial-1-2y has changed .* method\.default\.also/;
    expect(await output(ledger, 'status')).toMatch(changed);
    const again = await command(ledger, 'define kap-financial-1-2y --base-date 2024-02-16');
    expect(again).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('Nothing was written'),
      stderr: expect.stringMatching(changed),
    });
    expect(await command(ledger, 'define kap-financial-1-2y --base-date 2024-02-15')).toMatchObject({ code: 1 });
    await output(ledger, 'define kap-financial-1-2y --base-date 2024-02-16 --replace --reason Revised');
    expect(await output(ledger, 'status')).not.toContain('built-in');
  });
});
