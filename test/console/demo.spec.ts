import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { Shell } from '../support/cli.js';
import { NO_BROWSER, SOON, Tab } from './browser.js';
import { startDemo } from './demo-process.js';

const INDEX = 'kap-financial-1-2y';

// One visit to the served demo. Each step goes on from the one before.
describe.skipIf(NO_BROWSER)('the console, on the demo', () => {
  const shell = new Shell();
  let demo: Awaited<ReturnType<typeof startDemo>>;
  let tab: Tab;
  let page: Page;

  const become = async (user: string) => {
    await page.getByLabel('Demo user').selectOption(user);
    await tab.settled();
  };
  const level = () => page.locator('[data-figure=level]').textContent();
  const levelOn = async (date: string) => (await shell.json(`levels ${INDEX} --from ${date} --to ${date}`))[0].level;
  const passesAxe = async () => expect(await tab.seriousFindings()).toEqual([]);
  const saved = async (button: string) => {
    const [download] = await Promise.all([page.waitForEvent('download'), tab.press(button)]);
    await download.saveAs(join(shell.folder, download.suggestedFilename()));
    return download.suggestedFilename();
  };

  beforeAll(async () => {
    [demo, tab] = await Promise.all([startDemo(shell), Tab.launch()]);
    tab.origin = demo.url;
    page = tab.page;
  });

  afterEach(() => expect(tab.faults.splice(0)).toEqual([]));

  afterAll(async () => {
    await tab?.close();
    const ending = await demo?.stop();
    shell.dispose();
    expect(ending).toEqual({ code: 0, stderr: '' });
  });

  it('signs in by the link, and takes the secrets out of the address', async () => {
    await page.goto(demo.link);
    await tab.see('KAP Financial Bond 1-2Y TR Index');
    await expect.poll(() => page.url(), SOON).toBe(`${demo.url}/#/`);
    await passesAxe();
  });

  it('shows minutes as they arrive, with the source of each price', async () => {
    await tab.open('/live?of=fund:SYN-FINANCIAL');
    const heading = page.getByRole('heading', { name: /^Holdings of SYN-FINANCIAL at/ });
    const before = (await heading.textContent())!;
    const [{ inav }] = await Promise.all([
      shell.json('inav SYN-FINANCIAL --at 2026-01-02T09:00'),
      page.getByText(before).waitFor({ state: 'detached' }),
    ]);
    await tab.open('/live?of=fund:SYN-FINANCIAL&minute=09:00');
    const holdings = page.getByRole('region', { name: 'Holdings of SYN-FINANCIAL at 09:00' });
    expect((await holdings.textContent())!.replaceAll(',', '')).toContain(inav);
    expect(await holdings.getByText('Live curve').count()).toBeGreaterThan(0);
    await passesAxe();
  });

  it("names a file's bad rows, imports a good one, and closes", async () => {
    await tab.open('/operations');
    await tab.drop('prices.csv', 'date,id,dirty_price\n2026-01-02,SYNKR0000097,10100\n2026-01-02,SYNKR0000071,1O1\n');
    await page.getByRole('row', { name: /^3 dirty_price .*1O1/ }).waitFor();
    // Chromium itself logs every refused request.
    expect(tab.faults.splice(0)).toEqual([expect.stringContaining('status of 422')]);

    await tab.press('synthetic-prices-2026-01-02.csv');
    await tab.see('What was understood');
    await tab.press('Import');
    await tab.see('Recorded up to position');
    await page.getByLabel('Indices', { exact: true }).selectOption(INDEX);
    await tab.press('Preview');
    await passesAxe();
    await tab.press('Publish 1 level');
    await tab.see('Published 1 level');
    await page.getByRole('row', { name: `${INDEX} 1 ${await levelOn('2026-01-02')} 2026-01-02` }).waitFor();
  });

  const DAY = '2025-12-15';
  const corrected = { old: '', before: 0 };

  it('takes a correction from one user, and a signed approval from another', async () => {
    corrected.old = await levelOn(DAY);
    await tab.open('/decisions/new');
    await tab.press(`synthetic-prices-${DAY}-corrected.csv`);
    await page.getByLabel('Reason', { exact: true }).fill('<img src=x onerror=alert(1)> 가격 정정');
    await tab.press('Work out the impact');
    await page.getByRole('row', { name: `${DAY} ${corrected.old}` }).waitFor();
    await passesAxe();
    await tab.press('Put it to the committee');
    await tab.see('You proposed this');
    await tab.see('<img src=x onerror=alert(1)> 가격 정정');
    expect(await page.getByRole('button', { name: /approve/i }).count()).toBe(0);
    corrected.before = (await shell.json('head')).position;

    await become('reviewer');
    const keyFile = (member: string) => join(shell.folder, 'ledger', 'keys', `demo-${member}.key`);
    await page.getByLabel('Your key file').setInputFiles(keyFile('chair'));
    await tab.see('That is not the key of your seat');
    await page.getByLabel('Your key file').setInputFiles(keyFile('reviewer'));
    await page.getByLabel('I have reviewed this impact').check();
    await passesAxe();
    await tab.press('Sign and approve');
    await tab.see('Restatement of KAP Financial Bond');
    await tab.see(/^Signed$/);
    const seed = readFileSync(keyFile('reviewer'), 'utf8').trim().slice(-40);
    expect(tab.sent.filter((request) => request.includes(seed) || request.includes('ixl_'))).toEqual([]);
  });

  it('charts the restatement, and shows the old figure when known-at is moved back', async () => {
    const official = await levelOn(DAY);
    expect(official).not.toBe(corrected.old);
    await tab.open(`/index/${INDEX}?date=${DAY}`);
    await tab.see(`First published ${corrected.old}`);
    await tab.see(`Official ${official}`);
    await expect.poll(level, SOON).toBe(official);
    await passesAxe();

    const chart = (await page.locator('.u-over').boundingBox())!;
    await page.mouse.move(chart.x + chart.width * 0.8, chart.y + 50);
    await page.mouse.down();
    await page.mouse.move(chart.x + chart.width * 0.99, chart.y + 50, { steps: 3 });
    await page.mouse.up();
    await expect
      .poll(() => page.url(), SOON)
      .toMatch(new RegExp(`date=${DAY}&from=2025-1\\d-\\d\\d&to=2025-12-\\d\\d$`));

    await tab.moveKnownAt(corrected.before);
    await expect.poll(level, SOON).toBe(corrected.old);
    const copied = await tab.copyLink();
    expect(copied).not.toMatch(/token|demo/);
    await tab.press('Now');
    await tab.see(`Official ${official}`);
    const other = await page.context().newPage();
    await other.goto(copied);
    expect(await other.locator('[data-figure=level]').textContent()).toBe(corrected.old);
    await other.close();
    await page.goBack();
    await tab.see('As known at');
    const csv = readFileSync(join(shell.folder, await saved('CSV')), 'utf8');
    expect(csv).toBe(await shell.ok(`weights ${INDEX} --date ${DAY} --known-at ${corrected.before} --format csv`));
  });

  it('leads from a level to the event, file and person behind a price', async () => {
    const { date, id } = demo.story.restatement;
    await tab.open(`/explain/${INDEX}?date=${date}`);
    await page.getByRole('link', { name: id }).click();
    await tab.see(`Why ${id} is in or out`);
    await passesAxe();
    await page
      .getByRole('row', { name: `synthetic-prices-${date}-corrected.csv reviewer` })
      .getByRole('link', { name: '#' })
      .first()
      .click();
    await tab.see("The file's SHA-256");
    await tab.see(`${id} on ${date}: dirty_price`);
    await passesAxe();
  });

  it('runs a replay, and hands over a checkpoint and evidence that verify', async () => {
    await become('auditor');
    await tab.open('/audit?tab=replay');
    await page.getByLabel('Indices', { exact: true }).selectOption(INDEX);
    await tab.press('Run a replay');
    await page.getByRole('progressbar').waitFor();
    await page.getByText('Run by auditor').waitFor({ timeout: 90_000 });
    await tab.see(/Verified through position \d+/);
    await passesAxe();
    const [checkpoint, evidence] = [await saved('Checkpoint'), await saved('Evidence file')];
    const verifications = [`verify kis-cd-1y --checkpoint ${checkpoint}`, `verify --evidence ${evidence}`];
    expect(await Promise.all(verifications.map((words) => shell.json(words)))).toMatchObject([
      { ok: true },
      { ok: true },
    ]);
  });

  it.each([
    ['/', '현황'],
    [`/index/${INDEX}?tab=issuers`, '발행사별 비중과 상한(CAP)'],
    ['/decisions', '채권단가 1건 정정'],
    ['/audit?exceptions=true', '채권단가 1건 등록'],
  ])('fits %s on a phone, in Korean', async (hash, text) => {
    await page.setViewportSize({ width: 375, height: 700 });
    await tab.open(`${hash}${hash.includes('?') ? '&' : '?'}lang=ko`);
    await page.getByRole('main').getByText(text).first().waitFor();
    await passesAxe();
    expect(await page.evaluate('[document.documentElement.lang, document.documentElement.scrollWidth]')).toEqual([
      'ko',
      375,
    ]);
  });
});
