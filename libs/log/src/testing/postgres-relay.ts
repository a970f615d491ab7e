import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { onTestFinished } from 'vitest';

/** A loopback relay to a test's server, which can fail as a network does. */
export async function startRelay(serverPort: number) {
  const sockets = new Set<Socket>();
  const relay = {
    port: 0,
    /** Cuts the connection at the next COMMIT, before or after the server gets it. */
    cutAtCommit: undefined as 'before' | 'after' | undefined,
    /** Whether the relay refuses new connections after that cut. */
    staysDown: false,
    down: false,
    /** When set, the relay drops what the client sends but keeps the connections open. */
    silent: false,
  };
  const listener = createServer({ noDelay: true }, (client) => {
    if (relay.down) return void client.destroy();
    const server = connect({ port: serverPort, host: '127.0.0.1', noDelay: true });
    const cut = () => [client, server].forEach((socket) => socket.destroy());
    let answerIsLost = false;
    for (const socket of [client, server]) sockets.add(socket.on('error', cut).on('close', cut));
    server.on('data', (bytes) => (answerIsLost ? cut() : client.write(bytes)));
    client.on('data', (bytes) => {
      const fault = bytes.includes('COMMIT\0') ? relay.cutAtCommit : undefined;
      if (fault) [relay.cutAtCommit, relay.down, answerIsLost] = [undefined, relay.staysDown, true];
      if (fault === 'before') cut();
      else if (!relay.silent) server.write(bytes);
    });
  }).listen(0, '127.0.0.1');
  await once(listener, 'listening');
  relay.port = (listener.address() as AddressInfo).port;
  onTestFinished(() => {
    listener.close();
    for (const socket of sockets) socket.destroy();
  });
  return relay;
}
