// The simulation's long mode, and the replay of one seed. See docs/testing.md.
import { spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import { Command, InvalidArgumentError, Option } from 'commander';

function positive(text) {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('Give a number above 0.');
}

const { store, seed, steps, minutes } = new Command('npm run simulate --')
  .addOption(new Option('--store <store>').choices(['embedded', 'postgres', 'esdb']).default('embedded'))
  .option('--seed <n>', 'replay this seed and print its steps; with --minutes, start from it', positive)
  .option('--steps <n>', 'for each seed', positive, 150)
  .option('--minutes <n>', 'run one seed after another for this long (default: 5)', positive)
  .parse()
  .opts();

const run =
  seed !== undefined && minutes === undefined
    ? { store, steps, seed, trace: true }
    : { store, steps, seed: seed ?? randomInt(1, 1e9), minutes: minutes ?? 5 };
console.log(`From seed ${run.seed}, on the ${store} store.`);

const { status } = spawnSync(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', 'test/simulation'], {
  cwd: fileURLToPath(new URL('../..', import.meta.url)),
  env: { ...process.env, INDEX_LEDGER_SIMULATION: JSON.stringify(run) },
  stdio: 'inherit',
});
process.exitCode = status ?? 1;
