import { describe, expect, it } from 'vitest';
import * as lib from '../../../operations/src/testing/rooms.js';
import {
  bondDesk,
  closeOn,
  correct,
  doubled,
  fixingsCsv,
  FRI,
  NEXT_MON,
  pricesCsv,
  RATE_BOOK,
  rateDesk,
  THU,
  TUE,
  voided,
  WED,
} from '../../../governance/src/decisions/testing/scenes.js';
import type { Desk } from '../../../operations/src/testing/desk.js';
import { restatedDesk } from '../testing/scenes.js';
import { summaryOf } from './summary.js';

const page = (desk: Desk, query: lib.TrailQuery = {}) =>
  desk.ledger.read((view, history) => lib.auditTrail(view, history, { order: 'oldest', limit: 500, ...query }));
const summaries = async (desk: Desk, query: lib.TrailQuery) =>
  (await page(desk, query)).entries.map(({ summary }) => summary);

describe('the audit trail', () => {
  it.each(['oldest', 'newest'] as const)('pages through every event once, %s first', async (order) => {
    const desk = await restatedDesk();
    const seen: number[] = [];
    for (let start: number | undefined, first = true; first || start; first = false) {
      const { entries, next } = await page(desk, { order, start, limit: 7 });
      seen.push(...entries.map(({ position }) => position));
      start = next;
    }
    const all = Array.from({ length: await desk.position() }, (_, at) => at + 1);
    expect(seen).toEqual(order === 'oldest' ? all : all.reverse());
  });

  it('filters by type, actor and time', async () => {
    const desk = await restatedDesk({ reason: 'two\nlines' });
    expect(await summaries(desk, { types: ['decision'] })).toEqual([
      'Proposed D-1, Correct 1 row of prices from prices.csv (restate): two lines',
      'reviewer voted to approve D-1',
      'D-1 was approved',
    ]);
    expect(await summaries(desk, { actor: 'reviewer', types: ['level'], limit: 1 })).toEqual([
      `Restated bonds for ${TUE} at 1006.00`,
    ]);
    expect(await summaries(desk, { from: FRI })).toEqual([`Published bonds for ${FRI} at 1002.50`]);
    expect(await summaries(desk, { from: `${FRI}T20:00`, to: `${FRI}T20:00` })).toHaveLength(1);
    expect(await summaries(desk, { to: WED })).toEqual([]);
    await expect(page(desk, { types: ['price'] })).rejects.toThrow(
      /no type of event price. There are .*prices-recorded/,
    );
    await expect(page(desk, { from: 'Monday' })).rejects.toThrow(/neither a date/);
  });

  it('filters by index: its own events, what it reads, and the decisions on that', async () => {
    const desk = await restatedDesk();
    await desk.define(RATE_BOOK);
    await desk.import('fixings', fixingsCsv(`${WED},CD,3.65`));
    await desk.import('fixings', fixingsCsv(`${WED},OTHER,1`));
    const types = async (index: string) => (await page(desk, { index })).entries.map(({ type }) => type);
    expect(await types('cd')).toEqual(['holidays-recorded', 'index-defined', 'fixings-recorded']);
    expect(await types('bonds')).toContain('decision-voted');
    expect(await types('bonds')).not.toContain('fixings-recorded');
  });

  it("filters by security, with its issuer's events and only its own rows", async () => {
    const desk = await restatedDesk();
    await desk.import('defaults', `time,issuer\n${NEXT_MON}T10:00,Beta`);
    await closeOn(desk, NEXT_MON);
    const { entries } = await page(desk, { id: 'B' });
    expect(entries.filter(({ type }) => type.startsWith('decision'))).toEqual([]);
    expect(entries.find(({ type }) => type === 'prices-recorded')?.changes).toMatchObject([
      { text: 'B on 2024-03-08: dirty_price 10000' },
    ]);
    expect(entries.slice(-2)).toMatchObject([
      { type: 'defaults-recorded' },
      { values: { id: 'B', change: 'exit', rule: 'default' } },
    ]);
    expect(await summaries(desk, { id: 'A', types: ['decision'] })).toHaveLength(3);
  });

  it('shows what was disregarded, replaced and voided, each with its reason', async () => {
    const desk = await rateDesk({ missing: WED, book: { method: { ...RATE_BOOK.method, missing: 'carry' } } });
    await desk.import('fixings', fixingsCsv(`${WED},CD,3.7`));
    await desk.import('fixings', fixingsCsv(`${FRI},CD,3.8`), { replace: 'sent again' });
    await desk.decide(voided('fixings', fixingsCsv(`${TUE},CD,3.65`)), { reason: 'never fixed' });
    expect((await page(desk, { exceptions: true })).entries.flatMap(({ changes }) => changes)).toMatchObject([
      { change: 'disregarded', after: { value: '3.7' }, reason: expect.stringContaining('after a fallback') },
      { change: 'replaced', text: `CD on ${FRI}: value 3.65 → 3.8`, reason: 'sent again' },
      { change: 'voided', before: { date: TUE }, reason: 'never fixed' },
    ]);
  });

  it('words a type of event that it has never heard of', async () => {
    const desk = await rateDesk();
    const data = { name: 'desk', seats: 3, rows: [1, 2], digest: 'a'.repeat(64) };
    const { summary } = await desk.ledger.read((view) =>
      summaryOf(view, { ...view.history.event(1), type: 'room-booked', data }),
    );
    expect(summary).toBe('Room booked: name desk, seats 3, rows 2');
  });

  it("words tokens, ticks and the outbox, and keeps a webhook's path out", async () => {
    const desk = await rateDesk();
    const failed = { message: 'M-1', attempt: 2, delivered: false, status: 500 };
    const cases: [string, object, string][] = [
      [
        'token-issued',
        { user: 'manager', role: 'reader', limits: { indices: ['rate'], funds: ['F'] } },
        'Issued a token to manager as reader, limited to rate and F',
      ],
      [
        'minute-ticked',
        { time: '2024-03-05T10:02:00+09:00', indices: [{}], funds: [{}, {}], gaps: [{ id: 'F' }] },
        'Sent 1 level and 2 iNAVs for 2024-03-05 10:02. Not valued: F',
      ],
      [
        'webhook-set',
        { name: 'vendor', url: 'https://vendor.example/in?key=k', topics: ['credit'], manager: 'M' },
        'Set the webhook vendor at vendor.example to hear of credit, for the funds of M',
      ],
      ['messages-queued', { messages: [{ webhook: 'vendor' }, { webhook: 'vendor' }] }, 'Queued 2 messages for vendor'],
      ['delivery-recorded', failed, 'Failed to deliver message M-1 at attempt 2: HTTP 500. Given up'],
    ];
    for (const [type, data, expected] of cases) {
      const worded = await desk.ledger.read((view) => summaryOf(view, { ...view.history.event(1), type, data }));
      expect(worded.summary).toBe(expected);
      expect(JSON.stringify(worded)).not.toContain('key=');
    }
  });
});

