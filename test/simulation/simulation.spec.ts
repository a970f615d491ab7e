import { describe, expect, it, onTestFinished } from 'vitest';
import { Simulation } from './simulation.js';

interface Run {
  store: 'embedded' | 'postgres' | 'esdb';
  seed: number;
  seeds: number;
  steps: number;
  minutes?: number;
  trace?: boolean;
}

/** What gives a new ledger's address, having started a server if the store needs one. */
async function addresses(store: Run['store']): Promise<() => string | undefined> {
  if (store === 'embedded') return () => undefined;
  const server = await (store === 'postgres'
    ? (await import('../../libs/log/src/testing/postgres.js')).TestPostgres.start()
    : (await import('../../libs/log/src/testing/esdb.js')).FakeEsdb.start());
  onTestFinished(() => server.stop());
  return () => server.freshUrl();
}

/** Gives how often each kind of thing happened. */
async function simulate({ store, seed: first, seeds, steps, minutes, trace }: Run) {
  const fresh = await addresses(store);
  const counts: Record<string, number> = {};
  const count = (what: string) => void (counts[what] = (counts[what] ?? 0) + 1);
  const end = Date.now() + (minutes ?? 0) * 60_000;
  for (let seed = first; minutes ? Date.now() < end : seed < first + seeds; seed++) {
    const simulation = new Simulation(seed, count, fresh());
    try {
      await simulation.run(steps);
    } catch (error) {
      const replay = `npm run simulate -- --store ${store} --seed ${seed} --steps ${steps}`;
      if (error instanceof Error)
        error.message += `\n…\n${simulation.trace.slice(-10).join('\n')}\nReplay it: ${replay}`;
      throw error;
    } finally {
      if (trace) process.stdout.write(`${simulation.trace.join('\n')}\n`);
    }
    count('seed');
  }
  return counts;
}

const asked = process.env.INDEX_LEDGER_SIMULATION;

describe.skipIf(asked)('the promises, through random commands and faults', () => {
  it('hold on the embedded store', async () => {
    const counts = await simulate({ store: 'embedded', seed: 1, seeds: 2, steps: 100 });
    const commands = ['import prices', 'import fixings', 'close', 'propose restate', 'propose forward', 'approve'];
    const wanted = [
      ...commands.map((name) => `${name}: written`),
      'tick: written',
      'import fixings: disregarded',
      'import prices: refused',
    ];
    const faults = [
      'race',
      'restart',
      'clock set back',
      'cache: deleted',
      'store: unknown, landed',
      'store: overtaken',
    ];
    expect(Object.keys(counts)).toEqual(expect.arrayContaining([...wanted, ...faults, 'reserved turn: failed']));
  });

  it('hold on a remote store, which is read through a local copy', async () => {
    expect(await simulate({ store: 'esdb', seed: 4, seeds: 1, steps: 30 })).toMatchObject({ step: 30 });
  });
});

it.runIf(asked)('npm run simulate', { timeout: 0 }, async () => {
  const counts = Object.entries(await simulate(JSON.parse(asked!))).sort();
  process.stdout.write(counts.map(([what, count]) => `${String(count).padStart(7)}  ${what}\n`).join(''));
});
