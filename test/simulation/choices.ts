import type { Dice } from '../../apps/cli/src/demo/market/dice.js';
import { closing, importing, proposing, ticking, voting, type Command } from './commands.js';
import { BASE_DATE, BONDS, businessDay, INDICES, keyOf, plusDays, seoulMinute, SERIES } from './market.js';
import type { Fact, Kind } from './market.js';
import { lastDay, type Model } from './model.js';

export function weighted<T>(dice: Dice, choices: [weight: number, choice: T][]): T {
  return dice.pick(choices.flatMap(([weight, choice]) => Array<T>(weight).fill(choice)));
}

const SUBJECTS = { fixings: Object.values(SERIES), prices: BONDS, amounts: BONDS };
type Daily = keyof typeof SUBJECTS;

/** Chooses what users ask for next. Most of it is near the days being closed, where the rules have most to decide. */
export class Users {
  private proposals = 0;

  constructor(private readonly dice: Dice) {}

  opening() {
    const rows = (kind: Daily) => SUBJECTS[kind].map((subject) => this.fact(kind, subject, BASE_DATE));
    return [importing(rows('prices')), importing(rows('fixings'))];
  }

  next(model: Model, now: number): Command {
    const { dice } = this;
    const carried = model.official.lagged.flatMap((day) => day.carried ?? []).slice(-3);
    const late = () => [this.fact('fixings', SERIES.lagged, dice.pick(carried))];
    const correct = (rows: Fact[]) => proposing(rows, dice.pick(['restate', 'forward']), `Error ${++this.proposals}`);
    return weighted<() => Command>(dice, [
      [carried.length && 2, () => importing(late(), dice.fraction() < 0.5)],
      [carried.length && 1, () => correct(late())],
      [7, () => importing(this.awaited(model, dice.pick(['prices', 'fixings'])))],
      [5, () => importing(this.stray(model), dice.fraction() < 0.5)],
      [1, () => importing([this.fact('holidays', '', plusDays(this.near(model, -4, 5), 1))])],
      [6, () => this.close(model, now)],
      [3, () => correct(this.stray(model))],
      [model.decisions.length && 4, () => this.vote(model)],
      [2, () => ticking(this.minute(model))],
      [1, () => importing([this.liveFixing(model)])],
    ])();
  }

  private fact(kind: Kind, subject: string, when: string): Fact {
    const { dice } = this;
    const values = {
      fixings: () => dice.between(3000, 3999) / 1000,
      prices: () => (dice.between(990_000, 999_999) + (dice.fraction() < 0.06 ? 70_000 : 0)) / 100,
      amounts: () => dice.between(50, 300) * 1e9,
    };
    return { kind, subject, when, value: kind in values ? String(values[kind as Daily]()) : '' };
  }

  private near(model: Model, from: number, to: number, index = this.dice.pick(INDICES)) {
    const date = plusDays(lastDay(model, index).date, this.dice.between(from, to));
    return date < BASE_DATE ? BASE_DATE : date;
  }

  /** The next few days' rows, with a few left out and some that the ledger has already. */
  private awaited(model: Model, kind: Daily) {
    const rows: Fact[] = [];
    let date = lastDay(model, kind === 'prices' ? 'basket' : 'rate').date;
    for (let days = this.dice.between(1, 4); days > 0; days--) {
      date = businessDay(model.facts, date, 1);
      for (const subject of SUBJECTS[kind]) {
        const row = this.fact(kind, subject, date);
        const leftOut = rows.length > 0 && this.dice.fraction() < (subject === SERIES.lagged ? 0.5 : 0.06);
        if (!leftOut) rows.push({ ...row, value: model.facts[keyOf(row)]?.value ?? row.value });
      }
    }
    return rows;
  }

  /** Rows for days on either side of the last close: late ones, new ones, and ones that differ from the ledger's. */
  private stray(model: Model) {
    const { dice } = this;
    const kind = dice.pick<Daily>(['fixings', 'fixings', 'prices', 'prices', 'amounts']);
    const index = kind === 'fixings' ? dice.pick(['rate', 'lagged'] as const) : 'basket';
    const rows = Array.from({ length: dice.between(1, 3) }, () =>
      this.fact(kind, dice.pick(SUBJECTS[kind]), this.near(model, -5, 5, index)),
    );
    return [...new Map(rows.map((row) => [keyOf(row), row])).values()];
  }

  private close(model: Model, now: number) {
    const { dice } = this;
    if (dice.fraction() < 0.2)
      return closing(['basket'], businessDay(model.facts, lastDay(model, 'basket').date, 1), true);
    const through = dice.fraction() < 0.1 ? plusDays(seoulMinute(now).slice(0, 10), 1) : this.near(model, 1, 6);
    return closing(dice.fraction() < 0.7 ? [...INDICES] : [dice.pick(INDICES)], through, false);
  }

  private vote({ decisions }: Model) {
    const { dice } = this;
    const open = [...decisions.keys()].filter((at) => decisions[at]!.status === 'open').slice(-3);
    const at = open.length > 0 && dice.fraction() < 0.9 ? dice.pick(open) : dice.between(0, decisions.length);
    return voting(at + 1, dice.fraction() < 0.9 ? 'approve' : 'reject', dice.fraction() < 0.6);
  }

  private minute(model: Model) {
    const date = businessDay(model.facts, lastDay(model, this.dice.pick(['rate', 'lagged'])).date, 1);
    return `${date}T${this.dice.pick(['09:00', '09:01', '12:00', '15:59', '16:00'])}`;
  }

  /** Its value follows from its minute, so two of them never conflict. */
  private liveFixing(model: Model): Fact {
    const when = this.minute(model);
    return { kind: 'live-fixings', subject: SERIES.rate, when, value: `3.${when.slice(8).replace(/\D/g, '')}1` };
  }
}
