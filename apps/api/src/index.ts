import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { codeOf, LedgerError, message, messageOf } from '#basics';
import { createApp } from './app.js';
import { DIST } from './core/build.js';
import { logToStandardError, ServiceLogger } from './core/service-logger.js';
import type { ServiceOptions, Settings } from './core/settings.js';
import { addPages } from './http/pages.js';
import { ReadModel } from './ledger/read-model.js';

export type { ServiceOptions } from './core/settings.js';

export interface Service {
  /** The service's base URL, with no slash at the end. */
  readonly url: string;
  /** The method and path of every route. */
  readonly routes: readonly string[];
  /** Ends streams and background tasks, lets running jobs finish, and closes the ledger. */
  close(): Promise<void>;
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

/** Returns the URL that the service can be reached at. */
async function listen(nest: NestFastifyApplication, { port, host }: Settings): Promise<string> {
  try {
    await nest.listen(port, host);
  } catch (cause) {
    if (codeOf(cause) === undefined) throw cause;
    const fault = codeOf(cause) === 'EADDRINUSE' ? undefined : messageOf(cause);
    throw new LedgerError('refused', message('service.cannot-listen', { host, port, fault }));
  }
  return `http://${host.includes(':') ? `[${host}]` : host}:${(nest.getHttpServer().address() as AddressInfo).port}`;
}

/** Serves an existing ledger over HTTP. */
export async function startService(options: ServiceOptions): Promise<Service> {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const settings: Settings = { ...DEFAULTS, ...(Object.fromEntries(given) as ServiceOptions) };
  const { nest, routes } = await createApp(settings);
  try {
    await addPages(nest, settings.consoleFolder);
    await nest.init();
    const url = await listen(nest, settings);
    const logger = nest.get(ServiceLogger);
    logger.log('info', 'listening', { url, schedule: settings.schedule, position: nest.get(ReadModel).position });
    let closed: Promise<void> | undefined;
    return { url, routes, close: () => (closed ??= nest.close().then(() => logger.log('info', 'stopped'))) };
  } catch (error) {
    await nest.close();
    throw error;
  }
}
