import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it, onTestFinished } from 'vitest';
import { GENERAL, translate } from '#basics';
import * as lib from '../../../operations/src/testing/rooms.js';
import { bondDesk, closeOn, NEXT_MON } from '../../../governance/src/decisions/testing/scenes.js';
import { FakeEsdb } from '../../../log/src/testing/esdb.js';
import { hasPostgres, TestPostgres } from '../../../log/src/testing/postgres.js';
import {
  anchorsOf,
  CAREFUL_EDITS,
  CRUDE_EDITS,
  exported,
  faultOf,
  joined,
  overwrite,
  restatedDesk,
  streamOf,
} from '../testing/scenes.js';

describe('an export', () => {
  it('is the stored events, a line each, with the root of the ledger', async () => {
    const desk = await restatedDesk();
    const { lines, root, position } = await exported(desk.ledger);
    const stored = await desk.ledger.read((_, history) =>
      [...history.log.readNow(0)].map(({ bytes }) => String(bytes)),
    );
    expect(lines).toEqual(stored);
    expect(await desk.ledger.read(lib.head)).toMatchObject({ root, position });
  });

  it('is not made of a damaged log', async () => {
    const desk = await restatedDesk();
    await overwrite(desk, (await exported(desk.ledger)).lines.toSpliced(6, 1));
    await expect(exported(desk.ledger)).rejects.toThrow(/position 7/);
  });

  async function expectRoundTrip(locationIn: (folder: string) => string) {
    const desk = await restatedDesk();
    const { text, root } = await exported(desk.ledger);
    const location = locationIn(desk.folder);
    expect(await lib.restore(location, streamOf(text), { root })).toMatchObject({ ok: true, restored: true, root });
    const copy = await lib.connectLedger(location, { cacheFolder: join(desk.folder, 'other-cache') });
    onTestFinished(() => copy.close());
    expect((await exported(copy)).text).toBe(text);
    const { position } = await lib.closeIndices(copy, 'operator', { through: NEXT_MON });
    expect(await lib.restore(location, streamOf(text))).toMatchObject({ ok: true, restored: false });
    expect(await lib.verifyAgainst(copy, await anchorsOf(desk))).toMatchObject({ ok: true, position });
  }

  it('restores into a folder, once however often it is asked', () =>
    expectRoundTrip((folder) => join(folder, 'new/copy')));

  it('restores into the stand-in for EventStoreDB', async () => {
    const server = await FakeEsdb.start();
    onTestFinished(() => server.stop());
    await expectRoundTrip(() => server.freshUrl());
  });

  it.runIf(hasPostgres())('restores into PostgreSQL', async () => {
    const server = await TestPostgres.start({});
    onTestFinished(() => server.stop());
    await expectRoundTrip(() => server.freshUrl());
  });

  it('never goes over another log, or over an earlier state of its own', async () => {
    const [desk, other] = [await bondDesk(), await bondDesk()];
    const before = await exported(desk.ledger);
    const copy = join(desk.folder, 'copy');
    await lib.restore(copy, streamOf(before.text));
    await closeOn(desk, NEXT_MON);
    const { text } = await exported(desk.ledger);
    for (const location of [other.location, copy]) {
      await expect(lib.restore(location, streamOf(text))).rejects.toThrow(/holds a log already/);
    }
    expect(await other.position()).toBe(before.position);
  });

  it('has its fault told in Korean, whether the chain or replay finds it', async () => {
    const { lines } = await exported((await restatedDesk()).ledger);
    const inKorean = async (content: string | Buffer) =>
      faultOf(translate(await lib.verifyExport(streamOf(content, 'log.jsonl')), { language: 'ko', frontEnd: GENERAL }));
    expect(await inKorean(gzipSync(joined(lines)))).toContain('압축 파일이므로');
    const dropped = await inKorean(joined(lines.toSpliced(2, 1)));
    expect(dropped).toMatch(/^log\.jsonl의 3번째 이벤트가 손상되었거나 변조되었습니다: [가-힣 ]+\./);
    const last = lines.findLastIndex((line) => /"end":true.*"type":"level-published"/.test(line));
    const altered = lines[last]!.replace(/"level":"\d/, '"level":"9');
    expect(await inKorean(joined([...lines.slice(0, last), altered]))).toContain('공표가 재계산 결과와 다릅니다');
  });

  it('restores as an editor saves it, or names the cause', async () => {
    const desk = await bondDesk();
    const { text, root } = await exported(desk.ledger);
    for (const saved of [`\uFEFF${text.replaceAll('\n', '\r\n')}`, text.trimEnd(), `${text}\n\n`]) {
      expect(await lib.verifyExport(streamOf(saved))).toMatchObject({ ok: true, root });
    }
    const fault = async (content: string | Buffer) => faultOf(await lib.verifyExport(streamOf(content)));
    expect(await fault(Buffer.from(`\uFEFF${text}`, 'utf16le'))).toMatch(/UTF-16/);
    expect(await fault(gzipSync(text))).toMatch(/compressed/);
    expect(await fault('')).toMatch(/empty/);
    expect(await fault('x'.repeat(4 << 20))).toMatch(/far longer/);
  });
});

describe('a damaged export', () => {
  it('is refused whole, when events are altered, dropped, swapped or cut', async () => {
    const desk = await restatedDesk();
    const [{ lines }, copy] = [await exported(desk.ledger), join(desk.folder, 'copy')];
    for (const [what, edit] of CRUDE_EDITS) {
      const [edited, position] = edit(lines);
      const message = expect.stringContaining(`log.jsonl is damaged or has been altered at event ${position}`);
      expect(await lib.restore(copy, streamOf(joined(edited), 'log.jsonl')), what).toMatchObject({
        divergence: { position, message },
      });
    }
    expect(existsSync(copy)).toBe(false);
  });

  it('takes a checkpoint or the root to catch, when what is left is sound in itself', async () => {
    const desk = await restatedDesk();
    const [{ lines, root }, copy] = [await exported(desk.ledger), join(desk.folder, 'copy')];
    for (const [what, edit, fault] of CAREFUL_EDITS) {
      const file = streamOf(joined(edit(lines)));
      expect((await lib.verifyExport(file)).ok, what).toBe(true);
      expect(faultOf(await lib.restore(copy, file, await anchorsOf(desk))), what).toMatch(fault);
      expect(faultOf(await lib.restore(copy, file, { root })), what).toMatch(/not have the root/);
    }
    expect(existsSync(copy)).toBe(false);
  });
});
