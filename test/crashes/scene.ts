import { createHash } from 'node:crypto';
import { cpSync, createReadStream, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { isWeekend, LedgerError } from '#basics';
import * as lib from '../../libs/operations/src/testing/rooms.js';
import { syntheticMarket } from '../../apps/cli/src/demo/market/index.js';
import { file } from '../../libs/operations/src/testing/desk.js';
import { Shell } from '../support/cli.js';

export const INDEX = 'kap-financial-1-2y';
const [FROM, TO] = ['2024-07-01', '2024-09-06'];
const isOpen = (date: string) => !isWeekend(date) && date !== '2024-08-15';

/** A synthetic ledger's life. Each stage is one write after the one before. */
const STAGES = ['defined', 'priced', 'closed', 'proposed', 'approved'] as const;
export type Stage = (typeof STAGES)[number];

export const COMMANDS = {
  priced: 'import prices prices.csv',
  closed: `close --through ${TO}`,
  approved: 'decision approve D-1 --actor reviewer',
};

export const stageBefore = (stage: Stage) => STAGES[STAGES.indexOf(stage) - 1]!;

/** The stages of one ledger, reached with no fault, to start from and to compare with. */
export class Scene {
  readonly shell = new Shell();
  private readonly files = syntheticMarket({ seed: 3, from: FROM, to: TO, isSeoulOpen: isOpen, isTokyoOpen: isOpen })
    .files;
  private readonly states = new Map<string, Stage>();
  private places = 0;

  static async build() {
    const scene = new Scene();
    const folder = scene.place();
    scene.shell.write('prices.csv', scene.files.prices);
    await lib.Ledger.init(folder, 'operator');
    for (const stage of STAGES) {
      await scene.advance(folder, stage);
      scene.states.set(await scene.stateOf(folder), stage);
      cpSync(folder, scene.path(stage), { recursive: true });
    }
    expect(await scene.using(folder, lib.verify)).toMatchObject({ ok: true });
    await scene.using(folder, (ledger) =>
      lib.exportLog(ledger, async (pieces) => {
        const all: Buffer[] = [];
        for await (const piece of pieces) all.push(piece);
        scene.shell.write('export.jsonl', Buffer.concat(all));
      }),
    );
    return scene;
  }

  path(name: string) {
    return join(this.shell.folder, name);
  }

  /** A path at which there is nothing yet. */
  place() {
    rmSync(this.path(`place-${this.places}`), { recursive: true, force: true });
    return this.path(`place-${++this.places}`);
  }

  copyOf(stage: Stage, folder = this.place()) {
    rmSync(folder, { recursive: true, force: true });
    cpSync(this.path(stage), folder, { recursive: true });
    return folder;
  }

  /** Makes a ledger at its last stage. */
  async restore(location: string) {
    const restored = await lib.restore(location, {
      name: 'export',
      chunks: createReadStream(this.path('export.jsonl')),
    });
    expect(restored).toMatchObject({ ok: true });
    return location;
  }

  async using<T>(location: string, work: (ledger: lib.Ledger) => Promise<T>, cacheFolder?: string) {
    const ledger = await lib.connectLedger(location, { cacheFolder });
    return work(ledger).finally(() => ledger.close());
  }

  /** Does what a stage's command does. */
  advance(location: string, stage: Stage) {
    const { prices, ...others } = this.files;
    const steps: Record<Stage, (ledger: lib.Ledger) => Promise<unknown>> = {
      async defined(ledger) {
        await lib.defineIndex(ledger, 'operator', { rulebook: INDEX, baseDate: FROM });
        for (const [kind, text] of Object.entries(others)) await lib.importFile(ledger, 'operator', file(kind, text));
      },
      priced: (ledger) => lib.importFile(ledger, 'operator', file('prices', prices)),
      closed: (ledger) => lib.closeIndices(ledger, 'operator', { through: TO }),
      async proposed(ledger) {
        const [member] = await ledger.read((view) => [...lib.weights(view, { index: INDEX, date: '2024-07-10' }).rows]);
        const correct = file('prices', `date,id,dirty_price\n${FROM},${member!.id},9900`);
        return lib.propose(ledger, 'operator', { correct, reason: 'A wrong price' });
      },
      approved: (ledger) => lib.vote(ledger, 'reviewer', { decision: 'D-1', vote: 'approve' }),
    };
    return this.using(location, steps[stage]);
  }

  /** The stage that a ledger is at in both its log and its answers, or what else it is. */
  async stageOf(location: string, cacheFolder?: string) {
    try {
      return this.states.get(await this.stateOf(location, cacheFolder)) ?? 'at no stage';
    } catch (error) {
      if (error instanceof LedgerError && error.code === 'store.no-ledger') return 'no ledger';
      throw error;
    }
  }

  /** A digest of what the events say, whenever they were recorded, and of the levels as the cache gives them. */
  private stateOf(location: string, cacheFolder?: string) {
    const digest = async (ledger: lib.Ledger) => {
      const hash = createHash('sha256');
      for await (const { bytes } of ledger.store.read(0)) {
        const { type, end, data } = JSON.parse(bytes.toString());
        hash.update(JSON.stringify([type, end, data]));
      }
      const answers = await ledger.read((view) => [
        view.position,
        ...lib.levels(view, { index: INDEX, decimals: 20 }).rows,
      ]);
      return hash.update(JSON.stringify(answers)).digest('hex');
    };
    return this.using(location, digest, cacheFolder);
  }
}
