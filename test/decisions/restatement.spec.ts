import { describe, expect, it } from 'vitest';
import { BUILT_IN_RULE_BOOKS } from '#engine';
import type { KnownAt } from '#ledger';
import { changes, figuresBetween, IndexRecord, type LevelView } from '#indices';
import { Desk, file } from '../../libs/operations/src/testing/desk.js';
import { csvOf, FROM, marketWithMistakes, TO, type Mistake, type Row } from './mistakes.js';

const INDICES = [...BUILT_IN_RULE_BOOKS.keys()];
const [FIRST = 1, LAST = 2] = process.env.INDEX_LEDGER_RESTATEMENT_SEEDS?.split('..').map(Number) ?? [];
const SEEDS = Array.from({ length: LAST - FIRST + 1 }, (_, at) => FIRST + at);

async function close(desk: Desk, through: string) {
  expect((await desk.close(through)).indices.flatMap(({ stop }) => stop ?? [])).toEqual([]);
}

async function load({ truth, mistakes }: ReturnType<typeof marketWithMistakes>, side: 'right' | 'wrong') {
  const desk = await Desk.open();
  for (const index of INDICES) await desk.define(index, { baseDate: FROM });
  const mistaken = new Set(mistakes.map(({ right }) => right));
  for (const [kind, rows] of Object.entries(truth)) {
    const loaded = mistakes.flatMap<Row>((mistake) => (mistake.kind === kind ? (mistake[side] ?? []) : []));
    await desk.import(kind, csvOf([...rows.filter((row) => !mistaken.has(row)), ...loaded]));
  }
  for (const { calendar, [side]: row } of mistakes)
    if (calendar && row) await desk.import('holidays', csvOf([row]), { calendar });
  return desk;
}

/** Every digit of each index's levels and averages, by index and date. */
function figures(desk: Desk, view: LevelView, knownAt?: KnownAt) {
  return desk.ledger.read((now) => {
    const days = IndexRecord.list(now).flatMap((index) =>
      figuresBetween(index, { view }).map(({ date, levels, averages }) => [
        `${index.id} ${date}`,
        { levels, averages },
      ]),
    );
    return Object.fromEntries(days) as Record<string, object>;
  }, knownAt);
}

/** What else is published: the weights, the fallbacks, and each entry and exit with its rule. */
function details(desk: Desk) {
  return desk.ledger.read((view) =>
    IndexRecord.list(view).map((index) => ({
      days: index.publications().map(({ data }) => [data.date, data.weightsDigest, data.fallbacks]),
      changes: [...changes(view, { index: index.id }).rows].map((row) => ({ ...row, position: undefined })),
    })),
  );
}

function mending({ kind, right, wrong, calendar }: Mistake) {
  return { [right ? 'correct' : 'void']: { ...file(kind, csvOf([right ?? wrong!])), calendar } };
}

describe.each(SEEDS)('the mistakes of seed %i, mended one decision at a time', (seed) => {
  it(
    seed % 2 === 1
      ? 'and restated, give the history of a ledger that never had them'
      : 'under both treatments, leave the right facts and a ledger that verifies',
    async () => {
      const market = marketWithMistakes(seed);
      const { mistakes, firstClose, dice } = market;
      const mixed = seed % 2 === 0;
      const [desk, faultless] = [await load(market, 'wrong'), await load(market, 'right')];
      await close(faultless, TO);
      await close(desk, firstClose);

      const past: [number, Record<string, object>][] = [];
      const remember = async () => past.push([await desk.position(), await figures(desk, 'official')]);
      const secondClose = dice.between(0, mistakes.length - 1);
      const affected = new Set<string>();
      await remember();
      for (const [at, mistake] of mistakes.entries()) {
        const treatment = mixed ? dice.pick(['restate', 'forward'] as const) : 'restate';
        const { impact } = await desk.decide(mending(mistake), { treatment });
        for (const { index } of impact.indices) affected.add(index);
        if (treatment === 'forward') expect(await figures(desk, 'official')).toEqual(past.at(-1)?.[1]);
        if (at === secondClose) {
          await remember();
          await close(desk, TO);
        }
        await remember();
      }

      const right = await figures(faultless, 'official');
      expect(affected).toEqual(new Set(INDICES));
      expect(await figures(desk, 'recomputed')).toEqual(right);
      if (!mixed) {
        expect(await figures(desk, 'official')).toEqual(right);
        expect(await details(desk)).toEqual(await details(faultless));
      }
      await desk.restart({ loseCache: true });
      for (const [position, then] of past) expect(await figures(desk, 'official', position)).toEqual(then);
      expect(await figures(desk, 'first')).toEqual(Object.assign({}, ...past.map(([, then]) => then).reverse()));
      expect(await desk.verify()).toMatchObject({ ok: true, checked: { decisions: mistakes.length } });
    },
  );
});
