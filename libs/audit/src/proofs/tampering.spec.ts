import { cpSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { SigningKey } from '#log';
import * as lib from '../../../operations/src/testing/rooms.js';
import { printedError } from '../../../../test/support/wording.js';
import { bondDesk, closeOn, FRI, NEXT_MON } from '../../../governance/src/decisions/testing/scenes.js';
import {
  anchorsOf,
  CAREFUL_EDITS,
  CRUDE_EDITS,
  exported,
  faultOf,
  overwrite,
  rechained,
  restatedDesk,
} from '../testing/scenes.js';

describe('a database that was edited', () => {
  it('fails at the first divergence, when events are altered, dropped, swapped or cut', async () => {
    const desk = await restatedDesk();
    const { lines } = await exported(desk.ledger);
    for (const [what, edit] of CRUDE_EDITS) {
      const [edited, position] = edit(lines);
      await overwrite(desk, edited);
      expect(await desk.verify(), what).toMatchObject({ ok: false, divergence: { position } });
    }
  });

  it('fails only against a checkpoint, when what is left is sound in itself', async () => {
    const desk = await restatedDesk();
    const [{ lines }, anchors] = [await exported(desk.ledger), await anchorsOf(desk)];
    for (const [what, edit, fault] of CAREFUL_EDITS) {
      await overwrite(desk, edit(lines));
      expect((await desk.verify()).ok, what).toBe(true);
      expect(faultOf(await lib.verifyAgainst(desk.ledger, anchors)), what).toMatch(fault);
      await expect(lib.proveConsistency(desk.ledger, anchors.checkpoint), what).rejects.toThrow(fault);
    }
  });

  it('fails on replay if a price that was used is changed, though every hash is made again', async () => {
    const desk = await restatedDesk();
    const { lines } = await exported(desk.ledger);
    await overwrite(desk, rechained(lines.map((line) => line.replace('"10010,', '"10011,'))));
    const position = lines.findIndex((line) => line.includes('level-published')) + 1;
    expect(await desk.verify()).toMatchObject({ divergence: { position, expected: '"1000.55"', found: '"1000.5"' } });
    await expect(lib.makeEvidence(desk.ledger, { index: 'bonds', from: FRI, to: FRI })).rejects.toThrow(/replay/);
  });

  it('still fails against an early checkpoint when the rewritten log has grown', async () => {
    const desk = await restatedDesk();
    const anchors = await anchorsOf(desk);
    await overwrite(desk, CAREFUL_EDITS[2]![1]((await exported(desk.ledger)).lines));
    await closeOn(desk, NEXT_MON);
    expect(faultOf(await lib.verifyAgainst(desk.ledger, anchors))).toMatch(/rewritten/);
  });
});

describe('a doctored cache', () => {
  it.each([
    ['has lost the publications', "DELETE FROM entries WHERE topic LIKE 'levels/%'"],
    ['points at other prices', "UPDATE entries SET position = position + 1 WHERE topic = 'prices'"],
    ['has no tables', 'DROP TABLE entries; DROP TABLE manifest'],
  ])('cannot fail a sound log when it %s', async (_, sql) => {
    const desk = await restatedDesk();
    const before = await desk.verify();
    new Database(join(desk.folder, 'cache', readdirSync(join(desk.folder, 'cache'))[0]!, 'catalogue.sqlite'))
      .exec(sql)
      .close();
    await desk.restart();
    expect(before.ok).toBe(true);
    expect(await desk.verify()).toEqual(before);
  });

  it('cannot pass an edited log by being the cache of the honest one', async () => {
    const desk = await restatedDesk();
    const [cache, honest] = [join(desk.folder, 'cache'), join(desk.folder, 'honest')];
    const [lines, position] = CRUDE_EDITS[0]![1]((await exported(desk.ledger)).lines);
    await desk.restart();
    cpSync(cache, honest, { recursive: true });
    await overwrite(desk, lines);
    rmSync(cache, { recursive: true });
    cpSync(honest, cache, { recursive: true });
    expect(await desk.position()).toBe(lines.length);
    expect(await desk.verify()).toMatchObject({ ok: false, divergence: { position } });
  });
});

describe('a checkpoint', () => {
  it('states the head, with a key that is made once, kept private and kept out of the log', async () => {
    const desk = await bondDesk();
    const head = await desk.ledger.read(lib.head);
    const { note, public_key } = await lib.checkpoint(desk.ledger);
    const root = Buffer.from(head.root, 'hex').toString('base64');
    expect(note.split('\n').slice(0, 4)).toEqual([`index-ledger/${head.ledger}`, String(head.position), root, '']);
    expect(await lib.publicKeyOf(desk.ledger)).toBe(public_key);
    expect(
      readdirSync(desk.ledger.keysFolder).map((name) => statSync(join(desk.ledger.keysFolder, name)).mode & 0o777),
    ).toEqual([0o600]);
    expect(await desk.position()).toBe(head.position);
  });

  it('holds for the ledger as it grows, and says where the key came from', async () => {
    const desk = await bondDesk();
    const { checkpoint, publicKey } = await anchorsOf(desk);
    await closeOn(desk, FRI);
    const resaved = { name: 'kept', text: `\uFEFF${checkpoint.text.replaceAll('\n', '\r\n')}\r\n` };
    const source = (key_source: string) => ({ ok: true, checkpoint: { key_source } });
    expect(await lib.verifyAgainst(desk.ledger, { checkpoint: resaved, publicKey })).toMatchObject(source('pinned'));
    expect(await lib.verifyAgainst(desk.ledger, { checkpoint })).toMatchObject(source('local'));
    rmSync(desk.ledger.keysFolder, { recursive: true });
    expect(await lib.verifyAgainst(desk.ledger, { checkpoint })).toMatchObject(source('none'));
  });

  it("fails if it is another ledger's, another key's, or altered", async () => {
    const [desk, other] = [await bondDesk(), await bondDesk()];
    const { checkpoint, publicKey } = await anchorsOf(desk);
    const fault = async (anchors: lib.Anchors) => faultOf(await lib.verifyAgainst(desk.ledger, anchors));
    const stranger = SigningKey.generate(checkpoint.text.split('\n')[0]!);
    expect(await fault(await anchorsOf(other))).toMatch(/another ledger/);
    expect(await fault({ checkpoint, publicKey: String(stranger.verifier) })).toMatch(/not signed by a trusted key/);
    expect(await fault({ checkpoint: { name: 'kept', text: checkpoint.text.replace(/\n\d+\n/, '\n3\n') } })).toMatch(
      /altered or forged/,
    );
    expect(await fault({ checkpoint: { name: 'kept', text: 'hello' }, publicKey })).toMatch(/kept cannot be read/);
    writeFileSync(join(desk.ledger.keysFolder, readdirSync(desk.ledger.keysFolder)[0]!), stranger.reveal());
    expect(await fault({ checkpoint })).toMatch(/earlier key/);
  });
});

describe('a proof', () => {
  const named = (proof: object) => ({ name: 'proof', text: JSON.stringify(proof) });

  it('shows any event to be in the log, and no other', async () => {
    const desk = await restatedDesk();
    const anchors = await anchorsOf(desk);
    for (let position = await desk.position(); position > 0; position--) {
      const proof = await lib.proveInclusion(desk.ledger, position);
      expect(await lib.verifyProof(named(proof), anchors)).toMatchObject({ ok: true, event: { position } });
    }
    const proof = (await lib.proveInclusion(desk.ledger, 7)) as lib.Proof & { event: string };
    for (const change of [
      { position: 8 },
      { event: proof.event.replace('operator', 'another') },
      { hashes: proof.hashes.slice(1) },
      { more: 1 },
    ]) {
      expect((await lib.verifyProof(named({ ...proof, ...change }))).ok).toBe(false);
    }
    await expect(lib.proveInclusion(desk.ledger, 999)).rejects.toThrow(/no position 999/);
  });

  it('shows that the log has only grown since a checkpoint', async () => {
    const desk = await bondDesk();
    const anchors = await anchorsOf(desk);
    const { position } = await closeOn(desk, NEXT_MON);
    const proof = await lib.proveConsistency(desk.ledger, anchors.checkpoint);
    const sizes = { ok: true, earlier: { size: position - 2 }, checkpoint: { size: position } };
    expect(await lib.verifyProof(named(proof), anchors)).toMatchObject(sizes);
    expect(faultOf(await lib.verifyProof(named({ ...proof, hashes: proof.hashes.toReversed() })))).toMatch(
      /does not show/,
    );
    const later = named(await lib.proveInclusion(desk.ledger, 1));
    expect(await lib.verifyProof(later, anchors).catch(printedError)).toContain(`--known-at ${position - 2}`);
  });
});
