import { execFileSync, spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { afterAll, describe, expect, it } from 'vitest';
import { bufferSource, FILE_KINDS, fileSource, readDocument, readRows } from './index.js';
import { rowsOf } from './testing/read.js';

const folder = mkdtempSync(join(tmpdir(), 'intake-'));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name: string, content: string) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const sha256 = (text: string) => createHash('sha256').update(text).digest('hex');

describe('sources', () => {
  it('hashes the bytes that were read, whatever becomes of the file', async () => {
    const source = fileSource(saved('a.csv', 'date\n2024-01-01\n'));
    await rowsOf('holidays', source);
    saved('a.csv', 'other');
    expect([source.name, source.sha256()]).toEqual(['a.csv', sha256('date\n2024-01-01\n')]);
  });

  it('notices a file that changes while it is read', async () => {
    const text = `date\n${'2024-01-01\n'.repeat(30_000)}`;
    const source = fileSource(saved('b.csv', text));
    const sink = (_, line) => void (line === 2 && saved('b.csv', text.replaceAll('01\n', '02\n')));
    await expect(readRows(FILE_KINDS.holidays, source, {}, sink)).rejects.toThrow('changed while it was being read');
  });

  it.each([3, 1_000_000])('reads a pipe of %i lines more than once', (lines) => {
    const text = '2024-01-01\n'.repeat(lines);
    const pipe = join(folder, `pipe-${lines}`);
    execFileSync('mkfifo', [pipe]);
    spawn('cp', [saved('c.csv', text), pipe]);
    const source = fileSource(pipe);
    const reread = () => sha256(Array.from(source.chunks(), String).join(''));
    expect([source.sha256(), reread(), reread()]).toEqual(Array(3).fill(sha256(text)));
  });

  it('names what is wrong with a path', () => {
    expect(() => fileSource(join(folder, 'none.csv'))).toThrow('There is no file at');
    expect(() => fileSource(folder)).toThrow('is a folder');
    truncateSync(saved('huge.csv', ''), 2 ** 31 + 1);
    expect(() => fileSource(join(folder, 'huge.csv'))).toThrow('the limit for a file is 2048 MiB');
  });
});

describe('documents', () => {
  const document = (content: string | Buffer) => readDocument(bufferSource('book.yaml', Buffer.from(content)));

  it('keeps numbers exact, and dates and codes as text', async () => {
    expect(
      await document(
        'a: 1106.899430000000000001\nb: 365\nc: 2024-01-02\nd: 069500\ne: 9007199254740993\nf: no\ng: 0.10',
      ),
    ).toEqual({
      ...{ a: '1106.899430000000000001', b: 365, c: '2024-01-02', d: '069500' },
      ...{ e: '9007199254740993', f: 'no', g: '0.1' },
    });
  });

  it.each(['cp949', 'utf16'])('reads JSON in %s', async (encoding) => {
    expect(await document(iconv.encode('{\r\n\t"name": "금융채 지수"\r\n}', encoding))).toEqual({
      name: '금융채 지수',
    });
  });

  it('gives the line and column of a fault', async () => {
    await expect(document('a: 1\nb: 2\na: 3')).rejects.toMatchObject({
      problems: [{ file: 'book.yaml', line: 3, column: '1' }],
    });
  });

  it.each([
    ['nothing', ''],
    ['too much', 'a: 1\n'.repeat(300_000)],
    ['an alias of itself', 'a: &a [*a]'],
    ['deep nesting', '['.repeat(20_000)],
    [
      'aliases that multiply',
      'k0: &k0 [x, x]\n' + Array.from({ length: 20 }, (_, n) => `k${n + 1}: &k${n + 1} [*k${n}, *k${n}]`).join('\n'),
    ],
  ])('refuses %s', async (_, text) => {
    await expect(document(text)).rejects.toMatchObject({ kind: 'invalid' });
  });
});
