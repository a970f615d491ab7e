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
/** The day then lasts a quarter of an hour: long enough to look around in. */
const MINUTE_MS = 2000;

export type ServeDemoOptions = DemoOptions & { readonly port?: number };

/**
 * Puts the kit beside a private copy of the console, under a name that cannot be guessed. The service knows nothing of
 * it, so no setting can make `serve` offer these users.
 */
function stage(folder: string, kit: Kit): string {
  const secret = randomBytes(16).toString('hex');
  cpSync(CONSOLE_FOLDER, folder, { recursive: true });
  mkdirSync(join(folder, 'demo'));
  writeFileSync(join(folder, 'demo', `${secret}.json`), JSON.stringify(kit));
  return secret;
}

/** A port that was asked for is never swapped for another. */
function listen(options: ServiceOptions): Promise<Service> {
  if (options.port !== undefined) return startService(options);
  return startService({ ...options, port: USUAL_PORT }).catch(() => startService({ ...options, port: 0 }));
}

/** So that the overview has a verification to show. Without one it only says that none has run. */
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

/** Whoever tries the console may publish the day early, after which its default can no longer be imported. */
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