describe('diff', () => {
  it('gives the facts, levels and decisions that differ', async () => {
    const desk = await bondDesk();
    const from = await desk.position();
    await desk.decide(correct('prices', pricesCsv(`${THU},A,10140`)));
    const { position: to } = await closeOn(desk, FRI);
    expect(await lib.diff(desk.ledger, { from, to })).toMatchObject({
      facts: [
        { kind: 'prices', change: 'replaced', before: { dirty_price: '10040' }, after: { dirty_price: '10140' } },
      ],
      levels: [
        { date: THU, change: 'restated', old: '1002.00', new: '1007.00', difference_bp: '49.9002', decision: 'D-1' },
        { date: FRI, change: 'published', new: '1002.50' },
      ],
      decisions: [{ id: 'D-1', before: undefined, after: 'approved', new_votes: 1 }],
    });
    await expect(lib.diff(desk.ledger, { from: to, to: from })).rejects.toThrow(/earlier one first/);
  });

  it('leaves out a fact that was changed and changed back', async () => {
    const desk = await rateDesk();
    const from = await desk.position();
    await desk.decide(doubled());
    const { position: to } = await desk.decide({ kind: 'reverse', decision: 'D-1' });
    expect(await lib.diff(desk.ledger, { from, to })).toMatchObject({ facts: [], levels: [], decisions: [{}, {}] });
  });

  it('counts what it does not list', async () => {
    const desk = await bondDesk();
    const { counts, facts, defined } = await lib.diff(desk.ledger, { from: 1, to: await desk.position(), limit: 2 });
    expect(counts).toContainEqual({ of: 'prices', change: 'added', count: 24, listed: 2 });
    expect(facts.filter(({ kind }) => kind === 'prices')).toHaveLength(2);
    expect(defined).toEqual(['bonds']);
  });
});
