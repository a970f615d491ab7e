import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '../..');
export const BIN = join(ROOT, 'bin/index-ledger.js');

/** Node parses these certificates at every start, which is a third of a short command. Only npm needs them. */
export const OFFLINE = { NODE_EXTRA_CA_CERTS: undefined };

export interface Ran {
  code: number;
  stdout: string;
  stderr: string;
}

const wordsOf = (words: string | string[]) => (Array.isArray(words) ? words : words.split(' '));

/** A folder to run the built command line in, as a user would. Each run is a whole process, so use few. */
export class Shell {
  readonly folder = mkdtempSync(join(tmpdir(), 'shell-'));
  readonly env: NodeJS.ProcessEnv = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('INDEX_LEDGER'))),
    ...OFFLINE,
    INDEX_LEDGER_ACTOR: 'operator',
  };

  run(words: string | string[], env: NodeJS.ProcessEnv = {}): Promise<Ran> {
    const options = { cwd: this.folder, env: { ...this.env, ...env }, maxBuffer: 1 << 28 };
    return new Promise((done) => {
      execFile(process.execPath, [BIN, ...wordsOf(words)], options, (error, stdout, stderr) =>
        done({ code: error ? Number(error.code ?? -1) : 0, stdout, stderr }),
      );
    });
  }

  /** Standard output, of a command that must succeed. */
  async ok(words: string | string[], env: NodeJS.ProcessEnv = {}) {
    const { code, stdout, stderr } = await this.run(words, env);
    if (code !== 0) throw new Error(`index-ledger ${wordsOf(words).join(' ')} exited with ${code}:\n${stderr}`);
    return stdout;
  }

  async json(words: string | string[], env: NodeJS.ProcessEnv = {}) {
    return JSON.parse(await this.ok([...wordsOf(words), '--format', 'json'], env));
  }

  write(name: string, content: string | Buffer) {
    writeFileSync(join(this.folder, name), content);
    return name;
  }

  dispose() {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
