import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { chromium, type Page } from 'playwright-core';
import { BIN, type Shell } from '../support/cli.js';

const onPath = (name: string) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);

export const CHROMIUM =
  process.env.CHROMIUM ?? ['chromium', 'chromium-browser', 'google-chrome'].map(onPath).find(Boolean);

/** The page follows an action a moment later, and on a busy machine a long moment. */
export const SOON = { timeout: 15_000 };

export function launch() {
  if (CHROMIUM === undefined) throw new Error('No Chromium is on the PATH. Install it, or name one in CHROMIUM.');
  return chromium.launch({ executablePath: CHROMIUM, args: ['--disable-gpu', '--disable-quic'] });
}

/** Runs a command that serves, until its JSON answer has come. */
export async function started(shell: Shell, words: string) {
  const child = spawn(process.execPath, [BIN, ...words.split(' '), '--format', 'json'], {
    cwd: shell.folder,
    env: shell.env,
  });
  const exited = once(child, 'exit');
  let [stdout, stderr] = ['', ''];
  child.stderr.on('data', (piece) => (stderr += piece));
  const answer = await new Promise<{ url: string; link: string; story: { restatement: Record<string, string> } }>(
    (resolve, reject) => {
      void exited.then(() => reject(new Error(`${words} ended: ${stderr}`)));
      child.stdout.on('data', (piece) => /^(\{.*)?\}\n$/m.test((stdout += piece)) && resolve(JSON.parse(stdout)));
    },
  );
  async function stop() {
    child.kill('SIGINT');
    return { code: (await exited)[0], stderr };
  }
  return { ...answer, stop };
}

/** Gathers console errors, uncaught exceptions and requests to any other host. */
export function watch(page: Page, origin: string) {
  const faults: string[] = [];
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(String(error)));
  page.on('request', (request) => new URL(request.url()).origin === origin || faults.push(request.url()));
  return faults;
}

export async function settled(page: Page) {
  await page.locator('h1').waitFor();
  await page.locator('[aria-busy=true]').first().waitFor({ state: 'detached' });
}

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** Evaluated through the debugger, so the page's content security policy stays in force. */
export async function seriousFindings(page: Page): Promise<string[]> {
  await settled(page);
  if (!(await page.evaluate('"axe" in window'))) await page.evaluate(AXE);
  return page.evaluate(`axe.run({ resultTypes: ['violations'], preload: false }).then(({ violations }) => violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(({ id, nodes }) => id + ': ' + nodes[0].html))`);
}
