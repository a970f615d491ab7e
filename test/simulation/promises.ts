import { Readable } from 'node:stream';
import { expect } from 'vitest';
import { LedgerError } from '#basics';
import * as lib from '../../libs/operations/src/testing/rooms.js';
import type { Dice } from '../../apps/cli/src/demo/market/dice.js';
import { leafOf, rootOf } from '../support/merkle.js';
import type { Day } from './days.js';
import { COLUMNS, DECIMALS, keyOf, rounded, type Index, type Kind } from './market.js';
import { byIndex, levelsOf, replayed, type Model } from './model.js';

/** What the recomputed view gives once a correction that went forward has brought in a bond that lacks a price. */
const BLOCKED = ['cannot be recomputed'];

function factsIn(view: lib.View, kind: Kind, disregarded: boolean) {
  return [...lib.showFacts(view, kind, { disregarded }).rows].map((row) => {
    const cell = (name: string) => (name === 'time' ? String(row.time).slice(0, 16) : row[name]);
    const [when = '', subject = '', value] = COLUMNS[kind].map((names) => names.split(',').map(cell).join());
    return [keyOf({ kind, subject, when }), value, disregarded];
  });
}

function levelsIn(view: lib.View, index: Index, which: lib.LevelView) {
  try {
    const rows = [...lib.levels(view, { index, view: which, decimals: DECIMALS }).rows];
    return rows.slice(1).map((row) => levelsOf(row as unknown as Day));
  } catch (error) {
    if (error instanceof LedgerError && error.message.includes(BLOCKED[0]!)) return BLOCKED;
    throw error;
  }
}

/** All that the model has a view on, as the ledger answers it. */
function answersOf(view: lib.View) {
  const kinds = Object.keys(COLUMNS) as Kind[];
  const date = levelsIn(view, 'basket', 'official').at(-1)?.slice(0, 10);
  const weights = date ? [...lib.weights(view, { index: 'basket', date, decimals: 12 }).rows] : [];
  const published = new lib.IndexRecord(view, 'lagged').publications();
  return {
    facts: kinds
      .flatMap((kind) => [...factsIn(view, kind, false), ...factsIn(view, kind, true)])
      .map(String)
      .sort(),
    official: byIndex((index) => levelsIn(view, index, 'official')),
    first: byIndex((index) => levelsIn(view, index, 'first')),
    recomputed: byIndex((index) => levelsIn(view, index, 'recomputed')),
    weights: weights.map(({ id, weight }) => `${id} ${rounded(String(weight))}`).sort(),
    fallbacks: published.flatMap(({ data }) => data.fallbacks ?? []).map((fallback) => fallback.date),
    decisions: lib
      .listDecisions(view)
      .map(({ id, status }) => `${id} ${status}`)
      .sort(),
  };
}

export function modelAnswers(model: Model): ReturnType<typeof answersOf> {
  const shown = (days: Day[]) => days.map(levelsOf);
  const recomputed = (index: Index) => {
    const days = replayed(model, index, model.facts, 0);
    return days.length < model.official[index].length ? BLOCKED : shown(days);
  };
  return {
    facts: Object.entries(model.facts)
      .map(([key, fact]) => String([key, fact.value, !!fact.disregarded]))
      .sort(),
    official: byIndex((index) => shown(model.official[index])),
    first: byIndex((index) => shown(model.first[index])),
    recomputed: byIndex(recomputed),
    weights: model.official.basket.at(-1)?.members?.map(({ id, weight }) => `${id} ${weight}`) ?? [],
    fallbacks: model.official.lagged.flatMap(({ carried }) => carried ?? []),
    decisions: model.decisions.map(({ status }, at) => `D-${at + 1} ${status}`).sort(),
  };
}

/** A write that was acknowledged, and what the model held after it. */
interface Landed {
  position: number;
  recordedAt: number;
  answers: ReturnType<typeof modelAnswers>;
}

/** Holds a ledger to the promises, with the writes that it has acknowledged and the bytes that it has shown so far. */
export class Auditor {
  readonly writes: Landed[] = [];
  private events: string[] = [];
  private leaves: Buffer[] = [];

  constructor(private readonly dice: Dice) {}

  async check(ledger: lib.Ledger, model: Model) {
    await this.checkLog(ledger);
    const now = await ledger.read((view, history) => ({ answers: answersOf(view), head: lib.head(view, history) }));
    expect(now.answers, 'promises 1, 3, 4 and 6: the answers are those of the model').toEqual(modelAnswers(model));
    expect(now.head.root, 'promise 7: the root is that of the stored bytes').toBe(this.root(this.events.length));
    await this.checkPast(ledger);
  }

  /** Promise 3, and promise 7 on an export with one event changed, left out or moved. */
  async audit(ledger: lib.Ledger, model: Model) {
    const verified = await lib.verify(ledger);
    expect(verified, 'promise 3: every event replays').toMatchObject({ ok: true, position: this.events.length });
    const ticks = verified.ok ? (verified.checked.ticks ?? 0) : undefined;
    expect(ticks, 'promise 3: every tick replays').toBe(Object.keys(model.ticks).length);
    const at = this.dice.between(0, this.events.length - 2);
    const [one, next] = this.events.slice(at) as [string, string];
    const forged = this.dice.pick([[next], [next, one], [one.replace('"actor":"', '"actor":"x'), next]]);
    const lines = this.events.toSpliced(at, 2, ...forged);
    const outcome = await lib.verifyExport({ name: 'forged', chunks: Readable.from([Buffer.from(lines.join('\n'))]) });
    expect(outcome.ok, `promise 7: tampering at position ${at + 1} shows`).toBe(false);
  }

  private root(size: number) {
    return rootOf(this.leaves.slice(0, size));
  }

  private async checkLog({ store }: lib.Ledger) {
    const events: string[] = [];
    for await (const { bytes } of store.read(0)) events.push(bytes.toString());
    const changed = this.events.findIndex((event, at) => event !== events[at]);
    expect(changed + 1, 'promise 1: no stored event changes').toBe(0);
    expect(events.length, 'promise 5: the log ends at the last acknowledged write').toBe(this.writes.at(-1)!.position);
    for (const event of events.slice(this.events.length)) {
      const { position, end, recordedAt } = JSON.parse(event);
      const write = this.writes.find((landed) => landed.position >= position)!;
      this.leaves.push(leafOf(event));
      if (this.events.length === 0) continue;
      expect(end, 'promise 5: one command is one write').toBe(position === write.position);
      expect(Date.parse(recordedAt), 'promise 2: recorded times never go back').toBe(write.recordedAt);
    }
    this.events = events;
  }

  /** Asks about a position, which may be inside a write, and about a time. */
  private async checkPast(ledger: lib.Ledger) {
    const position = this.dice.between(this.writes[0]!.position, this.events.length);
    const then = this.writes.findLast((landed) => landed.position <= position)!;
    const found = await ledger.read((view, history) => [answersOf(view), lib.head(view, history).root], position);
    expect(found, `promise 2: the answers at position ${position} stay`).toEqual([
      then.answers,
      this.root(then.position),
    ]);
    const time = new Date(then.recordedAt).toISOString();
    expect(await ledger.read((view) => view.position, time), `promise 2: ${time} is the end of a write`).toBe(
      this.writes.findLast(({ recordedAt }) => recordedAt <= then.recordedAt)!.position,
    );
    await expect(
      ledger.read(() => 0, this.events.length + 1),
      'promise 2',
    ).rejects.toThrow('is in the future');
  }
}
