import { createHash, createHmac, randomBytes } from 'node:crypto';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LedgerError, message, messageOf } from '#basics';

const PREFIX = 'whsec_';

export const sha256 = (text: string): string => createHash('sha256').update(text).digest('hex');

/** A secret's file is named by its digest, so a new secret never overwrites the one that the log still refers to. */
export const secretFile = (keysFolder: string, digest: string): string =>
  join(keysFolder, 'webhooks', `${digest.slice(0, 32)}.secret`);

export const newSecret = (): string => PREFIX + randomBytes(32).toString('base64');

export function keepSecret(keysFolder: string, secret: string): void {
  const file = secretFile(keysFolder, sha256(secret));
  try {
    mkdirSync(join(keysFolder, 'webhooks'), { recursive: true, mode: 0o700 });
    writeFileSync(file, `${secret}\n`, { flag: 'wx', mode: 0o600, flush: true });
  } catch (cause) {
    const text = message('webhook.secret-unwritable', { file, reason: messageOf(cause) });
    throw new LedgerError('unavailable', text, { cause });
  }
}

export function discardSecret(keysFolder: string, digest: string): void {
  rmSync(secretFile(keysFolder, digest), { force: true });
}

/** The secret with this digest, or undefined if this node has no intact copy of it. */
export function readSecret(keysFolder: string, digest: string): string | undefined {
  try {
    const secret = readFileSync(secretFile(keysFolder, digest), 'utf8').trim();
    return sha256(secret) === digest ? secret : undefined;
  } catch {
    return undefined;
  }
}

/** The headers of the Standard Webhooks scheme: an HMAC-SHA256 of `id.timestamp.body`. */
export function signedHeaders(secret: string, id: string, now: number, body: string): Record<string, string> {
  const timestamp = String(Math.floor(now / 1000));
  const key = Buffer.from(secret.slice(PREFIX.length), 'base64');
  const signature = createHmac('sha256', key).update(`${id}.${timestamp}.${body}`).digest('base64');
  return { 'webhook-id': id, 'webhook-timestamp': timestamp, 'webhook-signature': `v1,${signature}` };
}
