import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, onTestFinished } from 'vitest';
import { Decimal } from '#basics';
import { Client } from '../../apps/api/src/testing/client.js';
import { eventually, fixings, Office, rateBook } from '../../apps/api/src/testing/office.js';
import { hasPostgres, TestPostgres } from '../../libs/log/src/testing/postgres.js';
import { BIN, Shell } from '../support/cli.js';

/** `index-ledger serve` as a process with a cache of its own, which it keeps when it is started again. */
class Process {
  url = '';
  private child: ChildProcess | undefined;
  private readonly shell = new Shell();

  constructor(private readonly ledger: string) {
    onTestFinished(async () => {
      await this.end('SIGKILL');
      this.shell.dispose();
    });
  }

  async start() {
    const { env, folder } = this.shell;
    this.child = spawn(process.execPath, [BIN, 'serve', '--port', '0', '--ledger', this.ledger], {
      env: { ...env, INDEX_LEDGER_CACHE: join(folder, 'cache'), INDEX_LEDGER_KEYS: folder, TMPDIR: folder },
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    const [line] = await Promise.race([once(this.child.stdout!, 'data'), once(this.child, 'exit')]);
    this.url = /^Listening on (http:\/\/127\.0\.0\.1:\d+)\n$/.exec(String(line))![1]!;
  }

  /** Gives its exit code. */
  async end(signal: NodeJS.Signals) {
    const { child } = this;
    return child?.kill(signal) ? (await once(child, 'exit'))[0] : undefined;
  }
}

const DAYS = [5, 6, 7, 8, 11, 12, 13, 14, 15, 18, 19, 20];
const INDICES = ['alpha', 'omega'];
const dateOf = (day: number) => `2024-03-${String(day).padStart(2, '0')}`;
/** Every third day's fixing is first sent as 3.65 and then corrected to this. */
const CORRECTED = '7.3';
const isCorrected = (at: number) => at % 3 === 1;

describe.runIf(hasPostgres())('two services on one PostgreSQL', () => {
  it('loses and doubles nothing while one of them, and then the database, is killed and restarted', async () => {
    const postgres = await TestPostgres.start();
    onTestFinished(() => postgres.stop());
    const office = await Office.open({ location: postgres.freshUrl(), now: '2024-04-01T09:00:00+09:00' });
    const { desk, tokens } = office;
    for (const index of INDICES) await desk.define(rateBook(index, index.toUpperCase()));
    const nodes = [new Process(desk.location), new Process(desk.location)] as const;
    await Promise.all(nodes.map((node) => node.start()));
    const written: { position: number; events_written: number }[] = [];
    const failures = { unreachable: 0, unavailable: 0 };

    /** As a careful client would: the same request again until it is answered. */
    async function insist(node: Process, user: string, path: string, body: string | object) {
      for (const deadline = Date.now() + 60_000; Date.now() < deadline; await sleep(50)) {
        const answer = await new Client(node.url, tokens[user]).send(path, { body }).catch(() => undefined);
        if (answer?.status === 200) {
          if (answer.json.events_written > 0) written.push(answer.json);
          return answer.json;
        }
        if (answer && answer.status !== 503) throw new Error(`${path}: ${answer.text}`);
        failures[answer ? 'unavailable' : 'unreachable'] += 1;
      }
      throw new Error(`${path} was never answered`);
    }
    const race = (user: string, path: string, body: string | object) =>
      Promise.all(nodes.map((node) => insist(node, user, path, body)));

    let daysDone = 0;
    async function work(index: string) {
      const series = index.toUpperCase();
      for (const [at, day] of DAYS.entries()) {
        await race('operator', '/v1/imports/fixings', fixings(series, [day]));
        await race('operator', '/v1/closes', { indices: [index], through: dateOf(day) });
        if (isCorrected(at)) {
          const proposing = '/v1/decisions?correct=fixings&reason=corrected';
          const [one, other] = await race('operator', proposing, fixings(series, [day], CORRECTED));
          expect(other.id).toBe(one.id);
          await race('committee', `/v1/decisions/${one.id}/approve`, {});
        }
        daysDone += 1;
      }
    }

    async function after(days: number) {
      while (daysDone < days) await sleep(5);
      // Into the middle of whichever writes come next.
      await sleep(15);
    }
    async function mishaps() {
      await after(3);
      await nodes[0].end('SIGKILL');
      await nodes[0].start();
      await after(9);
      await postgres.kill();
      await eventually(() => expect(failures.unavailable).toBeGreaterThan(0));
      const visitor = new Client(nodes[1].url);
      expect([(await visitor.send('/health')).status, (await visitor.send('/ready')).status]).toEqual([200, 503]);
      await postgres.restart();
    }
    await Promise.all([...INDICES.map(work), mishaps()]);
    expect(failures.unreachable).toBeGreaterThan(0);

    const auditors = nodes.map(({ url }) => new Client(url, tokens.auditor));
    const [head, otherHead] = await Promise.all(auditors.map((auditor) => auditor.ok('/v1/head')));
    expect(otherHead).toEqual(head);
    expect(await auditors[0]!.ok('/v1/verification', {})).toMatchObject({
      ok: true,
      root: head.root,
      // Twelve days and four corrections of one day each, for each index.
      checked: { publications: 32, restated: 8, decisions: 8, votes: 8 },
    });
    expect((await auditors[1]!.ok('/v1/events?type=fixings&actor=operator')).rows).toHaveLength(24);

    // Each acknowledged write is still where its sender was told, and no two senders were told of one.
    expect(new Set(written.map(({ position }) => position)).size).toBe(written.length);
    const found = await desk.ledger.read((_, history) => written.map(({ position }) => history.writeAround(position)));
    expect(found).toEqual(
      written.map(({ position, events_written }) => ({ first: position - events_written + 1, last: position })),
    );

    let level = new Decimal(1000);
    const expected = DAYS.map((day, at) => {
      const daily = isCorrected(at) ? '0.0002' : '0.0001';
      level = level.times(new Decimal(daily).times(day - (DAYS[at - 1] ?? 4)).plus(1));
      return { date: dateOf(day), level: level.toFixed(12) };
    });
    for (const [at, index] of INDICES.entries()) {
      expect((await auditors[at]!.ok(`/v1/indices/${index}/levels?from=2024-03-05&decimals=12`)).rows).toMatchObject(
        expected,
      );
    }
    expect(await Promise.all(nodes.map((node) => node.end('SIGTERM')))).toEqual([0, 0]);
  });
});
