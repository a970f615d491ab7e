import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { codeOf, LedgerError, messageOf } from '#basics';
import { DIST } from './build.js';
import { createApp, type App } from './http/app.js';
import { LOOPS } from './loops/all.js';
import { runLoop } from './loops/loop.js';
import { Node } from './node.js';
import type { LogLine, ServiceOptions, Settings } from './settings.js';

export type { ServiceOptions } from './settings.js';

export interface Service {
  /** With no slash at the end. */
  readonly url: string;
  /** The method and path of all that it answers. */
  readonly routes: readonly string[];
  /** Ends streams and loops, lets work in hand finish, and closes the ledger. */
  close(): Promise<void>;
}

let unwritten = '';

/** One write for each turn of the event loop, however many requests it answered. */
function logToStandardError(line: LogLine): void {
  if (unwritten === '') {
    setImmediate(() => {
      process.stderr.write(unwritten);
      unwritten = '';
    });
  }
  unwritten += `${JSON.stringify(line)}\n`;
}

export const CONSOLE_FOLDER = fileURLToPath(new URL('web', DIST));

const DEFAULTS: Omit<Settings, 'ledger'> = {
  port: 8080,
  host: '127.0.0.1',
  schedule: false,
  clock: Date.now,
  rateLimit: 200,
  maxUploadBytes: 512 << 20,
  maxQueued: 32,
  pollMs: 250,
  graceMs: 20_000,
  log: logToStandardError,
  consoleFolder: CONSOLE_FOLDER,
};

async function listen({ nest }: App, { port, host }: Settings): Promise<string> {
  try {
    await nest.listen(port, host);
  } catch (cause) {
    await nest.close();
    if (codeOf(cause) === undefined) throw cause;
    const why = codeOf(cause) === 'EADDRINUSE' ? 'it is in use' : messageOf(cause);
    throw new LedgerError('refused', `Cannot listen on ${host} port ${port}: ${why}. Choose another --port or --host.`);
  }
  return `http://${host.includes(':') ? `[${host}]` : host}:${(nest.getHttpServer().address() as AddressInfo).port}`;
}

async function stop(node: Node, { nest, closeIdle }: App, loops: readonly Promise<void>[]): Promise<void> {
  node.beginStopping();
  const server = nest.getHttpServer();
  // A connection that is busy now would otherwise be kept alive after its answer.
  const sweep = setInterval(closeIdle, 20);
  const cutOff = setTimeout(() => server.closeAllConnections(), node.settings.graceMs + 1000);
  await Promise.all([nest.close(), node.workers.close(), ...loops]);
  clearInterval(sweep);
  clearTimeout(cutOff);
  await node.close();
  node.log('info', 'stopped');
}

/** Puts a ledger that exists behind HTTP. */
export async function startService(options: ServiceOptions): Promise<Service> {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const settings: Settings = { ...DEFAULTS, ...(Object.fromEntries(given) as ServiceOptions) };
  const node = await Node.open(settings);
  try {
    const app = await createApp(node);
    const url = await listen(app, settings);
    node.log('info', 'listening', { url, schedule: settings.schedule, position: node.follower.position });
    const loops = LOOPS.filter(({ scheduled }) => settings.schedule || !scheduled).map((loop) => runLoop(node, loop));
    let stopped: Promise<void> | undefined;
    return { url, routes: app.routes, close: () => (stopped ??= stop(node, app, loops)) };
  } catch (error) {
    node.beginStopping();
    await node.close();
    throw error;
  }
}
