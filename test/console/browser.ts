import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { chromium, type Browser, type Page } from 'playwright-core';

const onPath = (name: string) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);

const CHROMIUM = process.env.CHROMIUM ?? ['chromium', 'chromium-browser', 'google-chrome'].map(onPath).find(Boolean);

/** In CI a missing browser is a failure. */
export const NO_BROWSER = CHROMIUM === undefined && !process.env.CI;

/** The page follows an action a moment later, and on a busy machine a long moment. */
export const SOON = { timeout: 15_000 };

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** One tab, for all the tests of a file: opening a window costs Chromium more than most tests do. */
export class Tab {
  /** Console errors, uncaught exceptions and requests to any other host. */
  readonly faults: string[] = [];
  /** The address and body of every request. */
  readonly sent: string[] = [];
  /** The service on show. */
  origin = '';

  private constructor(
    private readonly browser: Browser,
    readonly page: Page,
  ) {
    page.on('console', (message) => message.type() === 'error' && this.faults.push(message.text()));
    page.on('pageerror', (error) => this.faults.push(String(error)));
    page.on('request', (request) => {
      this.sent.push(`${request.url()} ${request.postData()}`);
      if (new URL(request.url()).origin !== this.origin) this.faults.push(request.url());
    });
  }

  static async launch() {
    if (CHROMIUM === undefined) throw new Error('No Chromium is on the PATH. Install it, or name one in CHROMIUM.');
    const browser = await chromium.launch({ executablePath: CHROMIUM, args: ['--disable-gpu', '--disable-quic'] });
    const context = await browser.newContext({
      locale: 'en-GB',
      timezoneId: 'America/Los_Angeles',
      reducedMotion: 'reduce',
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    return new Tab(browser, await context.newPage());
  }

  readonly close = () => this.browser.close();

  readonly press = (name: string | RegExp) => this.page.getByRole('button', { name, exact: true }).click();

  readonly see = (text: string | RegExp) => this.page.getByText(text).first().waitFor();

  readonly drop = (name: string, text: string) =>
    this.page.getByLabel('Drop a file here').setInputFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });

  readonly settled = async () => {
    await this.page.locator('h1').waitFor();
    await this.page.locator('[aria-busy=true]').first().waitFor({ state: 'detached' });
  };

  readonly open = async (view: string) => {
    await this.page.goto(`${this.origin}/#${view}`);
    await this.settled();
  };

  readonly moveKnownAt = async (moment: string | number) => {
    await this.page.getByLabel('Known at: a date').fill(String(moment));
    await this.page.keyboard.press('Enter');
    await this.see('As known at');
  };

  readonly copyLink = async (): Promise<string> => {
    await this.press('Copy link');
    await this.see('Copied');
    return this.page.evaluate('navigator.clipboard.readText()');
  };

  /** axe is evaluated through the debugger, so the page's content security policy stays in force. */
  readonly seriousFindings = async (): Promise<string[]> => {
    await this.settled();
    if (!(await this.page.evaluate('"axe" in window'))) await this.page.evaluate(AXE);
    return this.page
      .evaluate(`axe.run({ resultTypes: ['violations'], preload: false }).then(({ violations }) => violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .map(({ id, nodes }) => id + ': ' + nodes[0].html))`);
  };
}
