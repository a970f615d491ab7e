import { createHash, randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, statSync, unlinkSync, writeFileSync, type Stats } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { codeOf, LedgerError, message, messageOf } from '#basics';
import type { Source } from './contract.js';
import { LIMITS, MIB, tooLarge } from './limits.js';

/** Small enough that a piece's text stays in V8's young generation, where garbage is cheap to collect. */
const PIECE = 64 * 1024;
/** A pipe's bytes are kept in memory up to this size, and then on disk. */
const MOST_IN_MEMORY = 8 * MIB;

function unreadable(path: string, cause: unknown): LedgerError {
  const code = codeOf(cause);
  if (code === 'ENOENT' || code === 'ENOTDIR') {
    return new LedgerError('not-found', message('file.not-found', { path }), { cause });
  }
  const why = code === 'EACCES' ? message('file.permission-denied') : messageOf(cause);
  return new LedgerError('invalid', message('file.unreadable', { path, cause: why }), { cause });
}

function attempt<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw unreadable(path, error);
  }
}

/** Reads until the buffer is full or the file ends, as a pipe hands over a little at a time. */
function fill(descriptor: number, buffer: Buffer): number {
  let filled = 0;
  while (filled < buffer.length) {
    const read = readSync(descriptor, buffer, filled, buffer.length - filled, null);
    if (read === 0) break;
    filled += read;
  }
  return filled;
}

function* piecesOf(path: string): Generator<Buffer> {
  // Many programs give a child process a socket as its standard input. A socket cannot be opened by name, so descriptor
  // 0 is read directly.
  const inherited = path === '/dev/stdin' && attempt(path, () => statSync(path)).isSocket();
  const descriptor = inherited ? 0 : attempt(path, () => openSync(path, 'r'));
  try {
    const buffer = Buffer.allocUnsafe(PIECE);
    for (let size; (size = attempt(path, () => fill(descriptor, buffer))) > 0;) yield buffer.subarray(0, size);
  } finally {
    if (!inherited) closeSync(descriptor);
  }
}

const stampOf = ({ ino, size, mtimeMs }: Stats): string => `${ino} ${size} ${mtimeMs}`;

class DiskFile implements Source {
  readonly name: string;
  readonly size: number;
  private digest: string | undefined;

  constructor(
    private readonly path: string,
    private readonly stats: Stats,
  ) {
    this.name = basename(path).normalize('NFC');
    this.size = stats.size;
  }

  /** Every complete pass is hashed as it is read, so the recorded digest is that of the bytes that were parsed. */
  *chunks(): Generator<Buffer> {
    this.checkStamp();
    const hash = createHash('sha256');
    let size = 0;
    for (const piece of piecesOf(this.path)) {
      if ((size += piece.length) > this.size) throw this.changed();
      hash.update(piece);
      yield piece;
    }
    this.checkStamp();
    const digest = hash.digest('hex');
    if (digest !== (this.digest ??= digest)) throw this.changed();
  }

  sha256(): string {
    if (this.digest !== undefined) return this.digest;
    for (const piece of this.chunks()) void piece;
    return this.sha256();
  }

  private checkStamp(): void {
    if (stampOf(attempt(this.path, () => statSync(this.path))) !== stampOf(this.stats)) throw this.changed();
  }

  private changed(): LedgerError {
    return new LedgerError('unavailable', message('file.changed', { file: this.name }));
  }
}

function memorySource(name: string, bytes: Buffer): Source {
  return {
    name,
    size: bytes.length,
    *chunks() {
      for (let at = 0; at < bytes.length; at += PIECE) yield bytes.subarray(at, at + PIECE);
    },
    sha256: () => createHash('sha256').update(bytes).digest('hex'),
  };
}

/** Opens a temporary file and unlinks it at once, so that it disappears however the process ends. */
function spoolFile(): number {
  const path = join(tmpdir(), `index-ledger-${randomUUID()}`);
  const descriptor = openSync(path, 'wx+', 0o600);
  unlinkSync(path);
  return descriptor;
}

/** Keeps what a pipe gives, which can be read only once: in memory while it is small, then on disk. */
class PipedBytes {
  private readonly parts: Buffer[] = [];
  private readonly hash = createHash('sha256');
  private spool: number | undefined;
  private size = 0;

  constructor(private readonly name: string) {}

  add(part: Buffer): void {
    if ((this.size += part.length) > LIMITS.pipe) {
      throw tooLarge('limit.pipe', this.name, LIMITS.pipe);
    }
    this.hash.update(part);
    this.parts.push(this.size <= MOST_IN_MEMORY ? Buffer.from(part) : part);
    if (this.size <= MOST_IN_MEMORY) return;
    try {
      for (const held of this.parts.splice(0)) writeFileSync((this.spool ??= spoolFile()), held);
    } catch (cause) {
      const failure = message('file.cannot-spool', { file: this.name, folder: tmpdir(), cause: messageOf(cause) });
      throw new LedgerError('unavailable', failure, { cause });
    }
  }

  source(): Source {
    const { name, size, spool } = this;
    if (spool === undefined) return memorySource(name, Buffer.concat(this.parts));
    const digest = this.hash.digest('hex');
    return {
      name,
      size,
      *chunks() {
        const buffer = Buffer.allocUnsafe(PIECE);
        for (let at = 0, read; (read = readSync(spool, buffer, 0, PIECE, at)) > 0; at += read)
          yield buffer.subarray(0, read);
      },
      sha256: () => digest,
    };
  }
}

export function fileSource(path: string): Source {
  const stats = attempt(path, () => statSync(path));
  if (stats.isDirectory()) throw new LedgerError('invalid', message('file.is-folder', { path }));
  if (stats.size > LIMITS.file) throw tooLarge('limit.file', path, LIMITS.file);
  if (stats.isFile()) return new DiskFile(path, stats);
  const piped = new PipedBytes(basename(path));
  for (const piece of piecesOf(path)) piped.add(piece);
  return piped.source();
}

export function bufferSource(name: string, bytes: Uint8Array): Source {
  return memorySource(name, Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
}

export async function stdinSource(): Promise<Source> {
  const piped = new PipedBytes('stdin');
  for await (const part of process.stdin) piped.add(part as Buffer);
  return piped.source();
}

/** The first bytes, or all if there are fewer. */
export function headOf(source: Source, size: number): Buffer {
  const head = Buffer.allocUnsafe(Math.min(size, source.size));
  let filled = 0;
  for (const piece of source.chunks()) {
    filled += piece.copy(head, filled);
    if (filled === size && size < source.size) break;
  }
  return head.subarray(0, filled);
}

export const bytesOf = (source: Source): Buffer => headOf(source, source.size);
