import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { addUser, ROLES, type Role, type UserRequest } from '#governance';
import { Desk } from '../../../../libs/operations/src/testing/desk.js';
import { startService, type ServiceOptions } from '../index.js';
import { Client } from './client.js';

/** At 3.65% on a basis of 365, a level grows by exactly 0.01% a calendar day. */
export const rateBook = (id: string, series: string, more: object = {}, method: object = {}) => ({
  id,
  name: `The ${id} index`,
  name_ko: `${id} 지수`,
  currency: 'KRW',
  calendar: 'KRX',
  base: { date: '2024-03-04', level: '1000' },
  decimals: 4,
  method: { kind: 'rate', series, accrual: 'since-previous', lag: 0, basis: 365, ...method },
  ...more,
});

/** Fixings for days of March 2024, whose 4th is a Monday. */
export const fixings = (series: string, days: number[], value = '3.65') =>
  `date,series,value\n${days.map((day) => `2024-03-${String(day).padStart(2, '0')},${series},${value}\n`).join('')}`;

export const eventually = <T>(check: () => T | Promise<T>) => vi.waitFor(check, { timeout: 30_000, interval: 20 });

/**
 * A test fixture: a real ledger with a user for each role, on which `serve` starts services. `desk` writes to the same
 * ledger directly, as another process would. Everything is removed when the test ends.
 */
export class Office {
  readonly tokens: Record<string, string> = {};
  readonly logged: Record<string, unknown>[] = [];

  private constructor(readonly desk: Desk) {}

  static async open(options: Parameters<typeof Desk.open>[0] = {}) {
    const office = new Office(await Desk.open(options));
    for (const role of ROLES) await office.addUser({ name: role, role });
    return office;
  }

  /** With the indices `alpha` and `omega` on the series RATE, closed through Friday 8 March. */
  static async withIndices() {
    const office = await Office.open();
    for (const id of ['alpha', 'omega']) await office.desk.define(rateBook(id, 'RATE'));
    await office.desk.import('fixings', fixings('RATE', [4, 5, 6, 7, 8]));
    await office.desk.close('2024-03-08');
    return office;
  }

  async addUser(request: UserRequest) {
    this.tokens[request.name] = (await addUser(this.desk.ledger, 'founder', request)).token;
  }

  /** Starts a service. It has its own cache, as it would on another machine, unless `cacheFolder` is given. */
  async serve(options: Partial<ServiceOptions> = {}) {
    const { desk } = this;
    const service = await startService({
      ledger: desk.location,
      port: 0,
      clock: () => desk.now,
      pollMs: 20,
      rateLimit: 0,
      log: (line) => this.logged.push(line),
      cacheFolder: join(desk.folder, `cache-${Math.random()}`),
      keysFolder: join(desk.folder, 'keys'),
      consoleFolder: join(desk.folder, 'console'),
      ...options,
    });
    onTestFinished(() => service.close());
    return { ...service, as: (user?: Role | (string & {})) => new Client(service.url, user && this.tokens[user]) };
  }
}
