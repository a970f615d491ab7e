import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync, statSync, type Stats } from 'node:fs';
import { basename } from 'node:path';
import { codeOf, LedgerError, messageOf } from '#basics';
import type { Source } from './contract.js';
import { LIMITS, tooLarge } from './limits.js';

/** Small enough that the text of a piece dies young, in the cheap part of the heap. */
const PIECE = 64 * 1024;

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

/** The pieces are kept as they came, since joining them would hold the bytes twice. */
function memorySource(name: string, parts: readonly Buffer[]): Source {
  return {
    name,
    size: parts.reduce((size, part) => size + part.length, 0),
    *chunks() {
      for (const part of parts) for (let at = 0; at < part.length; at += PIECE) yield part.subarray(at, at + PIECE);
    },
    sha256: () => parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest('hex'),
  };
}

class PipedBytes {
  readonly parts: Buffer[] = [];
  private size = 0;

  constructor(private readonly name: string) {}

  add(part: Buffer): void {
    if ((this.size += part.length) > LIMITS.pipe) {
      throw tooLarge(this.name, 'a pipe', LIMITS.pipe, 'Save it as a file and name that.');
    }
    this.parts.push(part);
  }
}

export function fileSource(path: string): Source {
  const stats = attempt(path, () => statSync(path));
  if (stats.isDirectory()) throw new LedgerError('invalid', `${path} is a folder. Name a file in it.`);
  if (stats.size > LIMITS.file) throw tooLarge(path, 'a file', LIMITS.file, 'Split it and import each part.');
  if (stats.isFile()) return new DiskFile(path, stats);
  const piped = new PipedBytes(path);
  for (const piece of piecesOf(path)) piped.add(Buffer.from(piece));
  return memorySource(basename(path), piped.parts);
}

export function bufferSource(name: string, bytes: Uint8Array): Source {
  return memorySource(name, [Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)]);
}

export async function stdinSource(): Promise<Source> {
  const piped = new PipedBytes('Standard input');
  for await (const part of process.stdin) piped.add(part as Buffer);
  return memorySource('stdin', piped.parts);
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
