import { hash } from 'node:crypto';
import { open } from 'node:fs/promises';
import type { FastifyReply } from 'fastify';
import { required } from '#basics';
import type { Rendered } from '../routing/answer.js';

export const etagOf = (position: number, identity: string): string =>
  `"${position}-${hash('sha256', identity, 'base64url').slice(0, 27)}"`;

export const clientHas = ({ request }: FastifyReply, etag: string): boolean =>
  request.headers['if-none-match']?.includes(etag) ?? false;

/** Sets the status and the headers of an answer. Returns false if the status is 304, which has no body. */
export function setHeaders(reply: FastifyReply, { status, type, position, body, download, next }: Rendered): boolean {
  reply.status(status).type(type).header('ledger-position', position);
  if (!reply.hasHeader('cache-control')) reply.header('cache-control', 'no-store');
  if (reply.request.method !== 'POST' && body !== undefined && !reply.hasHeader('etag')) {
    // This answer depends on more than the log, such as the time, so its ETag is a hash of the body.
    const etag = etagOf(position, body);
    reply.header('etag', etag);
    if (clientHas(reply, etag)) {
      reply.status(304);
      return false;
    }
  }
  if (next !== undefined) reply.header('ledger-next', next);
  if (download !== undefined) {
    reply.header('content-disposition', `attachment; filename="${download.replace(/[^\w.-]/g, '_')}"`);
  }
  return true;
}

/** Sends an answer. If it has no body, a worker thread has written the body to `outFile`. */
export async function send(reply: FastifyReply, rendered: Rendered, outFile?: string): Promise<void> {
  if (!setHeaders(reply, rendered)) return void reply.send();
  if (rendered.body !== undefined) return void reply.send(rendered.body);
  const file = await open(required(outFile, 'the file to send'));
  reply.header('content-length', (await file.stat()).size);
  await reply.send(file.createReadStream());
}
