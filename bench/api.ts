// Level queries over HTTP, beside a bare node:http server, in one run: npm run bench:api [-- --seconds N]
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, openSync, rmSync } from 'node:fs';
import { connect } from 'node:net';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { addDays, required } from '#basics';
import { BUILT_IN_RULE_BOOKS } from '#engine';
import { buildDemo, DEMO_PERIOD } from '../apps/cli/src/demo/build.js';
import { indexLedger } from './processes.js';

const CONNECTIONS = 16;
const LEAST_A_SECOND = 3000;
const MOST_P99 = { alone: 25, replaying: 100 };
const INDICES = [...BUILT_IN_RULE_BOOKS.keys()];
const DATES = Array.from({ length: 365 }, (_, at) => addDays(DEMO_PERIOD.from, at));

const BARE = `const body = Buffer.from(process.argv[1]);
  const headers = { 'content-type': 'application/json', 'content-length': body.length };
  const server = require('node:http').createServer((_, response) => response.writeHead(200, headers).end(body));
  server.listen(0, '127.0.0.1', () => console.log('http://127.0.0.1:' + server.address().port));`;

const seconds = Number(parseArgs({ options: { seconds: { type: 'string', default: '10' } } }).values.seconds);
if (!(seconds > 0)) throw new Error('--seconds takes a positive number');

const folder = mkdtempSync(join(tmpdir(), 'index-ledger-bench-api-'));
const children: ChildProcess[] = [];

async function start(...words: string[]): Promise<URL> {
  const child = spawn(process.execPath, words, { stdio: ['ignore', 'pipe', openSync(join(folder, 'log'), 'a')] });
  children.push(child);
  const said = await Promise.race([
    once(required(child.stdout ?? undefined, 'its output'), 'data'),
    once(child, 'exit'),
  ]);
  return new URL(required(/http:\S+/.exec(String(said[0]))?.[0], "the server's address"));
}

/** One connection that asks again as soon as it has its answer. It is a bare socket, to leave the cores to the server. */
function ask(url: URL, next: () => string, until: number, millis: number[]): Promise<void> {
  return new Promise((done, fail) => {
    const socket = connect(Number(url.port), url.hostname).setNoDelay().on('error', fail);
    let [sentAt, awaited] = [0, 0];
    const send = (): void => {
      sentAt = performance.now();
      if (sentAt < until) socket.write(next());
      else socket.end(done);
    };
    socket.on('connect', send).on('data', (piece: Buffer) => {
      if (awaited === 0) {
        const head = piece.toString('latin1', 0, piece.indexOf('\r\n\r\n') + 4);
        if (!head.startsWith('HTTP/1.1 200')) return void socket.destroy(new Error(piece.toString()));
        awaited = head.length + Number(/content-length: (\d+)/i.exec(head)?.[1]);
      }
      if ((awaited -= piece.length) > 0) return;
      millis.push(performance.now() - sentAt);
      send();
    });
  });
}

interface Measured {
  readonly rate: number;
  readonly p50: number;
  readonly p99: number;
}

async function measure(url: URL, token: string, path: () => string, duration: number = seconds): Promise<Measured> {
  const next = (): string => `GET ${path()} HTTP/1.1\r\nHost: ${url.host}\r\nAuthorization: Bearer ${token}\r\n\r\n`;
  const [millis, began] = [[] as number[], performance.now()];
  await Promise.all(Array.from({ length: CONNECTIONS }, () => ask(url, next, began + duration * 1000, millis)));
  const rate = (millis.length * 1000) / (performance.now() - began);
  millis.sort((a, b) => a - b);
  const quantile = (share: number): number => millis[Math.floor(millis.length * share)] ?? NaN;
  return { rate, p50: quantile(0.5), p99: quantile(0.99) };
}

let asked = 0;
const levels = (from: number, days: number, decimals: number): string =>
  `/v1/indices/${INDICES[asked++ % INDICES.length]}/levels?from=${DATES[from]}&to=${DATES[from + days]}&decimals=${decimals}`;
const lastWeek = (): string => levels(357, 7, 2);

let made = 0;
/** 5 indices × 349 first days × 13 lengths × 19 precisions, all coprime: none comes again for 431,015 queries. */
function unseen(): string {
  [asked, made] = [made, made + 1];
  return levels(made % 349, 1 + (made % 13), made % 19);
}

async function run(): Promise<boolean> {
  const ledger = join(folder, 'ledger');
  console.error("Preparing the demo's synthetic year…");
  await buildDemo(ledger, 1);
  const token = indexLedger(ledger, 'user', 'add', 'bench', '--role', 'auditor').stdout.trim();
  const bin = resolve(import.meta.dirname, '../../bin/index-ledger.js');
  const service = await start(bin, 'serve', '--ledger', ledger, '--port', '0', '--rate-limit', '0');
  const call = async (path: string, method: string = 'GET'): Promise<string> =>
    (await fetch(new URL(path, service), { method, headers: { authorization: `Bearer ${token}` } })).text();
  const replay = async (): Promise<void> => {
    const answer = await call('/v1/verification', 'POST');
    if (!(JSON.parse(answer) as { ok?: boolean }).ok) throw new Error(`The replay failed: ${answer}`);
  };
  asked = INDICES.indexOf('kap-financial-1-2y');
  const bare = await start('-e', BARE, await call(lastWeek()));
  for (const url of [bare, service]) await measure(url, token, unseen, Math.min(seconds, 2));

  const baseline = await measure(bare, token, unseen);
  const repeated = await measure(service, token, lastWeek);
  const alone = await measure(service, token, unseen);
  let [replays, measuring] = [0, true];
  const replaying = (async () => {
    for (; measuring; replays++) await replay();
  })();
  const beside = await measure(service, token, unseen);
  measuring = false;
  await replaying;

  const rows: readonly (readonly [string, Measured, number?, number?])[] = [
    ['bare `node:http`, one fixed answer', baseline],
    ['the same five queries', repeated, MOST_P99.alone, LEAST_A_SECOND],
    ['no query twice', alone, MOST_P99.alone, LEAST_A_SECOND],
    [`no query twice, beside ${replays} replays in a row`, beside, MOST_P99.replaying],
  ];
  console.log(
    `${availableParallelism()} cores (${cpus()[0]?.model}), Node ${process.version}, ${CONNECTIONS} connections, ${seconds} s each\n`,
  );
  console.log('| Load | Queries a second | Of the baseline | p50, ms | p99, ms | Target |\n|---|--:|--:|--:|--:|---|');
  const met = rows.map(([name, { rate, p50, p99 }, most, least]) => {
    const isMet = p99 < (most ?? Infinity) && rate >= (least ?? 0);
    const target = most ? `${least ? `${least} a second, ` : ''}p99 under ${most}: ${isMet ? 'met' : 'MISSED'}` : '';
    const figures = [rate.toFixed(0), (rate / baseline.rate).toFixed(2), p50.toFixed(1), p99.toFixed(1)];
    console.log(`| ${[name, ...figures, target].join(' | ')} |`);
    return isMet;
  });
  return met.every(Boolean);
}

try {
  process.exitCode = (await run()) ? 0 : 1;
} finally {
  await Promise.all(children.filter((child) => child.kill()).map((child) => once(child, 'exit')));
  rmSync(folder, { recursive: true, force: true });
}
