import { execFile, execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import pg from 'pg';

const DEBIAN = '/usr/lib/postgresql';

/**
 * `fsync` can be off because tests crash only the server's processes, never the machine, so no written data is lost.
 */
const SETTINGS = { listen_addresses: '127.0.0.1', unix_socket_directories: '', fsync: 'off' };

function programFolder(): string | undefined {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => Number(b) - Number(a)) : [];
  const folders = [...versions.map((name) => join(DEBIAN, name, 'bin')), ...(process.env.PATH ?? '').split(delimiter)];
  return folders.find((folder) => ['initdb', 'postgres'].every((name) => existsSync(join(folder, name))));
}

/** For `describe.runIf`. Without a server it says that tests are skipped, except that in CI it fails. */
export function hasPostgres(): boolean {
  if (programFolder()) return true;
  if (process.env.CI) throw new Error("PostgreSQL's server is not installed, and CI must not skip its tests.");
  process.stderr.write('Skipped the PostgreSQL tests: its server (initdb, postgres) is not installed.\n');
  return false;
}

/** PostgreSQL refuses to run as root. */
function account(): { uid: number; gid: number } | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const id = (flag: string) => Number(execFileSync('id', [flag, 'nobody'], { encoding: 'utf8' }));
  return { uid: id('-u'), gid: id('-g') };
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

/** A real server on loopback, with its data in a temporary folder. */
export class TestPostgres {
  readonly password = randomBytes(12).toString('hex');
  private readonly folder = mkdtempSync(join(tmpdir(), 'index-ledger-postgres-'));
  private readonly asOwner = { ...account(), cwd: this.folder };
  private readonly abandon = () => void this.server?.kill('SIGQUIT');
  private server: ChildProcess | undefined;
  private ledgers = 0;

  private constructor(
    readonly port: number,
    private readonly settings: Readonly<Record<string, string>>,
  ) {}

  /** `settings` are the server's own, such as `{ synchronous_commit: 'off' }`. */
  static async start(settings: Readonly<Record<string, string>> = {}): Promise<TestPostgres> {
    const postgres = new TestPostgres(await freePort(), settings);
    try {
      await postgres.initialise();
      await postgres.restart();
      return postgres;
    } catch (error) {
      await postgres.stop();
      throw error;
    }
  }

  /** The address of the default ledger. */
  get url(): string {
    return `postgres://operator:${this.password}@127.0.0.1:${this.port}/postgres`;
  }

  /** The address of a ledger that does not exist yet. */
  freshUrl(): string {
    return `${this.url}?ledger=test_${(this.ledgers += 1)}`;
  }

  /** Runs SQL as the superuser. */
  async query(text: string, values?: unknown[]) {
    const client = new pg.Client(this.url);
    await client.connect();
    return (await client.query(text, values).finally(() => client.end())).rows;
  }

  /** Ends every process of the server at once and flushes nothing, so that the next start is a crash recovery. */
  async kill(): Promise<void> {
    const { server } = this;
    this.server = undefined;
    if (server?.kill('SIGQUIT')) await once(server, 'close');
  }

  /** Starts on the same data and port, after killing the server if it is running. */
  async restart(): Promise<void> {
    await this.kill();
    const settings = { ...SETTINGS, port: this.port, ...this.settings };
    const flags = Object.entries(settings).flatMap(([name, value]) => ['-c', `${name}=${value}`]);
    const server = spawn(this.program('postgres'), ['-D', 'data', ...flags], {
      ...this.asOwner,
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    this.server = server;
    await new Promise<void>((resolve, reject) => {
      let log = '';
      server.stderr.on('data', (text) => {
        log = `${log}${text}`.slice(-10_000);
        if (log.includes('ready to accept connections')) resolve();
      });
      server.on('error', reject).on('close', () => reject(new Error(`PostgreSQL did not start:\n${log}`)));
    });
  }

  /** Ends the server and removes its data. */
  async stop(): Promise<void> {
    process.off('exit', this.abandon);
    await this.kill();
    rmSync(this.folder, { recursive: true, force: true });
  }

  private async initialise(): Promise<void> {
    process.on('exit', this.abandon);
    const passwordFile = join(this.folder, 'password');
    writeFileSync(passwordFile, this.password);
    const { uid, gid } = this.asOwner;
    if (uid && gid) for (const path of [this.folder, passwordFile]) chownSync(path, uid, gid);
    const flags = '-D data -U operator -A scram-sha-256 --pwfile password -E UTF8 --no-locale --no-sync';
    await promisify(execFile)(this.program('initdb'), flags.split(' '), this.asOwner);
  }

  private program(name: string): string {
    return join(programFolder() ?? '', name);
  }
}
