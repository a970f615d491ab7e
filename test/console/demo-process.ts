import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { BIN, type Shell } from '../support/cli.js';

/** Starts the served demo, and waits for its answer. */
export async function startDemo(shell: Shell) {
  const words = 'demo --serve --port 0 --ledger ledger --format json';
  const child = spawn(process.execPath, [BIN, ...words.split(' ')], {
    cwd: shell.folder,
    env: shell.env,
  });
  const exited = once(child, 'exit');
  let [stdout, stderr] = ['', ''];
  child.stderr.on('data', (piece) => (stderr += piece));
  const answer = await new Promise<{ url: string; link: string; story: { restatement: Record<string, string> } }>(
    (resolve, reject) => {
      void exited.then(() => reject(new Error(`${words} ended: ${stderr}`)));
      child.stdout.on('data', (piece) => /^(\{.*)?\}\n$/m.test((stdout += piece)) && resolve(JSON.parse(stdout)));
    },
  );
  async function stop() {
    child.kill('SIGINT');
    return { code: (await exited)[0], stderr };
  }
  return { ...answer, stop };
}
