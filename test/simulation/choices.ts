import type { Dice } from '../../apps/cli/src/demo/market/dice.js';
import { ANCHORS, bondOf, BONDS, GRADES, ISSUERS, LEAST_AMOUNT, SHAKY_ISSUERS } from './bonds.js';
import { closing, importing, proposing, ticking, voting, type Command } from './commands.js';
import { BASE_DATE, businessDay, INDICES, keyOf, plusDays, seoulMinute, SERIES, valueOf } from './market.js';
import type { Fact, Kind } from './market.js';
import { lastDay, type Model } from './model.js';

export function weighted<T>(dice: Dice, choices: [weight: number, choice: T][]): T {
  return dice.pick(choices.flatMap(([weight, choice]) => Array<T>(weight).fill(choice)));
}

const SUBJECTS = {
  fixings: Object.values(SERIES),
  prices: BONDS,
  amounts: BONDS,
  ratings: [...SHAKY_ISSUERS.map((issuer) => `${issuer},`), ',D', ',E'],
};
type Daily = keyof typeof SUBJECTS;

/** How often a day's file lacks a subject. */
const LEFT_OUT: Record<string, number> = { [SERIES.lagged]: 0.5, [SERIES.rate]: 0.06 };

const issueDateOf = ({ subject, value }: Fact) => bondOf(subject, value).issued;

/** Chooses what users ask for next. Most of it is near the days being closed, where the rules have most to decide. */
export class Users {
  private proposals = 0;

  constructor(
    private readonly dice: Dice,
    private readonly bonds: Fact[],
  ) {}

  opening() {
    const issued = this.bonds.filter((terms) => issueDateOf(terms) < BASE_DATE);
    const rated = (issuer: string): Fact => ({ kind: 'ratings', subject: `${issuer},`, when: BASE_DATE, value: 'AA' });
    const rows = (kind: 'prices' | 'fixings') =>
      this.due(kind, BASE_DATE).map((subject) => this.fact(kind, subject, BASE_DATE));
    return [issued, ISSUERS.map(rated), rows('prices'), rows('fixings')].map((facts) => importing(facts));
  }

  next(model: Model, now: number): Command {
    const { dice } = this;
    const carried = model.official.lagged.flatMap((day) => day.carried ?? []).slice(-3);
    const late = () => [this.fact('fixings', SERIES.lagged, dice.pick(carried))];
    const correct = (rows: Fact[]) => proposing(rows, dice.pick(['restate', 'forward']), `Error ${++this.proposals}`);
    const unknown = this.bonds.filter((terms) => !model.facts[keyOf(terms)]);
    return weighted<() => Command>(dice, [
      [carried.length && 2, () => importing(late(), dice.fraction() < 0.5)],
      [carried.length && 1, () => correct(late())],
      [unknown.length && 3, () => (dice.fraction() < 0.7 ? importing : correct)([dice.pick(unknown)])],
      [8, () => importing(this.awaited(model, dice.pick(['prices', 'prices', 'fixings'])))],
      [3, () => importing(this.news(model, dice.pick(['ratings', 'ratings', 'amounts']), 0, 2))],
      [1, () => importing([this.default(model)])],
      [5, () => importing(this.stray(model), dice.fraction() < 0.5)],
      [1, () => importing([this.fact('holidays', '', plusDays(this.near(model, -4, 5), 1))])],
      [7, () => this.close(model, now)],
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
      prices: () => (dice.between(990_000, 999_999) + (dice.fraction() < 0.015 ? 70_000 : 0)) / 100,
      amounts: () =>
        ANCHORS.includes(subject) || dice.fraction() < 0.7
          ? dice.between(50, 400) * 1e9
          : dice.pick([0, LEAST_AMOUNT - 1, LEAST_AMOUNT]),
      ratings: () => dice.pick([...GRADES.passing, ...GRADES.failing, ...GRADES.failing]),
    };
    return { kind, subject, when, value: kind in values ? String(values[kind as Daily]()) : '' };
  }

  /** What a day's file has rows for. One new issue gets its first price late, and so has to wait outside. */
  private due(kind: 'prices' | 'fixings', date: string) {
    if (kind === 'fixings') return SUBJECTS.fixings;
    const firstPriced = (terms: Fact) => plusDays(issueDateOf(terms), terms.subject === 'J' ? 3 : 0);
    return this.bonds.filter((terms) => firstPriced(terms) <= date).map(({ subject }) => subject);
  }

  private near(model: Model, from: number, to: number, index = this.dice.pick(INDICES)) {
    const date = plusDays(lastDay(model, index).date, this.dice.between(from, to));
    return date < BASE_DATE ? BASE_DATE : date;
  }

  /** The next few days' rows, with a few left out and some that the ledger has already. */
  private awaited(model: Model, kind: 'prices' | 'fixings') {
    const rows: Fact[] = [];
    let date = lastDay(model, kind === 'prices' ? 'basket' : 'rate').date;
    // A bond that enters needs a price for the day before, which that day's close could do without.
    const unpriced =
      kind === 'prices' ? this.due(kind, date).filter((id) => !valueOf(model.facts, kind, id, date)) : [];
    rows.push(...unpriced.map((id) => this.fact(kind, id, date)));
    for (let days = this.dice.between(1, 4); days > 0; days--) {
      date = businessDay(model.facts, date, 1);
      for (const subject of this.due(kind, date)) {
        const row = this.fact(kind, subject, date);
        const leftOut = rows.length > 0 && this.dice.fraction() < (LEFT_OUT[subject] ?? 0.01);
        if (!leftOut) rows.push({ ...row, value: model.facts[keyOf(row)]?.value ?? row.value });
      }
    }
    return rows;
  }

  /** Rows for days on either side of the last close: late ones, new ones, and ones that differ from the ledger's. */
  private stray(model: Model) {
    const { dice } = this;
    return weighted<() => Fact[]>(dice, [
      [
        12,
        () =>
          this.news(model, dice.pick<Daily>(['fixings', 'prices', 'ratings', 'amounts', 'fixings', 'prices']), -5, 5),
      ],
      [2, () => [this.default(model)]],
      [1, () => [this.resized()]],
    ])();
  }

  private news(model: Model, kind: Daily, from: number, to: number) {
    const { dice } = this;
    const index = kind === 'fixings' ? dice.pick(['rate', 'lagged'] as const) : 'basket';
    const rows = Array.from({ length: dice.between(1, 3) }, () =>
      this.fact(kind, dice.pick(SUBJECTS[kind]), this.near(model, from, to, index)),
    );
    return [...new Map(rows.map((row) => [keyOf(row), row])).values()];
  }

  /** On either side of the cut-off. A second one for an issuer moves the first. */
  private default(model: Model): Fact {
    const value = `${this.near(model, -2, 5, 'basket')}T${this.dice.pick(['10:00', '18:59', '19:00'])}`;
    return { kind: 'defaults', subject: this.dice.pick(SHAKY_ISSUERS.slice(1)), when: '', value };
  }

  /** A bond's terms, with another amount at issue. */
  private resized(): Fact {
    const terms = this.dice.pick(this.bonds);
    return { ...terms, value: terms.value.replace(/\d+$/, String(this.dice.between(50, 300) * 1e9)) };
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
