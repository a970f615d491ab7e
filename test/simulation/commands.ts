import * as lib from '../../libs/operations/src/testing/rooms.js';
import { file } from '../../libs/operations/src/testing/desk.js';
import { BONDS } from './bonds.js';
import { CALENDAR, COLUMNS, rounded, seoulMinute, SERIES, type Fact, type Index } from './market.js';
import * as model from './model.js';

/** One thing that a user asks for, put to the ledger and to the model. */
export interface Command {
  name: string;
  label: string;
  run(ledger: lib.Ledger, actor: string): Promise<lib.Written<{ told: unknown }>>;
  expected(state: model.Model, now: number, actor: string): model.Expected;
}

const joined = (cells: readonly string[]) => cells.filter(Boolean).join();
const lineOf = ({ when, subject, value }: Fact) => joined([when, subject, value]);
const listOf = (rows: Fact[]) => `${rows[0]!.kind} ${rows.map(lineOf).join(' ')}`;

function fileOf(rows: Fact[]) {
  const { kind } = rows[0]!;
  const calendar = kind === 'holidays' ? CALENDAR : undefined;
  return { ...file(kind, [joined(COLUMNS[kind]), ...rows.map(lineOf)].join('\n')), calendar };
}

export const importing = (rows: Fact[], replace = false): Command => ({
  name: `import ${rows[0]!.kind}`,
  label: `import ${listOf(rows)}${replace ? ' --replace' : ''}`,
  expected: (state) => model.importFacts(state, rows, replace),
  async run(ledger, actor) {
    const done = await lib.importFile(ledger, actor, { ...fileOf(rows), replace: replace ? 'Sent again' : undefined });
    return { ...done, told: { new: done.new, replaced: done.replaced, disregarded: done.disregarded } };
  },
});

function stopOf({ kind, date, reasons }: NonNullable<lib.CloseReport['indices'][number]['stop']>) {
  const words = reasons.join(' ').split(/\W+/);
  const named = [...BONDS, ...Object.values(SERIES)].filter((id) => words.includes(id));
  return kind === 'held' ? `held on ${date}` : `blocked on ${date}: ${named.join()}`;
}

export const closing = (indices: Index[], through: string, accept: boolean): Command => ({
  name: 'close',
  label: `close ${indices.join(' ')} --through ${through}${accept ? ' --accept' : ''}`,
  expected: (state, now) => model.close(state, indices, through, accept, seoulMinute(now).slice(0, 10)),
  async run(ledger, actor) {
    const done = await lib.closeIndices(ledger, actor, { indices, through, accept: accept ? 'Checked' : undefined });
    const told = done.indices.map(({ index, days, stop }) => ({ index, days, ...(stop && { stop: stopOf(stop) }) }));
    return { ...done, told };
  },
});

const levelsMovedBy = ({ indices }: lib.Impact) =>
  indices.flatMap(({ index, days }) =>
    days.flatMap((day) => {
      const [old, now] = [day.old, day.new].map((level) => level && rounded(level));
      return old === now ? [] : [`${index} ${day.date} ${old} ${now}`];
    }),
  );

export const proposing = (rows: Fact[], treatment: model.Treatment, reason: string): Command => ({
  name: `propose ${treatment}`,
  label: `propose ${listOf(rows)} --treatment ${treatment}`,
  expected: (state, _now, actor) => model.propose(state, rows, treatment, `${actor}: ${reason}`),
  async run(ledger, actor) {
    const done = await lib.propose(ledger, actor, { correct: fileOf(rows), treatment, reason });
    return { ...done, told: { id: done.id, impact: levelsMovedBy(done.impact) } };
  },
});

/**
 * A voter who is shown a new impact approves that one: always with `afresh`, and otherwise only if it moves the same
 * levels as the one proposed. The model does not follow the last digits, on which an impact also depends.
 */
export const voting = (number: number, vote: 'approve' | 'reject', afresh: boolean): Command => ({
  name: vote,
  label: `${vote} D-${number}${afresh ? ' afresh' : ''}`,
  expected: (state) => model.vote(state, number, vote, afresh),
  async run(ledger, actor) {
    const decision = `D-${number}`;
    const proposed = () =>
      ledger.read((view, history) => {
        const { last } = history.writeAround(lib.showDecision(view, decision).proposed_at_position);
        return lib.showDecision(view.at(last), decision).impact;
      });
    for (let impact: string | undefined; ;) {
      try {
        const done = await lib.vote(ledger, `reviewer of ${actor}`, { decision, vote, impact });
        return { ...done, told: done.status };
      } catch (error) {
        if (!(error instanceof lib.ImpactMoved)) throw error;
        if (!afresh && levelsMovedBy(error.impact).join() !== levelsMovedBy(await proposed()).join()) throw error;
        impact = error.impact.digest;
      }
    }
  },
});

export const ticking = (minute: string): Command => ({
  name: 'tick',
  label: `tick ${minute}`,
  expected: (state, now) => (minute > seoulMinute(now) ? { says: 'is in the future' } : model.tick(state, minute)),
  async run(ledger, actor) {
    const done = await lib.sendTick(ledger, actor, minute);
    return { ...done, told: done.tick?.indices.map(({ index, level }) => `${index} ${rounded(level)}`) ?? [] };
  },
});
