import { createReadStream, existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { codeOf, LedgerError, message, messageOf } from '#basics';
import type { Anchors, NamedStream, NamedText } from '#audit';

interface AnchorOptions {
  readonly checkpoint?: string;
  readonly publicKey?: string;
}

/**
 * The size limit for a file that is read as text. It allows for a proof, which holds one whole event as an escaped
 * string. A checkpoint or a key is far smaller.
 */
const MOST_TEXT_BYTES = 4 << 20;

export function streamOf(path: string): NamedStream & { readonly name: string } {
  async function* chunks(): AsyncGenerator<Buffer> {
    try {
      yield* (path === '-' ? process.stdin : createReadStream(path)) as AsyncIterable<Buffer>;
    } catch (cause) {
      if (codeOf(cause) === 'ENOENT') throw new LedgerError('not-found', message('cli.no-file', { path }));
      throw new LedgerError('invalid', message('cli.unreadable', { path, why: messageOf(cause) }), { cause });
    }
  }
  return { name: path === '-' ? 'Standard input' : path, chunks: chunks() };
}

export async function textOf(path: string): Promise<NamedText> {
  const { name, chunks } = streamOf(path);
  let bytes = Buffer.alloc(0);
  for await (const chunk of chunks) {
    bytes = Buffer.concat([bytes, chunk]);
    if (bytes.length > MOST_TEXT_BYTES) throw new LedgerError('invalid', message('cli.too-large', { path: name }));
  }
  // Windows PowerShell saves what a command prints as UTF-16.
  return { name, text: new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(bytes) };
}

/** `--public-key` takes the key itself, or a file that holds it. */
export async function anchorsOf({ checkpoint, publicKey }: AnchorOptions): Promise<Anchors> {
  const isFile = publicKey !== undefined && (existsSync(publicKey) || !publicKey.includes('+'));
  return {
    checkpoint: checkpoint === undefined ? undefined : await textOf(checkpoint),
    publicKey: isFile ? (await textOf(publicKey)).text : publicKey,
  };
}

const real = (path: string): string =>
  existsSync(dirname(path)) ? join(realpathSync(dirname(path)), basename(path)) : resolve(path);

/** Refuses an output path that would overwrite a log, a key, or one of the command's `others` files. */
export function checkOutput(path: string, ...others: readonly (string | undefined)[]): void {
  const isPrecious = /^(log\.sqlite(-wal|-shm)?|.*\.key)$/.test(basename(path));
  if (!isPrecious && !others.some((other) => other !== undefined && real(other) === real(path))) return;
  throw new LedgerError('usage', message(isPrecious ? 'cli.overwrites-ledger' : 'cli.overwrites-input', { path }));
}
