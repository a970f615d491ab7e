import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { fixings, Office, rateBook } from '../../apps/api/src/testing/office.js';
import { ROOT } from '../support/cli.js';
import { NO_BROWSER, Tab } from './browser.js';

const NAME = '<b>Alpha</b> & "Co" <script>';

describe.skipIf(NO_BROWSER)('the console, on a ledger that is not the demo', () => {
  let tab: Tab;
  beforeAll(async () => void (tab = await Tab.launch()));
  afterAll(() => tab?.close());

  /** Starting a service and its threads takes longer than most steps, so each test goes through several. */
  async function visit() {
    const office = await Office.open({ now: '2024-03-08T20:00:00+09:00' });
    await office.desk.define(rateBook('alpha', 'RATE', { name: NAME }, { tolerance: '1' }));
    await office.desk.define(rateBook('omega', 'OTHER'));
    await office.desk.import('fixings', fixings('RATE', [4, 5, 6, 7, 8]));
    await office.desk.close('2024-03-06', { indices: ['alpha'] });
    await office.addUser({ name: 'manager', role: 'reader', indices: ['alpha'] });
    const service = await office.serve({ consoleFolder: join(ROOT, 'dist/web') });
    tab.origin = service.url;
    tab.faults.length = 0;
    // The console would otherwise go on asking a service that has stopped.
    onTestFinished(async () => void (await tab.page.goto('about:blank')));
    const as = (user: string, view = '/?') => tab.open(`${view}&token=${office.tokens[user]}`);
    return { ...tab, office, as };
  }

  /** Proposes what is on show, and casts the committee's vote on it. */
  async function decide(as: (user: string, view: string) => Promise<void>, id: string, vote: string) {
    const { page, press, see } = tab;
    await press('Put it to the committee');
    await see('You proposed this');
    await as('committee', `/decisions/${id}?`);
    await page.getByLabel('I have reviewed this impact').check();
    await press(vote);
  }

  it('asks for a token, offers no other user, and shows a limited reader only what is theirs', async () => {
    const { office, page, faults, open, press, see, seriousFindings } = await visit();
    await open('/index/alpha');
    expect(await seriousFindings()).toEqual([]);
    await page.getByLabel('Token').fill('ixl_틀린');
    await press('Sign in');
    await see('That token is not in force');
    expect(faults.splice(0).filter((fault) => !fault.includes('status of 401'))).toEqual([]);

    await page.getByLabel('Token').fill(office.tokens.manager!);
    await page.keyboard.press('Enter');
    // 1000 × 1.0001 × 1.0001 is 1000.20001.
    expect(await page.locator('[data-figure=level]').textContent()).toBe('1,000.2000');
    expect(await page.locator('h1').textContent()).toBe(NAME);
    expect(await page.locator('header select').count()).toBe(0);
    expect(await page.locator('header nav a').allTextContents()).toEqual(['Overview', 'Index', 'Live', 'Decisions']);
    for (const screen of ['Overview', 'Live', 'Decisions']) {
      await page.getByRole('link', { name: screen, exact: true }).click();
      await page.getByRole('heading', { level: 1, name: screen }).waitFor();
      expect(await seriousFindings()).toEqual([]);
      expect(await page.textContent('main')).not.toContain('omega');
    }
    expect(faults).toEqual([]);
    await press('Sign out');
    await page.reload();
    await page.getByLabel('Token').waitFor();
  });

  it('has a ruling rejected, an unpublished value superseded, and a published one corrected with no key', async () => {
    const { office, page, faults, as, drop, press, see } = await visit();
    await as('operator', '/decisions/new?');
    await page.getByLabel('Kind of decision').selectOption('Set a level');
    await page.getByLabel('Index', { exact: true }).selectOption('alpha');
    const fields = { Date: '2024-03-06', Level: '1001', Reason: 'A disorderly market' };
    for (const [label, value] of Object.entries(fields)) await page.getByLabel(label, { exact: true }).fill(value);
    await press('Work out the impact');
    await page.getByRole('row', { name: '2024-03-06 1,000.2000 1,001.0000' }).waitFor();
    await decide(as, 'D-1', 'Reject');
    await see('Rejected');
    expect((await office.desk.levels('alpha')).at(-1)).toMatchObject({ level: '1000.200010000000' });
    expect(faults).toEqual([]);

    await as('operator', '/operations?');
    await drop('fixings.csv', fixings('RATE', [8], '3.7'));
    await page.getByLabel('Reason').fill('Sent again');
    await press('Preview the replacement');
    await press('Import');
    await see('Recorded up to position');

    await drop('fixings.csv', fixings('RATE', [6], '7.3'));
    await press('Propose it as a correction');
    await page.getByLabel('Reason', { exact: true }).fill('A wrong fixing');
    await press('Work out the impact');
    await decide(as, 'D-2', 'Approve');
    await see('Restatement of');
    // 1000 × 1.0001 × 1.0002.
    expect((await office.desk.levels('alpha')).at(-1)).toMatchObject({ level: '1000.300020000000' });
    expect(faults.filter((fault) => !fault.includes('status of 409'))).toEqual([]);
  });

  it('publishes nothing if the inputs have changed since the preview, and a held day only with a reason', async () => {
    const { office, page, faults, as, press, see } = await visit();
    await as('operator', '/operations?');
    await page.getByLabel('Through').fill('2024-03-07');
    await press('Preview');
    await see('1,000.3000');
    await office.desk.import('fixings', fixings('RATE', [7], '3.7'), { replace: 'Sent again' });
    await press('Publish 1 level');
    await see('The inputs have changed since the preview');
    expect((await office.desk.levels('alpha')).at(-1)).toMatchObject({ date: '2024-03-06' });

    await office.desk.import('fixings', fixings('RATE', [7], '7.3'), { replace: 'A jump' });
    await press('Preview');
    await see('There is nothing to publish');
    await page.getByLabel('Why the move is right').fill('The rate did double');
    await press('Accept and preview');
    await press('Publish 1 level');
    await see('Published 1 level');
    // 1000.20001 × 1.0002.
    expect((await office.desk.levels('alpha')).at(-1)).toMatchObject({ level: '1000.400050002000' });
    expect(faults).toEqual([]);
  });

  it('says on the overview which index is closed today, and compares no further than known-at', async () => {
    const { office, page, faults, as, open, press, see, moveKnownAt, copyLink } = await visit();
    const { desk } = office;
    const start = await desk.position();
    await desk.close('2024-03-08', { indices: ['alpha'] });
    const closed = await desk.position();
    // In UTC and in the browser's zone it is still the 8th.
    desk.now = Date.parse('2024-03-09T08:00:00+09:00');
    await desk.import('fixings', fixings('OTHER', [5]));
    const end = await desk.position();

    await as('auditor');
    await see(NAME);
    expect(await page.getByText(/^Closed/).count()).toBe(0);
    await moveKnownAt(closed);
    await page.getByRole('row', { name: /alpha.*Closed 2024-03-08/ }).waitFor();
    expect(await page.getByRole('row', { name: 'Closed' }).count()).toBe(1);

    await open('/audit?tab=compare');
    await page.getByLabel('Since').fill(`#${start}`);
    await press('Compare');
    await see(`From #${start} to #${end}`);
    await moveKnownAt(closed);
    await see(`From #${start} to #${closed}`);
    // The link names the newest position, and must still show the comparison that was on the screen.
    await open(`/audit?tab=compare&since=${start}&until=${closed}`);
    const copied = await copyLink();
    expect(copied).toContain(`knownAt=${end}`);
    await open('/decisions');
    await page.goto(copied);
    await see(`From #${start} to #${closed}`);
    expect(faults).toEqual([]);
  });

  it('asks again in a new language without losing what was typed, and keeps its figures through an outage', async () => {
    const { page, as, press, see } = await visit();
    await as('operator', '/operations?');
    await page.getByLabel('Through').fill('2024-03-07');
    const askedAgain = page.waitForRequest(/v1\/indices\?/);
    await press('한국어');
    expect((await askedAgain).headers()).toMatchObject({ 'accept-language': 'ko', 'x-index-ledger-client': 'console' });
    expect(await page.getByLabel('산출 종료일').inputValue()).toBe('2024-03-07');
    await press('English');

    await page.getByRole('link', { name: 'Overview', exact: true }).click();
    await see('1,000.2000');
    await page.route('**/v1/head', (route) => route.abort());
    await see('No connection');
    expect(await page.textContent('main')).toContain('1,000.2000');
    await page.unroute('**/v1/head');
    await page.getByText('No connection').waitFor({ state: 'detached' });
  });
});
