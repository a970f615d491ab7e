import { randomBytes } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { LedgerError, messageOf, required } from '#basics';
import { connectLedger } from '#operations';
import { CONSOLE_FOLDER, startService, type Service, type ServiceOptions } from '../../../api/src/index.js';
import { stopRequested } from '../stop-signal.js';
import type { Answer } from '../output/answer.js';
import { warn } from '../output/terminal.js';
import type { Session } from '../session.js';
import { furnish, type Kit } from './serve-kit.js';
import { locationFor, runDemo, type DemoOptions } from './tour.js';
import { DemoDay } from './trading-day.js';

const USUAL_PORT = 8080;
/** The real time that one simulated minute takes. The trading day then lasts about a quarter of an hour. */
const MINUTE_MS = 2000;

export type ServeDemoOptions = DemoOptions & { readonly port?: number };

/**
 * Copies the console to `folder`, writes the kit there under a name that cannot be guessed, and returns that name. To
 * the service the kit is just a static file, so no setting can make `serve` offer the demo's users.
 */
function stage(folder: string, kit: Kit): string {
  const secret = randomBytes(16).toString('hex');
  cpSync(CONSOLE_FOLDER, folder, { recursive: true });
  mkdirSync(join(folder, 'demo'));
  writeFileSync(join(folder, 'demo', `${secret}.json`), JSON.stringify(kit));
  return secret;
}

/** Starts the service on the port that was asked for. If none was, it tries the usual port and then any free one. */
function listen(options: ServiceOptions): Promise<Service> {
  if (options.port !== undefined) return startService(options);
  return startService({ ...options, port: USUAL_PORT }).catch(() => startService({ ...options, port: 0 }));
}

/** Starts a verification, so that the console's overview has one to show. */
async function startReplay(url: string, token: string): Promise<void> {
  const request = { method: 'POST', headers: { authorization: `Bearer ${token}` }, body: '{"wait":false}' };
  await fetch(`${url}/v1/verification`, request)
    .then((response) => response.text())
    .catch(() => undefined);
}

function invitation(link: string): string {
  return [
    '\nThe console is ready, with a trading day playing. This link signs you in as operator:',
    `\n  ${link}\n`,
    'Change user at the top of the page: reviewer and chair can vote on the open decision. Ctrl+C stops the demo.',
  ].join('\n');
}

/**
 * Warns of a scripted event that the ledger refused. For example, a user of the console may close the day early, after
 * which that day's default can no longer be imported.
 */
const onRefusal = (minute: string, { message }: Error): void =>
  warn([`A scene of ${minute} is left out of the trading day: ${message.split('\n')[0]}`]);

const logFaults: ServiceOptions['log'] = (line) => void (line.level === 'error' && warn([JSON.stringify(line)]));

/** Prints the tour, then serves its ledger on loopback until it is told to stop. */
export async function serveDemo(session: Session, options: ServeDemoOptions): Promise<Answer> {
  if (!existsSync(join(CONSOLE_FOLDER, 'index.html'))) {
    throw new LedgerError('refused', 'The console has not been built. Run `npm run build`.');
  }
  const location = locationFor(session);
  const tour = await runDemo(session, { ...options, play: false }, location);
  if (tour.exitCode) return tour;
  const day = new DemoDay();
  const ledger = await connectLedger(location, { clock: day.clock });
  const { kit, keys } = await furnish(ledger).finally(() => ledger.close());
  const consoleFolder = mkdtempSync(join(tmpdir(), 'index-ledger-console-'));
  try {
    const demo = stage(consoleFolder, kit);
    const service = await listen({
      ledger: location,
      port: options.port,
      clock: day.clock,
      consoleFolder,
      log: logFaults,
    });
    const stopped = stopRequested();
    const { url } = service;
    const { token } = required(kit.users[0], 'a user');
    const link = `${url}/#token=${token}&demo=${demo}`;
    await startReplay(url, token);
    await session.say({
      ...tour,
      json: { ...tour.json, url, link },
      table: undefined,
      text: [...(tour.text ?? []), invitation(link)],
    });
    const ending = new AbortController();
    const minuteMs = session.command.getOptionValueSource('speed') === 'cli' ? 1000 / options.speed : MINUTE_MS;
    const playing = day
      .play(location, { seed: options.seed, minuteMs, signal: ending.signal, key: keys.get('reviewer'), onRefusal })
      .catch((error: unknown) => warn([`The trading day has stopped playing: ${messageOf(error)}`]));
    await stopped;
    ending.abort();
    await Promise.all([playing, service.close()]);
    return { raw: '' };
  } finally {
    rmSync(consoleFolder, { recursive: true, force: true });
  }
}
