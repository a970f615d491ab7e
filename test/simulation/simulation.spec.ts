import { describe, expect, it, onTestFinished } from 'vitest';
import { Simulation } from './simulation.js';

interface Run {
  store: 'embedded' | 'postgres' | 'esdb';
  seed: number;
  steps: number;
  /** How long to go on to further seeds. */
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
async function simulate({ store, seed: first, steps, minutes, trace }: Run) {
  const fresh = await addresses(store);
  const counts: Record<string, number> = {};
  const count = (what: string) => void (counts[what] = (counts[what] ?? 0) + 1);
  const end = Date.now() + (minutes ?? 0) * 60_000;
  for (let seed = first; seed === first || Date.now() < end; seed++) {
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

const TO_BE_TRIED = [
  ...['prices', 'fixings', 'securities', 'amounts', 'ratings', 'defaults'].map((kind) => `import ${kind}: written`),
  ...['close', 'propose restate', 'propose forward', 'approve', 'tick'].map((name) => `${name}: written`),
  ...['import fixings: disregarded', 'import prices: refused', 'import ratings: refused'],
  ...['coupon', 'cap binds', 'amount changed', 'grace', 'default day', 'waiting'].map((what) => `basket: ${what}`),
  ...['entry', 'entry, new issue', 'exit, too short', 'exit, after grace', 'exit, default'].map(
    (what) => `basket: ${what}`,
  ),
  ...['race', 'restart', 'clock set back', 'cache: deleted'],
  ...['store: unknown, landed', 'store: overtaken', 'reserved turn: failed'],
];

const asked = process.env.INDEX_LEDGER_SIMULATION;

describe.skipIf(asked)('the promises, through random commands and faults', () => {
  it('hold on the embedded store', async () => {
    const seen: string[] = [];
    for (const seed of [3, 6]) seen.push(...Object.keys(await simulate({ store: 'embedded', seed, steps: 100 })));
    expect(
      TO_BE_TRIED.filter((what) => !seen.includes(what)),
      'Choose seeds that try these too',
    ).toEqual([]);
  });

  it('hold on a remote store, which is read through a local copy', async () => {
    expect(await simulate({ store: 'esdb', seed: 4, steps: 30 })).toMatchObject({ step: 30 });
  });
});

it.runIf(asked)('npm run simulate', { timeout: 0 }, async () => {
  const counts = Object.entries(await simulate(JSON.parse(asked!))).sort();
  process.stdout.write(counts.map(([what, count]) => `${String(count).padStart(7)}  ${what}\n`).join(''));
});
