import { chmodSync, readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { inspect } from 'node:util';
import { describe, expect, it } from 'vitest';
import { LedgerError } from '#basics';
import { parseCheckpoint, signCheckpoint, verifyCheckpoint } from './checkpoint.js';
import { createKeyFile, ensureKeyFile, readKeyFile } from './key-file.js';
import { SigningKey, VerifierKey } from './keys.js';
import { parseNote, signerOf, signNote } from './note.js';
import { failureOf, scratchFolder } from './testing/events.js';

const key = SigningKey.generate('example.com/ledger');
const stated = { origin: key.name, size: 42, root: 'ab'.repeat(32) };
const note = signCheckpoint(stated, key);
const body = `example.com/ledger\n42\n${'q6ur'.repeat(10)}q6s=\n`;

describe('published examples', () => {
  it("signs as Go's sumdb/note package documents, byte for byte", () => {
    const secret = 'PRIVATE+KEY+PeterNeumann+c74f20a3+AYEKFALVFGyNhPJEMzD1QIDr+Y7hfZx09iUvxdXHKDFz';
    const text =
      "If you think cryptography is the answer to your problem,\nthen you don't know what your problem is.\n";
    const signature = 'x08go/ZJkuBS9UG/SffcvIAQxVBtiFupLLr8pAcElZInNIuGUgYN1FFYC2pZSNXgKvqfqdngotpRZb6KE6RyyBwJnAM=';
    const example = SigningKey.parse(secret);
    expect(example.reveal()).toBe(secret);
    expect(`${example.verifier}`).toBe('PeterNeumann+c74f20a3+ARpc2QcUPDhMQegwxbzhKqiBfsVkmqq/LDE4izWy10TW');
    expect(signNote(text, example)).toBe(`${text}\n— PeterNeumann ${signature}\n`);
  });

  it('verifies the example of c2sp.org/signed-note', () => {
    const pinned = VerifierKey.parse('example.com/foo+530d903a+AekyeRrm56hApGFkyQR4ZCbV54Id2LKaANYcrnKv3U2k');
    const signature = 'Uw2QOkn8srV1yJGh2VYRlL1Tnagv1YEq6TfXppzi2ONncAlTgK7Ztg1ERYNZXsYjOBH3mFXmRKuwHjG1Yu72IneyaQM=';
    const example = parseNote(`This is an example message.\n\n— example.com/foo ${signature}\n`, 'It');
    expect(signerOf(example, [pinned], 'It')).toBe(pinned);
  });
});

describe('checkpoints', () => {
  it('states the origin, size and root, and verifies with the pinned key', () => {
    expect(note.startsWith(`${body}\n— example.com/ledger `)).toBe(true);
    expect(parseCheckpoint(note)).toEqual(stated);
    expect(verifyCheckpoint(note, [VerifierKey.parse(`${key.verifier}\r\n`)])).toMatchObject(stated);
  });

  it('ignores extension lines and the signatures of witnesses', () => {
    const witnesses = `— witness ${Buffer.alloc(5000, 1).toString('base64')}\n`.repeat(16);
    expect(verifyCheckpoint(signNote(`${body}more\n`, key) + witnesses, [key.verifier])).toMatchObject(stated);
  });

  it('fails once any character is changed', () => {
    for (let at = 0; at < note.length; at += 1) {
      const changed = note.slice(0, at) + (note[at] === '1' ? '2' : '1') + note.slice(at + 1);
      expect(() => verifyCheckpoint(changed, [key.verifier])).toThrow(LedgerError);
    }
  });

  it.each([
    ['altered or forged', note.replace('\n42\n', '\n41\n')],
    ['not signed by a trusted key', signCheckpoint(stated, SigningKey.generate(key.name))],
  ])('fails one that is %s', (cause, text) => {
    const failure = failureOf(() => verifyCheckpoint(text, [key.verifier]));
    expect(failure).toMatchObject({ kind: 'corrupt', message: expect.stringContaining(cause) });
  });

  it.each([
    ['empty', ''],
    ['CRLF', note.replaceAll('\n', '\r\n')],
    ['byte order mark', `\uFEFF${note}`],
    ['UTF-16', Buffer.from(note, 'utf16le').toString()],
    ['does not end with a newline', note.trim()],
    ['then its signatures', body],
    ['then its signatures', `${note}\n`],
    ['line 5 is not', note.replace('—', '-')],
    ['too long', note.repeat(2000)],
    ['line 2', signNote(body.replace('42', '042'), key)],
    ['line 2', signNote(body.replace('42', '9007199254740993'), key)],
    ['line 3', signNote(body.replace('q6s=', 'q6s'), key)],
    ['line 3', signNote(body.replace('q6s=', ''), key)],
    ['its own line', signNote(`${body}\nmore\n`, key)],
  ])('names the fault: %s', (cause, text) => {
    const failure = failureOf(() => verifyCheckpoint(text, [key.verifier], 'june.txt'));
    expect(failure).toMatchObject({ kind: 'invalid', message: expect.stringMatching(`^june.txt .*${cause}`) });
  });
});

describe('keys', () => {
  it('refuses a miscopied key and a bad name', () => {
    expect(() => VerifierKey.parse(`x${key.verifier}`)).toThrow('do not belong together');
    expect(() => VerifierKey.parse(`${key.verifier}`.slice(0, -1))).toThrow('not an Ed25519 key');
    expect(() => VerifierKey.parse(key.name)).toThrow('NAME+ID+KEY');
    expect(() => SigningKey.parse(`${key.verifier}`)).toThrow('not a private key');
    for (const name of ['', 'a b', 'a+b', 'a\u3000b']) expect(() => SigningKey.generate(name)).toThrow('cannot name');
  });

  it('keeps the secret out of logs and errors', () => {
    const errors = [() => VerifierKey.parse(key.reveal()), () => SigningKey.parse(`${key.reveal()}x`)].map(failureOf);
    expect(inspect(errors)).not.toContain(key.reveal().slice(-40));
    expect(Object.keys(key).sort()).toEqual(['id', 'name', 'verifier']);
  });

  it('keeps a key in a file that only its owner can read, and never replaces it', () => {
    const file = join(scratchFolder(), 'keys', 'checkpoint.key');
    expect(failureOf(() => readKeyFile(file))).toMatchObject({ kind: 'not-found' });
    const made = createKeyFile(file, 'ledger');
    expect([file, dirname(file)].map((path) => statSync(path).mode & 0o777)).toEqual([0o600, 0o700]);
    expect(() => createKeyFile(file, 'ledger')).toThrow('never overwritten');
    expect(ensureKeyFile(file, 'ledger').reveal()).toBe(made.reveal());
    expect(readdirSync(dirname(file))).toEqual(['checkpoint.key']);
    chmodSync(file, 0o640);
    expect(() => readKeyFile(file)).toThrow('chmod 600');
  });
});
