import { addDays, Decimal, isWeekend, LedgerError, required, seoulTimeAt, type IsoDate } from '#basics';
import { BUILT_IN_RULE_BOOKS } from '#engine';
import { Ledger, type Progress } from '#ledger';
import { loadBuiltInCalendars } from '#market';
import { closeIndices, defineIndex, proForma } from '#indices';
import { vote, type ProposeRequest } from '#governance';
import { connectLedger, importFile, propose } from '#operations';
import { Feed } from './feed.js';
import { syntheticMarket, type Story } from './market/index.js';
import { addFunds } from './trading-day.js';

/** The history through `loadedOn` is loaded at once. Each later day is imported and closed on its own evening. */
export const DEMO_PERIOD = { from: '2024-12-30', loadedOn: '2025-11-21', to: '2025-12-30' } as const;

const RESTATEMENT = {
  decision: 'D-1',
  index: 'kap-financial-1-2y',
  date: '2025-12-02',
  correctedOn: '2025-12-04',
} as const;
/** Two percent of face: large enough to show in the level, but within the tolerance, so the close is not held. */
const PRICE_ERROR = 200;

const SUSPENSION = {
  declared: 'D-2',
  ended: 'D-3',
  index: 'kis-cd-1y',
  series: 'KIS-CD-1Y',
  from: '2025-12-10',
  to: '2025-12-16',
} as const;

export interface DemoStory extends Story {
  /** The price of `id` for `date` was published at `wrong`, and corrected to `right` on the morning of `correctedOn`. */
  readonly restatement: typeof RESTATEMENT & { readonly id: string; readonly wrong: string; readonly right: string };
  /** `series` has no fixings from `from` to `to`. */
  readonly suspension: typeof SUSPENSION;
}

async function openOn(calendar: string): Promise<(date: IsoDate) => boolean> {
  const { closed } = required((await loadBuiltInCalendars([calendar]))[0], calendar);
  return (date) => !isWeekend(date) && !closed.has(date);
}

/** Acts as the demo's operator and reviewer, who import, close and decide on a simulated clock. */
class Office {
  now = 0;
  private deliveredThrough: IsoDate = '';

  constructor(private readonly feeds: readonly Feed[]) {}

  at(date: IsoDate, time: string): void {
    this.now = Date.parse(seoulTimeAt(date, time));
  }

  feed(kind: string): Feed {
    return required(
      this.feeds.find((feed) => feed.kind === kind),
      kind,
    );
  }

  /**
   * Imports the rows that have become known since the last evening, and closes the indices. Each row is first passed
   * through `sent`, which lets the caller put in a wrong price.
   */
  async evening(ledger: Ledger, date: IsoDate, sent: (row: string) => string, progress?: Progress): Promise<void> {
    const { series, from, to } = SUSPENSION;
    const suspended = (row: string): boolean => row > from && row.slice(0, 10) <= to && row.includes(`,${series},`);
    this.at(date, '18:20');
    for (const feed of this.feeds) {
      const rows = feed.rows(this.deliveredThrough, date).filter((row) => !suspended(row));
      if (rows.length === 0) continue;
      this.now += 60_000;
      await importFile(ledger, 'operator', feed.file(this.deliveredThrough ? date : 'history', rows.map(sent)));
    }
    this.deliveredThrough = date;
    this.at(date, '19:00');
    await closeIndices(ledger, 'operator', { through: date }, progress);
  }

  async decide(ledger: Ledger, date: IsoDate, time: string, request: ProposeRequest): Promise<void> {
    this.at(date, time);
    const { id } = await propose(ledger, 'operator', { minutes: `Index committee, ${date}`, ...request });
    this.now += 45 * 60_000;
    await vote(ledger, 'reviewer', { decision: id, vote: 'approve' });
  }
}

