import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

const ROOT = resolve(import.meta.dirname, '../..');
const REFERENCE = resolve(process.env.INDEX_LEDGER_REFERENCE ?? resolve(ROOT, '../shared'));
/** Debian's own Python, which is the one that its pandas package installs for. */
const PYTHON = process.env.INDEX_LEDGER_PYTHON ?? '/usr/bin/python3';

/** One whole process, from its start to its exit. */
export interface Run {
  readonly seconds: number;
  readonly mebibytes: number;
  readonly stdout: string;
}

// Each process reports its own peak memory, in KiB, on descriptor 3.
const NODE_PEAK = `import { writeSync } from 'node:fs'; import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => writeSync(3, String(process.resourceUsage().maxRSS)));`;
const PYTHON_PEAK = `import os, resource, runpy, sys
sys.argv.pop(0)
runpy.run_path(sys.argv[0], run_name='__main__')
os.write(3, str(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss).encode())`;

function measure(command: string, words: readonly string[]): Run {
  const start = performance.now();
  const ran = spawnSync(command, words, {
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  const seconds = (performance.now() - start) / 1000;
  if (ran.status !== 0)
    throw new Error(`${command} ${words.slice(2).join(' ')} failed:\n${ran.error?.message ?? ran.stderr}`);
  return { seconds, mebibytes: Number(ran.output[3]) / 1024, stdout: ran.stdout };
}

export function indexLedger(ledger: string, ...words: string[]): Run {
  const peak = `data:text/javascript,${encodeURIComponent(NODE_PEAK)}`;
  return measure(process.execPath, [
    '--import',
    peak,
    resolve(ROOT, 'bin/index-ledger.js'),
    '--ledger',
    ledger,
    ...words,
  ]);
}

export function python(script: string, ...words: string[]): Run {
  return measure(PYTHON, ['-c', PYTHON_PEAK, resolve(REFERENCE, 'bench', script), ...words]);
}
