import { createHmac } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

export interface Received {
  path: string;
  headers: IncomingHttpHeaders;
  raw: string;
  body: { id: string; type: string; data: Record<string, unknown> };
}

/** Starts a webhook receiver on loopback for the current test. It answers 204 unless the test replaces `answer`. */
export async function startReceiver() {
  const receiver = {
    url: '',
    received: [] as Received[],
    answer: (response: ServerResponse): unknown => response.writeHead(204).end(),
    at: (path: string) => receiver.received.filter((request) => request.path === path).map(({ body }) => body),
  };
  const server = createServer((request, response) => {
    void text(request).then((raw) => {
      receiver.received.push({
        path: request.url ?? '',
        headers: request.headers,
        raw,
        body: JSON.parse(raw) as Received['body'],
      });
      receiver.answer(response);
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  receiver.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  return receiver;
}

/** Checks a request's signature in the way that the manual tells receivers to. */
export function isSignedWith(secret: string, { headers, raw }: Received) {
  const signed = [headers['webhook-id'], headers['webhook-timestamp'], raw].join('.');
  const mac = createHmac('sha256', Buffer.from(secret.replace('whsec_', ''), 'base64')).update(signed);
  return headers['webhook-signature'] === `v1,${mac.digest('base64')}`;
}
