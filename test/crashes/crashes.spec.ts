import { readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { printedError } from '../support/wording.js';
import * as lib from '../../libs/operations/src/testing/rooms.js';
import { hasPostgres, TestPostgres } from '../../libs/log/src/testing/postgres.js';
import { Disk } from './disk.js';
import { momentsIn, type Moment } from './kills.js';
import { diceFor, launch, PATIENCE, ROUNDS, type Conditions } from './processes.js';
import { COMMANDS, INDEX, Scene, stageBefore } from './scene.js';

const WRITES = ['priced', 'closed', 'approved'] as const;
const LEVELS = `levels ${INDEX} --decimals 20`;
const rounds = Array.from({ length: ROUNDS }, (_, round) => round);
const withPostgres = hasPostgres();

let scene: Scene;
let postgres: TestPostgres | undefined;
let levels: string;
const run = (words: string, ledger: string, conditions?: Conditions) =>
  launch(scene.shell, `${words} --ledger ${ledger}`, conditions);

beforeAll(async () => {
  [scene, postgres] = await Promise.all([Scene.build(), withPostgres ? TestPostgres.start() : undefined]);
  levels = await scene.shell.ok(`${LEVELS} --ledger approved`);
});
afterAll(async () => {
  scene?.shell.dispose();
  await postgres?.stop();
});

describe('kill -9', PATIENCE, () => {
  const outcomes: Record<string, number> = {};
  afterAll(() => void (ROUNDS > 1 && process.stdout.write(`${JSON.stringify(outcomes, null, 1)}\n`)));

  /** Kills a command at each moment, and gives the folders that it leaves, and whether it had printed its result. */
  async function* killed(words: string, moments: Moment[], folderFor: () => string) {
    const dice = diceFor(words);
    for (const moment of rounds.flatMap(() => moments)) {
      const folder = folderFor();
      const ended = await run(words, folder, { killWhen: momentsIn(folder, dice)[moment] });
      if (!ended.killed) expect(ended.code, ended.stderr).toBe(0);
      const note = (found: string) => {
        const outcome = `${words}: ${ended.killed ? 'killed' : 'finished'}, ${found}`;
        outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
        return found;
      };
      yield { folder, acknowledged: !ended.killed || ended.stdout !== '', note };
    }
  }

  it.each(WRITES)('leaves a ledger wholly %s or not at all, and the command can be repeated', async (stage) => {
    const before = stageBefore(stage);
    const moments: Moment[] = ['working', 'writing the log', 'writing the cache'];
    for await (const { folder, acknowledged, note } of killed(COMMANDS[stage], moments, () => scene.copyOf(before))) {
      expect(acknowledged ? [stage] : [before, stage]).toContain(note(await scene.stageOf(folder)));
      await scene.advance(folder, stage);
      expect(await scene.stageOf(folder)).toBe(stage);
    }
  });

  it('leaves init done, or a place where other commands ask for it', async () => {
    for await (const { folder, acknowledged, note } of killed('init', ['making the log', 'working'], () =>
      scene.place(),
    )) {
      const found = await scene
        .using(folder, (ledger) => ledger.read((view) => `${view.position} event`))
        .catch(printedError);
      if (acknowledged || found === '1 event') expect(note(found)).toBe('1 event');
      else expect(found, note('no ledger')).toContain('index-ledger init');
      await lib.Ledger.init(folder, 'operator');
      expect(await scene.using(folder, lib.verify)).toMatchObject({ ok: true, position: 1 });
    }
  });

  it('leaves a restore whole or not begun', async () => {
    const restores = killed('restore export.jsonl', ['making the log', 'writing the log'], () => scene.place());
    for await (const { folder, acknowledged, note } of restores) {
      expect(acknowledged ? ['approved'] : ['no ledger', 'approved']).toContain(note(await scene.stageOf(folder)));
      expect(await scene.stageOf(await scene.restore(folder))).toBe('approved');
    }
  });

  it('leaves a half-built cache that changes no answer', async () => {
    const uncached = () => {
      const folder = scene.copyOf('approved');
      rmSync(join(folder, 'cache'), { recursive: true });
      return folder;
    };
    for await (const { folder, note } of killed(LEVELS, ['reading for the cache', 'writing the cache'], uncached))
      expect(note(await scene.stageOf(folder))).toBe('approved');
  });
});

describe('a full disk', PATIENCE, () => {
  const dice = diceFor('space');
  /** Each test starts with no space at all or too little, and more rounds try sizes up to more than enough. */
  const spaces = (first: number, most: number) => rounds.map((round) => (round ? dice.between(0, most) : first));

  it.each([
    ['priced', 100_000],
    ['closed', 40_000],
    ['approved', 0],
  ] as const)('keeps a ledger from being half %s, and says what to do', async (stage, tooLittle) => {
    const disk = new Disk();
    for (const space of spaces(tooLittle, 500_000)) {
      const folder = scene.copyOf(stageBefore(stage), join(disk.folder, 'ledger'));
      const { code, stderr } = await run(COMMANDS[stage], folder, { through: disk.fill(space) });
      if (code !== 0 || space === tooLittle)
        expect([code, stderr]).toEqual([1, expect.stringMatching(/Nothing was written.*Free some space and repeat/)]);
      disk.free();
      expect(await scene.stageOf(folder)).toBe(code === 0 ? stage : stageBefore(stage));
      await scene.advance(folder, stage);
      expect(await scene.stageOf(folder)).toBe(stage);
    }
  });

  it('stops no query, with no room for a cache either', async () => {
    const disk = new Disk();
    for (const space of spaces(0, 150_000)) {
      const folder = scene.copyOf('approved', join(disk.folder, 'ledger'));
      rmSync(join(folder, 'cache'), { recursive: true });
      expect(await run(LEVELS, folder, { through: disk.fill(space) })).toMatchObject({ code: 0, stdout: levels });
      disk.free();
      expect(await scene.stageOf(folder)).toBe('approved');
    }
  });

  it.runIf(withPostgres)("stops no query when it is the disk of a remote store's local copy", async () => {
    const [disk, url] = [new Disk(), await scene.restore(postgres!.freshUrl())];
    const cache = join(disk.folder, 'cache');
    for (const space of spaces(200_000, 2_000_000)) {
      const ended = await run(LEVELS, url, { through: disk.fill(space), env: { INDEX_LEDGER_CACHE: cache } });
      expect(ended).toMatchObject({ code: 0, stdout: levels });
      disk.free();
      expect(await scene.stageOf(url, cache)).toBe('approved');
      rmSync(cache, { recursive: true });
    }
  });

  it('leaves no part of an export, and keeps the one that was there', async () => {
    const disk = new Disk();
    const out = join(disk.folder, 'backup.jsonl');
    writeFileSync(out, 'the last backup');
    for (const space of spaces(100_000, 200_000)) {
      const ended = await run(`export --out ${out}`, 'approved', { through: disk.fill(space) });
      expect(ended).toMatchObject({ code: 1, stdout: '', stderr: expect.stringContaining('the space left') });
      disk.free();
      expect([readdirSync(disk.folder), readFileSync(out, 'utf8')]).toEqual([['backup.jsonl'], 'the last backup']);
    }
  });
});

it('answers, verifies and refuses to write in a read-only folder', async ({ skip }) => {
  const disk = new Disk();
  const folder = scene.copyOf('proposed', join(disk.folder, 'proposed'));
  scene.copyOf('approved', join(disk.folder, 'approved'));
  if (!disk.setReadOnly(true)) skip('nothing here is read-only to the superuser');
  expect(await run(LEVELS, join(disk.folder, 'approved'))).toMatchObject({ code: 0, stdout: levels });
  expect(await run('verify', folder)).toMatchObject({ code: 0, stdout: expect.stringContaining('Verified') });
  const stderr = expect.stringMatching(/Nothing was written.*you may read and write/);
  expect(await run(COMMANDS.approved, folder)).toMatchObject({ code: 1, stderr });
  expect(await scene.stageOf(folder)).toBe('proposed');
});

it('follows the log, and writes to it, once its folder is no longer read-only', async ({ skip }) => {
  const disk = new Disk();
  const folder = scene.copyOf('proposed', join(disk.folder, 'ledger'));
  if (!disk.setReadOnly(true)) skip('nothing here is read-only to the superuser');
  await scene.using(folder, (reader) =>
    scene.using(folder, async (writer) => {
      disk.setReadOnly(false);
      const { position } = await lib.vote(writer, 'reviewer', { decision: 'D-1', vote: 'approve' });
      expect(await reader.read((view) => view.position)).toBe(position);
    }),
  );
  expect(await scene.stageOf(folder)).toBe('approved');
});

it('gives the same answers from a corrupt cache', PATIENCE, async () => {
  const dice = diceFor('damage');
  const damages = [
    (file: string) => truncateSync(file, dice.between(1, 20_000)),
    (file: string) => writeFileSync(file, readFileSync(file).fill(dice.between(0, 255), dice.between(0, 20_000))),
  ];
  for (const damage of rounds.flatMap(() => damages)) {
    const folder = scene.copyOf('approved');
    damage(join(folder, 'cache/catalogue.sqlite'));
    expect(await run(LEVELS, folder)).toEqual({ code: 0, killed: false, stdout: levels, stderr: '' });
  }
});

describe('several writers at once, while their cache is deleted again and again', PATIENCE, () => {
  async function race(location: string) {
    const cache = scene.path('shared-cache');
    const days = ['2024-11-04', '2024-11-05', '2024-11-06'];
    const files = [
      ['A', 1],
      ['A', 1],
      ['B', 2],
      ['B', 3],
    ] as const;
    const rowsOf = ([series, value]: (typeof files)[number]) => days.map((date) => `${date},${series},${value}`);
    const deleting = setInterval(
      () => {
        try {
          rmSync(cache, { recursive: true, force: true });
        } catch {
          // A writer has just put a file in it.
        }
      },
      diceFor('deleting').between(2, 40),
    );
    const ended = await Promise.all(
      files.map((given, at) => {
        const name = scene.shell.write(`writer-${at}.csv`, ['date,series,value', ...rowsOf(given)].join('\n'));
        return run(`import fixings ${name} --format json`, location, { env: { INDEX_LEDGER_CACHE: cache } });
      }),
    ).finally(() => clearInterval(deleting));

    const outcomes = ended.map(({ code, stdout, stderr }) => (code ? stderr : `${JSON.parse(stdout).new} new`));
    expect(outcomes.slice(0, 2).sort()).toEqual(['0 new', '3 new']);
    expect(outcomes.slice(2).sort()).toEqual(['3 new', expect.stringContaining('3 rows differ from the ledger')]);
    const stored = (view: lib.View) => [...lib.showFacts(view, 'fixings', { from: days[0] }).rows];
    const [rows, verified] = await scene.using(
      location,
      (ledger) => Promise.all([ledger.read(stored), lib.verify(ledger)]),
      cache,
    );
    const landed = files.filter((_, at) => outcomes[at] === '3 new').flatMap(rowsOf);
    expect(rows.map(({ date, series, value }) => `${date},${series},${value}`).sort()).toEqual(landed.sort());
    expect(verified).toMatchObject({ ok: true });
  }

  it('each land once on the embedded store, and a conflict is told', async () => {
    for (let round = 0; round < ROUNDS; round++) await race(scene.copyOf('closed'));
  });

  it.runIf(withPostgres)('do so on PostgreSQL', async () => {
    for (let round = 0; round < ROUNDS; round++) await race(await scene.restore(postgres!.freshUrl()));
  });
});
