import { open } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import type { z } from 'zod';
import { LedgerError, message, messageOf, parseOrRefuse } from '#basics';
import { Problem } from '../routing/problem.js';

/** The size limit for JSON bodies, rule books and decision documents. */
export const DOCUMENT_BYTES = 1 << 20;

async function* piecesOf(request: IncomingMessage, most: number): AsyncGenerator<Buffer> {
  const { 'content-type': type = '', 'content-encoding': encoding = 'identity' } = request.headers;
  if (/^multipart\//i.test(type) || encoding !== 'identity') {
    throw new Problem('unsupported-type', message('body.not-plain-bytes'));
  }
  const tooLarge = (): Problem => new Problem('too-large', message('body.too-large', { most }), { most });
  if (Number(request.headers['content-length']) > most) throw tooLarge();
  let size = 0;
  try {
    // Leaving this loop early must not close the connection, or the sender would never get the 413.
    for await (const piece of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      if ((size += piece.length) > most) break;
      yield piece;
    }
  } catch {
    throw new Problem('usage', message('body.cut-off'));
  }
  if (size <= most) return;
  request.resume();
  throw tooLarge();
}

/** Reads and validates a JSON body. An empty body is read as `{}`. */
export async function readJson<T>(request: IncomingMessage, schema: z.ZodType<T>): Promise<T> {
  const pieces: Buffer[] = [];
  for await (const piece of piecesOf(request, DOCUMENT_BYTES)) pieces.push(piece);
  let json: unknown;
  try {
    json = JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(Buffer.concat(pieces)) || '{}');
  } catch (error) {
    throw new Problem('usage', message('body.not-json', { fault: messageOf(error) }));
  }
  return parseOrRefuse(schema, json, message('request.the-body'), 'usage');
}

/** Writes an uploaded file to `path`, and refuses one of more than `most` bytes. */
export async function spool(request: IncomingMessage, path: string, most: number): Promise<void> {
  try {
    const file = await open(path, 'wx', 0o600);
    try {
      for await (const piece of piecesOf(request, most)) await file.appendFile(piece);
    } finally {
      await file.close();
    }
  } catch (cause) {
    if (cause instanceof Problem) throw cause;
    request.resume();
    throw new LedgerError('unavailable', message('body.cannot-be-kept', { fault: messageOf(cause) }));
  }
}
