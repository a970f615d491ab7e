import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { expect } from 'vitest';
import { LedgerError } from '#basics';
import { asPrintedError } from '../support/wording.js';
import * as lib from '../../libs/operations/src/testing/rooms.js';
import { Dice } from '../../apps/cli/src/demo/market/dice.js';
import { file } from '../../libs/operations/src/testing/desk.js';
import { bondsFrom, rulesFrom } from './bonds.js';
import { Users, weighted } from './choices.js';
import type { Command } from './commands.js';
import { ruleBooks } from './days.js';
import { CACHE_FAULTS, STORE_DOWN, STORE_FAULTS, storeFaults, type StoreFault } from './faults.js';
import { BASE_DATE, CALENDAR, INDICES, keyOf, plusDays, type Fact } from './market.js';
import { copyOf, emptyModel, lastDay, type Expected, type Model } from './model.js';
import { Auditor, modelAnswers } from './promises.js';

const HOUR = 3_600_000;
const STEPS_BETWEEN_AUDITS = 20;

/** One process's hold on the ledger, with a clock of its own. */
interface Node {
  name: string;
  cacheFolder: string;
  behind: number;
  faults: StoreFault[];
  ledger: lib.Ledger;
}

type Outcome = { wrote: boolean; told: unknown; position: number } | { refusal: string };
type Attempt = [node: Node, command: Command, outcome: Outcome];

function agrees(expected: Expected, outcome: Outcome) {
  if ('says' in expected) return 'refusal' in outcome && outcome.refusal.includes(expected.says);
  return 'wrote' in outcome && isDeepStrictEqual({ wrote: outcome.wrote, told: outcome.told }, expected);
}

function kindOf(outcome: Outcome) {
  if ('refusal' in outcome) return 'refused';
  if (/"disregarded":[^0]/.test(JSON.stringify(outcome.told))) return 'disregarded';
  return outcome.wrote ? 'written' : 'nothing to write';
}

/** Two ledger objects on one store, and the model, taken through the steps that a seed gives. */
export class Simulation {
  readonly trace: string[] = [];
  private readonly folder = mkdtempSync(join(tmpdir(), 'simulation-'));
  private readonly location: string;
  private readonly dice: Dice;
  private readonly users: Users;
  private readonly auditor: Auditor;
  private readonly nodes: Node[] = [];
  private model: Model;
  private now = Date.parse(`${BASE_DATE}T20:00+09:00`);

  /** `seen` is told of each kind of thing that happens. */
  constructor(
    seed: number,
    private readonly seen: (what: string) => void,
    url?: string,
  ) {
    this.location = url ?? join(this.folder, 'ledger');
    this.dice = new Dice(seed, 'steps');
    const market = new Dice(seed, 'market');
    this.model = emptyModel(rulesFrom(market));
    this.users = new Users(new Dice(seed, 'users'), bondsFrom(market, this.model.rules));
    this.auditor = new Auditor(new Dice(seed, 'audits'));
  }

  async run(steps: number) {
    try {
      await this.setUp();
      for (let step = 1; step <= steps; step++) {
        const [node, other] = (this.dice.fraction() < 0.5 ? this.nodes : this.nodes.toReversed()) as [Node, Node];
        this.trace.push(`step ${step}`);
        await this.step(node, other);
        // One of the two, so that the other falls behind.
        const { ledger } = this.dice.pick([node, node, other]);
        await this.auditor.check(ledger, this.model);
        if (step % STEPS_BETWEEN_AUDITS === 0 || step === steps) await this.auditor.audit(ledger, this.model);
        this.seen('step');
      }
      for (const what of this.model.official.basket.flatMap((day) => ['day', ...day.happenings!]))
        this.seen(`basket: ${what}`);
    } finally {
      for (const { ledger } of this.nodes) await ledger.close();
      rmSync(this.folder, { recursive: true, force: true });
    }
  }

  private async setUp() {
    await lib.Ledger.init(this.location, 'operator', { clock: () => this.now });
    const shared = this.dice.fraction() < 0.6;
    for (const name of ['first', 'second']) {
      const node = { name, cacheFolder: join(this.folder, shared ? 'cache' : name), behind: 0 } as Node;
      this.nodes.push(Object.assign(node, { faults: [], ledger: await this.connect(node) }));
    }
    const [node] = this.nodes as [Node];
    const calendar = { ...file('holidays', 'date\n2023-01-02'), calendar: CALENDAR, covers: '2023-01-01..2029-12-31' };
    await lib.importFile(node.ledger, 'operator', calendar);
    const holiday: Fact = { kind: 'holidays', subject: '', when: '2023-01-02', value: '' };
    this.model.facts = { [keyOf(holiday)]: holiday };
    this.trace.push(`rules: ${JSON.stringify(this.model.rules)}`);
    for (const content of ruleBooks(this.model.rules))
      await lib.defineIndex(node.ledger, 'operator', { rulebook: { content } });
    for (const command of this.users.opening()) await this.carryOut(node, command);
  }

  private connect(node: Node) {
    const rival = () => this.carryOut(this.nodes.find((other) => other !== node)!);
    return lib.connectLedger(this.location, {
      clock: () => this.now - node.behind,
      cacheFolder: node.cacheFolder,
      keysFolder: join(this.folder, 'keys'),
      intercept: (writer) => ({
        append: (after, events) => {
          const fault = node.faults.shift();
          if (fault === undefined) return writer.append(after, events);
          this.note(node, writer === node.ledger.store ? `store: ${fault}` : `reserved turn: ${fault}`);
          return STORE_FAULTS[fault](writer.append.bind(writer), after, [...events], rival);
        },
      }),
    });
  }

