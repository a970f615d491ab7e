import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { bufferSource } from '#intake';
import * as lib from './rooms.js';
import { asPrinted } from '../../../../test/support/wording.js';

/**
 * A test fixture: a real ledger in a temporary folder, with a clock that tests can set and short methods for common
 * commands. It is removed when the test ends.
 */
export class Desk {
  now = Date.parse('2026-12-18T20:00:00+09:00');
  ledger!: lib.Ledger;
  readonly location: string;

  private constructor(
    readonly folder: string,
    location?: string,
  ) {
    this.location = location ?? join(folder, 'ledger');
  }

  static async open({ location, now }: { location?: string; now?: string } = {}) {
    const desk = new Desk(mkdtempSync(join(tmpdir(), 'desk-')), location);
    if (now) desk.now = Date.parse(now);
    await lib.Ledger.init(desk.location, 'operator', { clock: () => desk.now });
    desk.ledger = await desk.connect();
    onTestFinished(() => desk.dispose());
    return desk;
  }

  /** Another process's view of the same ledger. The caller closes it. */
  connect(options: lib.LedgerOptions = {}) {
    const folders = { cacheFolder: join(this.folder, 'cache'), keysFolder: join(this.folder, 'keys') };
    return lib.connectLedger(this.location, { clock: () => this.now, ...folders, ...options });
  }

  async restart({ loseCache = false } = {}) {
    await this.ledger.close();
    if (loseCache) rmSync(join(this.folder, 'cache'), { recursive: true, force: true });
    this.ledger = await this.connect();
  }

  async dispose() {
    await this.ledger.close();
    rmSync(this.folder, { recursive: true, force: true });
  }

  define(rulebook: string | object, more: Partial<lib.DefineRequest> = {}) {
    const given = typeof rulebook === 'string' ? rulebook : { content: rulebook };
    return lib.defineIndex(this.ledger, 'operator', { rulebook: given, ...more });
  }

  async import(kind: string, text: string, more: Partial<lib.ImportRequest> = {}) {
    return asPrinted(await lib.importFile(this.ledger, 'operator', { ...file(kind, text), ...more }));
  }

  async close(through: string, more: Partial<lib.CloseRequest> = {}) {
    return asPrinted(await lib.closeIndices(this.ledger, 'operator', { through, ...more }));
  }

  /** Proposes a decision. `what` is a decision document's fields, or `{ correct }` or `{ void }` with a `file`. */
  propose(what: object, grounds: lib.Grounds = {}, actor = 'operator') {
    const subject = 'kind' in what ? { document: { content: what } } : what;
    return lib.propose(this.ledger, actor, { reason: 'a test', ...subject, ...grounds } as lib.ProposeRequest);
  }

  approve(decision: string, actor = 'reviewer', more: Partial<lib.VoteRequest> = {}) {
    return lib.vote(this.ledger, actor, { decision, vote: 'approve', ...more });
  }

  /** Proposes and approves. */
  async decide(what: object, grounds: lib.Grounds = {}) {
    const proposed = await this.propose(what, grounds);
    return { ...proposed, ...(await this.approve(proposed.id)) };
  }

  rows(query: (view: lib.View) => lib.Table, knownAt?: lib.KnownAt) {
    return this.ledger.read((view) => [...query(view).rows], knownAt);
  }

  levels(index: string, more: Partial<lib.LevelsQuery> = {}, knownAt?: lib.KnownAt) {
    return this.rows((view) => lib.levels(view, { index, decimals: 12, ...more }), knownAt);
  }

  async weights(index: string, date: string, knownAt?: lib.KnownAt) {
    const rows = await this.rows((view) => lib.weights(view, { index, date, decimals: 12 }), knownAt);
    return Object.fromEntries(rows.map(({ id, weight }) => [id, weight])) as Record<string, string>;
  }

  async position() {
    return this.ledger.read((view) => view.position);
  }

  verify(request: lib.VerifyRequest = {}) {
    return lib.verify(this.ledger, request);
  }
}

/** A few lines of CSV, indented as a test likes, as a file of one kind. */
export function file(kind: string, text: string): lib.FileRequest {
  const lines = text
    .trim()
    .split('\n')
    .map((line) => line.trim());
  return { kind, source: bufferSource(`${kind}.csv`, Buffer.from(`${lines.join('\n')}\n`)) };
}