/** The price row of the largest member of the next basket: the correct row, and a copy with `PRICE_ERROR` added. */
async function mispriced(ledger: Ledger, prices: Feed): Promise<{ right: string; wrong: string }> {
  const { index, date } = RESTATEMENT;
  const members = await ledger.read((view) => [...proForma(view, { index }).rows]);
  const { id } = members.reduce((a, b) => (Number(b.weight) > Number(a.weight) ? b : a));
  const right = prices.rows(addDays(date, -1), date).find((row) => row.startsWith(`${date},${String(id)},`));
  const cells = required(right, 'the price to get wrong').split(',');
  const wrong = cells.map((cell, at) => (at === 2 ? new Decimal(cell).plus(PRICE_ERROR).toFixed(2) : cell));
  return { right: cells.join(','), wrong: wrong.join(',') };
}

function suspension(): ProposeRequest {
  const { series, from } = SUSPENSION;
  return {
    document: { content: { kind: 'suspend-rate', series, from, spread: '0.035' } },
    reason: 'Too few one-year CDs are being issued for the rate to be fixed',
    reason_ko: '1년물 CD 발행 부족으로 금리 산출 불가',
  };
}

function resumption(): ProposeRequest {
  return {
    document: { content: { kind: 'resume-rate', series: SUSPENSION.series, last_day: SUSPENSION.to } },
    reason: 'Issuance has recovered, and the rate is fixed again',
    reason_ko: 'CD 발행 회복으로 금리 산출 재개',
  };
}

async function workThrough(
  ledger: Ledger,
  office: Office,
  days: readonly IsoDate[],
  progress?: Progress,
): Promise<DemoStory['restatement']> {
  const prices = office.feed('prices');
  let rows = { right: '', wrong: '' };
  for (const [at, date] of days.entries()) {
    progress?.('Closing day by day', at, days.length);
    if (date === RESTATEMENT.date) rows = await mispriced(ledger, prices);
    if (date === RESTATEMENT.correctedOn) {
      await office.decide(ledger, date, '09:30', {
        correct: prices.file(`${RESTATEMENT.date}-corrected`, [rows.right]),
        reason: 'The vendor sent a wrong price, and has corrected it',
        reason_ko: '평가사의 가격 오류 정정',
      });
    }
    if (date === SUSPENSION.from) await office.decide(ledger, date, '16:40', suspension());
    if (days[at - 1] === SUSPENSION.to) await office.decide(ledger, date, '16:40', resumption());
    await office.evening(ledger, date, (row) => (row === rows.right ? rows.wrong : row));
  }
  const [, id = '', right = ''] = rows.right.split(',');
  return { ...RESTATEMENT, id, right, wrong: rows.wrong.split(',')[2] ?? '' };
}

/** Makes a new ledger of a synthetic year, with all five built-in indices, a restatement and a suspension. */
export async function buildDemo(location: string, seed: number, progress?: Progress): Promise<DemoStory> {
  const { from, loadedOn, to } = DEMO_PERIOD;
  if (Date.now() < Date.parse(seoulTimeAt(to, '19:00'))) {
    throw new LedgerError(
      'refused',
      `The demo runs to ${to}, which this machine's clock has yet to reach. Set it right.`,
    );
  }
  const calendars = { isSeoulOpen: await openOn('KRX'), isTokyoOpen: await openOn('TOKYO') };
  const { files, story } = syntheticMarket({ seed, from, to, ...calendars });
  const office = new Office(Object.entries(files).map(([kind, text]) => new Feed(kind, text)));
  const clock = (): number => office.now;
  office.at(loadedOn, '17:30');
  if (!(await Ledger.init(location, 'operator', { clock, synthetic: true }))) {
    throw new LedgerError(
      'refused',
      'There is a ledger there already, and the demo never writes to one. Name a new place, or leave out --ledger.',
    );
  }
  const days: IsoDate[] = [];
  for (let day = addDays(loadedOn, 1); day <= to; day = addDays(day, 1)) if (calendars.isSeoulOpen(day)) days.push(day);
  const ledger = await connectLedger(location, { clock });
  try {
    for (const rulebook of BUILT_IN_RULE_BOOKS.keys())
      await defineIndex(ledger, 'operator', { rulebook, baseDate: from });
    await office.evening(ledger, loadedOn, (row) => row, progress);
    const restatement = await workThrough(ledger, office, days, progress);
    await addFunds(ledger);
    return { ...story, restatement, suspension: SUSPENSION };
  } finally {
    await ledger.close();
  }
}