  private step(node: Node, other: Node) {
    this.passTime();
    return weighted<() => unknown>(this.dice, [
      [9, () => this.carryOut(node)],
      [2, () => this.repeat(node)],
      [5, () => this.meetFaults(node)],
      [2, () => this.race(node, other)],
      [1, () => this.restart([node])],
      [2, () => this.damageCache(node)],
      [1, () => this.setClockBack(node)],
    ])();
  }

  /** The clock keeps a little ahead of the closes. */
  private passTime() {
    const closed = INDICES.map((index) => lastDay(this.model, index).date).sort();
    const limit = Date.parse(`${plusDays(closed.at(-1)!, 6)}T12:00+09:00`);
    this.now += this.dice.pick([0, 1, 1000, ...(this.now < limit ? [5 * HOUR, 24 * HOUR, 48 * HOUR] : [])]);
  }

  private setClockBack(node: Node) {
    node.behind = this.dice.pick([0, 1, HOUR, 30 * HOUR]);
    this.note(node, 'clock set back', `to ${node.behind} ms behind`);
  }

  private async restart(nodes: Node[], meanwhile?: () => void) {
    for (const node of nodes) await node.ledger.close();
    meanwhile?.();
    for (const node of nodes) {
      this.note(node, 'restart');
      node.ledger = await this.connect(node);
    }
  }

  private async damageCache(node: Node) {
    const [name, damage] = this.dice.pick(Object.entries(CACHE_FAULTS));
    await this.restart(this.dice.pick([[], [node], this.nodes]), () => {
      this.note(node, `cache: ${name}`);
      damage(node.cacheFolder, this.dice);
    });
  }

  private async repeat(node: Node) {
    const command = this.users.next(this.model, this.now);
    await this.carryOut(node, command);
    const { length } = this.auditor.writes;
    this.note(node, 'repeat');
    await this.carryOut(node, command);
    expect(this.auditor.writes.length, 'promise 5: repeating a command adds nothing').toBe(length);
  }

  /** A command that the store fails must leave nothing behind, and succeed when it is repeated. */
  private async meetFaults(node: Node) {
    const command = this.users.next(this.model, this.now);
    const faults = storeFaults(this.dice);
    node.faults = [...faults];
    const attempt = await this.attempt(node, command);
    const failed = node.faults.splice(0).length === 0 && !['conflict', 'unknown, landed'].includes(faults.at(-1)!);
    if (!failed) return this.settle([[attempt]]);
    const refusal = expect.stringMatching(faults.at(-1)!.startsWith('unknown') ? 'Repeat the command' : STORE_DOWN);
    expect(attempt[2], 'promise 5: a write that did not land is not acknowledged').toEqual({ refusal });
    if (this.dice.fraction() < 0.7) await this.carryOut(node, command);
  }

  private async race(node: Node, other: Node) {
    const command = this.users.next(this.model, this.now);
    const rival = this.dice.fraction() < 0.3 ? command : this.users.next(this.model, this.now);
    this.note(node, 'race');
    const both = await Promise.all([this.attempt(node, command), this.attempt(other, rival)]);
    this.settle([both, both.toReversed()]);
  }

  private async carryOut(node: Node, command = this.users.next(this.model, this.now)) {
    this.settle([[await this.attempt(node, command)]]);
  }

  private async attempt(node: Node, command: Command): Promise<Attempt> {
    this.trace.push(`  ${node.name}: ${command.label}`);
    try {
      const { events_written, told, position } = await command.run(node.ledger, node.name);
      return [node, command, { wrote: events_written > 0, told, position }];
    } catch (error) {
      if (error instanceof LedgerError) return [node, command, { refusal: asPrintedError(error).message }];
      throw error;
    }
  }

  /** Some order of the attempts, one after the other, must give in the model just what they gave in the ledger. */
  private settle(orders: Attempt[][]) {
    const disagreements: unknown[] = [];
    for (const order of orders) {
      const model = copyOf(this.model);
      const writes = this.auditor.writes.slice(-1);
      const disagreement = order.map((attempt) => this.apply(model, attempt, writes)).find(Boolean);
      if (disagreement) {
        disagreements.push(disagreement);
        continue;
      }
      this.model = model;
      this.auditor.writes.splice(-1, 1, ...writes);
      for (const [, command, outcome] of order) this.seen(`${command.name}: ${kindOf(outcome)}`);
      return;
    }
    throw new Error(
      `Promises 4, 5 and 6: the ledger and the model disagree.\n${JSON.stringify(disagreements, null, 1)}`,
    );
  }

  private apply(model: Model, [node, command, found]: Attempt, writes: Auditor['writes']) {
    const [now, last] = [this.now - node.behind, writes.at(-1)];
    model.clock = Math.max(now, last?.recordedAt ?? 0);
    const expected = command.expected(model, now, node.name);
    const written = 'wrote' in found && found.wrote ? found.position : undefined;
    if (!agrees(expected, found) || (written ?? Infinity) <= (last?.position ?? 0))
      return { command: command.label, expected, found };
    if (written) writes.push({ position: written, recordedAt: model.clock, answers: modelAnswers(model) });
    return undefined;
  }

  private note(node: Node, what: string, detail = '') {
    this.seen(what);
    this.trace.push(`  ${node.name}: ${what} ${detail}`.trimEnd());
  }
}
