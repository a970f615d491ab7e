import { createHash, randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, statSync, unlinkSync, writeFileSync, type Stats } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { codeOf, LedgerError, messageOf } from '#basics';
import type { Source } from './contract.js';
import { LIMITS, MIB, tooLarge } from './limits.js';

/** Small enough that the text of a piece dies young, in the cheap part of the heap. */
const PIECE = 64 * 1024;
const HELD = 8 * MIB;

function unreadable(path: string, cause: unknown): LedgerError {
  const code = codeOf(cause);
  if (code === 'ENOENT' || code === 'ENOTDIR') {
    return new LedgerError('not-found', `There is no file at ${path}. Check the path.`, { cause });
  }
  const why = code === 'EACCES' ? 'permission was denied' : messageOf(cause);
  return new LedgerError('invalid', `${path} cannot be read: ${why}.`, { cause });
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
  // Standard input is read where it is: a socket, which is what many programs give a child, cannot be opened by name.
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

  /** Each whole reading is hashed as it goes, so the digest is of the very bytes that were parsed. */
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
    const message = `${this.name} changed while it was being read. Nothing was written. Try again once it is complete.`;
    return new LedgerError('unavailable', message);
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

/** A file with no name, which goes when the process does. */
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
      throw tooLarge(this.name, 'a pipe', LIMITS.pipe, 'Save it as a file and name that.');
    }
    this.hash.update(part);
    this.parts.push(this.size <= HELD ? Buffer.from(part) : part);
    if (this.size <= HELD) return;
    try {
      for (const held of this.parts.splice(0)) writeFileSync((this.spool ??= spoolFile()), held);
    } catch (cause) {
      throw new LedgerError('unavailable', `${this.name} cannot be kept in ${tmpdir()}: ${messageOf(cause)}.`, {
        cause,
      });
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
  if (stats.isDirectory()) throw new LedgerError('invalid', `${path} is a folder. Name a file in it.`);
  if (stats.size > LIMITS.file) throw tooLarge(path, 'a file', LIMITS.file, 'Split it and import each part.');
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
