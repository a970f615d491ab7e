import { addDays, compareText, LedgerError, RecentlyUsed } from '#basics';
import { BrokenLog } from '#log';
import { basketRebalanced, levelPublished, levelsTopic } from '../closing/events.js';
import { IndexRecord, type Published } from '../closing/index-record.js';
import { publishDay } from '../closing/publish.js';
import { standingAfter, type Standing } from '../closing/standing.js';
import { checkCalculation, step } from '../closing/step.js';
import { isOfType } from '../history/event-type.js';
import type { View } from '../history/view.js';
import { expectSame, type Check, type CheckContext } from './check.js';

/** Replays publications, each from the state that its predecessor published and the facts known at its position. */
export class PublicationReplay {
  /** By position. Only the last few of each index are ever wanted again. */
  private readonly standings = new RecentlyUsed<number, Standing>(64);
  private readonly records = new RecentlyUsed<string, IndexRecord>(64);

  constructor(private readonly view: View) {}

  /** Throws `BrokenLog` unless the publication and its rebalances are exactly what replay gives. */
  check(published: Published): void {
    checkCalculation(published);
    const { position, data } = published;
    const what = `the publication of ${data.index} for ${data.date}`;
    if (data.inputsAt >= position) throw new BrokenLog(position, `${what} claims inputs from after it`);
    const before = this.standingBefore(published, what);
    const next = step(this.record(data.index, data.inputsAt), before.state, data.date);
    if (next.kind === 'blocked')
      throw new BrokenLog(position, `${what} could not have been made. ${next.reasons.join(' ')}`);
    if (next.kind === 'done' || next.date !== data.date)
      throw new BrokenLog(position, `${what} is not for the index's next day`);

    const placement = { inputsAt: data.inputsAt, accept: data.accepted?.reason };
    const rebalances = data.sleeves.reduce((sum, { rebalance }) => sum + this.eventsOfDay(rebalance, published), 0);
    const day = publishDay(next.result, before, { ...placement, position: position - rebalances });
    expectSame(position, what, day.publication, data);
    for (const [at, expected] of day.effects.slice(0, -1).entries()) {
      const found = this.view.read(expected.type, position - rebalances + at);
      expectSame(found.position, `the rebalance of ${data.index} for ${data.date}`, expected.data, found.data);
    }
    this.standings.set(position, day.standing);
  }

  /** How many of the events just before a publication are one sleeve's rebalances of that day. */
  private eventsOfDay(latest: number | null | undefined, { data, position }: Published): number {
    let count = 0;
    for (let at = latest ?? null, later = position; at !== null && at < later && at > data.inputsAt; count++) {
      const rebalance = this.view.read(basketRebalanced, at).data;
      if (rebalance.date !== data.date) break;
      [later, at] = [at, rebalance.previous];
    }
    return count;
  }

  private standingBefore({ position, data }: Published, what: string): Standing {
    const index = new IndexRecord(this.view.at(position - 1), data.index);
    const previous = index.lastPublished(addDays(data.date, -1));
    expectSame(position, what, { previous: previous?.position ?? null }, { previous: data.previous });
    return (previous && this.standings.get(previous.position)) ?? standingAfter(index, previous);
  }

  private record(id: string, position: number): IndexRecord {
    const key = `${position} ${id}`;
    return this.records.get(key) ?? this.records.set(key, new IndexRecord(this.view.at(position), id));
  }
}

/** A close reads everything before its own write, and publishes only days after the last. Anything else is a restatement. */
function checkStanding({ view, history }: CheckContext, { position, data, cause }: Published): void {
  if ('decision' in cause) return;
  const what = `the publication of ${data.index} for ${data.date}`;
  expectSame(position, what, { inputsAt: history.writeAround(position).first - 1 }, { inputsAt: data.inputsAt });
  const { closedThrough } = new IndexRecord(view.at(position - 1), data.index);
  if (data.date <= closedThrough) throw new BrokenLog(position, `${what} restates a published day with no decision`);
}

function run(context: CheckContext): Record<string, number> {
  const { view, indices, progress } = context;
  // By date rather than by position, so that each day's prices are read once however the indices were closed.
  const entries = indices.flatMap((id) => view.entries(levelsTopic(id)));
  entries.sort((a, b) => compareText(a.key, b.key) || a.position - b.position);
  const replay = new PublicationReplay(view);
  const counts = { publications: 0, restated: 0 };
  let first: BrokenLog | undefined;
  for (const [at, { position }] of entries.entries()) {
    progress?.('Replaying', at, entries.length);
    const event = view.history.event(position);
    if (!isOfType(event, levelPublished) || position > (first?.position ?? position)) continue;
    try {
      checkStanding(context, event);
      replay.check(event);
    } catch (error) {
      if (!(error instanceof LedgerError) || (error.kind !== 'corrupt' && error.kind !== 'not-found')) throw error;
      first = error instanceof BrokenLog ? error : new BrokenLog(position, error.message);
    }
    counts.publications += 1;
    if ('decision' in event.cause) counts.restated += 1;
  }
  if (first) throw first;
  return counts;
}

export const checkPublications = (): Check => ({ run });
