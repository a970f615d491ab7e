import { randomUUID } from 'node:crypto';
import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { codeOf, LedgerError, message, messageOf } from '#basics';
import { SigningKey } from './keys.js';

const MAX_KEY_FILE_BYTES = 4096;

/** Writes the key and returns true, or returns false if the file exists already. */
function writeIfAbsent(file: string, key: SigningKey): boolean {
  const draft = `${file}.${randomUUID()}`;
  try {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    try {
      writeFileSync(draft, `${key.reveal()}\n`, { flag: 'wx', mode: 0o600, flush: true });
      // Linking is atomic like renaming, but fails if the file exists, so a key is never replaced.
      linkSync(draft, file);
    } finally {
      rmSync(draft, { force: true });
    }
    return true;
  } catch (cause) {
    if (codeOf(cause) === 'EEXIST' && existsSync(file)) return false;
    throw new LedgerError('unavailable', message('key-file.unwritable', { file, cause: messageOf(cause) }), { cause });
  }
}

/** Generates a key into a new file that only its owner can read. */
export function createKeyFile(file: string, name: string): SigningKey {
  const key = SigningKey.generate(name);
  if (writeIfAbsent(file, key)) return key;
  throw new LedgerError('refused', message('key-file.exists', { file }));
}

/** The key in `file`, generated if there is none. Processes that race get the same one. */
export function ensureKeyFile(file: string, name: string): SigningKey {
  if (!existsSync(file)) writeIfAbsent(file, SigningKey.generate(name));
  return readKeyFile(file);
}

export function readKeyFile(file: string): SigningKey {
  try {
    const stats = statSync(file);
    if (!stats.isFile() || stats.size > MAX_KEY_FILE_BYTES) {
      throw new LedgerError('invalid', message('key-file.not-a-key', { file }));
    }
    const key = SigningKey.parse(readFileSync(file, 'utf8'), file);
    // Windows reports no such permissions.
    if (process.platform !== 'win32' && (stats.mode & 0o077) !== 0) {
      throw new LedgerError('refused', message('key-file.exposed', { file }));
    }
    return key;
  } catch (cause) {
    if (cause instanceof LedgerError) throw cause;
    if (codeOf(cause) === 'ENOENT') throw new LedgerError('not-found', message('key-file.not-found', { file }));
    throw new LedgerError('unavailable', message('key-file.unreadable', { file, cause: messageOf(cause) }), { cause });
  }
}
