import { describe, expect, it } from 'vitest';
import { Office } from './testing/office.js';

const accepting = (language: string) => ({ headers: { 'accept-language': language } });

describe("the service's messages", () => {
  it('have one code, and the language that the request ranks highest', async () => {
    const reader = (await (await Office.open()).serve()).as('reader');
    const english = 'The role reader may not read decisions.';
    const korean = 'reader 역할에는 결의를 조회할 권한이 없습니다.';
    const details = {
      '*': english,
      'fr, kok': english,
      'ko;q=0': english,
      'en-US,en;q=0.9,ko;q=0.8': english,
      'KO-kr': korean,
      'fr, en;q=0.5, ko;q=0.7': korean,
    };
    for (const [header, detail] of Object.entries(details)) {
      const { json } = await reader.send('/v1/decisions', accepting(header));
      expect(json, header).toEqual({
        ...{ type: 'urn:index-ledger:problem:forbidden', title: 'Forbidden', status: 403, kind: 'forbidden' },
        ...{ code: 'token.lacks-right', detail, right: 'decisions', instance: expect.any(String) },
      });
    }
  });

  it('are translated when they come from a worker thread', async () => {
    const office = await Office.withIndices();
    await office.addUser({ name: 'manager', role: 'reader', funds: ['MINE'] });
    await office.desk.import('funds', 'date,fund,cash,shares\n2024-03-08,THEIRS,1000,1000');
    const { json } = await (await office.serve()).as('manager').send('/v1/funds/MINE/inav', accepting('ko'));
    expect(json).toMatchObject({ code: 'service.no-deposit-file', detail: expect.stringContaining('펀드 MINE의') });
  });

  it('are cached apart for each language', async () => {
    const reader = (await (await Office.withIndices()).serve()).as('reader');
    const [en, ko] = [await reader.send('/v1/status'), await reader.send('/v1/status', accepting('ko'))];
    expect(ko.headers.get('etag')).not.toBe(en.headers.get('etag'));
    expect(ko.headers.get('vary')).toContain('Accept-Language');
  });
});
