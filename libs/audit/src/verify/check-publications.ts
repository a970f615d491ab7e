import { LRUCache } from 'lru-cache';
import { addDays, compareText, groupBy, LedgerError, message, textOfError, type Message } from '#basics';
import { calculationOf } from '#engine';
import { BrokenLog } from '#log';
import { isOfType, type TopicEntry, type View } from '#ledger';
import {
  basketRebalanced,
  IndexRecord,
  levelPublished,
  levelsTopic,
  publishDay,
  publishedStateAfter,
  step,
  type Published,
  type PublishedState,
} from '#indices';
import { expectSame, type Check, type CheckContext } from './check.js';
import type { WorkSplit } from './work-split.js';

/** Replays publications, each from the state that its predecessor published and the facts known at its position. */
export class PublicationReplay {
  /** Each index's state after the last day replayed, to save rebuilding it for the next. */
  private readonly publishedStates = new Map<string, PublishedState>();
  private readonly records = new LRUCache<string, IndexRecord>({ max: 16 });

  constructor(private readonly view: View) {}

  /** Throws `BrokenLog` unless the publication and its rebalances are exactly what replay gives. */
  check(published: Published): void {
    const { position, data } = published;
    const what = message('verify.the-publication', { index: data.index, date: data.date });
    if (data.inputsAt >= position) throw new BrokenLog(position, message('verify.inputs-from-later', { what }));
    const before = this.publishedStateBefore(published, what);
    const next = step(this.record(data.index, data.inputsAt), before.state, data.date, calculationOf(data.calculation));
    if (next.kind === 'blocked')
      throw new BrokenLog(position, message('verify.publication-blocked', { what, reasons: next.reasons }));
    if (next.kind === 'done' || next.date !== data.date)
      throw new BrokenLog(position, message('verify.not-next-day', { what }));

    const placement = { inputsAt: data.inputsAt, accept: data.accepted?.reason };
    const rebalances = data.sleeves.reduce((sum, { rebalance }) => sum + this.eventsOfDay(rebalance, published), 0);
    const day = publishDay(next.result, before, { ...placement, position: position - rebalances });
    expectSame(position, what, day.publication, data);
    for (const [at, expected] of day.effects.slice(0, -1).entries()) {
      const found = this.view.read(expected.type, position - rebalances + at);
      expectSame(
        found.position,
        message('verify.the-rebalance', { index: data.index, date: data.date }),
        expected.data,
        found.data,
      );
    }
    this.publishedStates.set(data.index, day.publishedState);
  }

  /**
   * Counts the rebalance events that one sleeve wrote for a publication's day, following the links back from `latest`.
   */
  private eventsOfDay(latest: number | null | undefined, { data, position }: Published): number {
    let count = 0;
    for (let at = latest ?? null, later = position; at !== null && at < later && at > data.inputsAt; count++) {
      const rebalance = this.view.read(basketRebalanced, at).data;
      if (rebalance.date !== data.date) break;
      [later, at] = [at, rebalance.previous];
    }
    return count;
  }

  private publishedStateBefore({ position, data }: Published, what: Message): PublishedState {
    const index = new IndexRecord(this.view.at(position - 1), data.index);
    const previous = index.lastPublished(addDays(data.date, -1));
    expectSame(position, message('verify.the-predecessor', { what }), previous?.position ?? null, data.previous);
    const last = this.publishedStates.get(data.index);
    return last && last.publication === previous?.position ? last : publishedStateAfter(index, previous);
  }

  private record(id: string, position: number): IndexRecord {
    const key = `${position} ${id}`;
    const record = this.records.get(key) ?? new IndexRecord(this.view.at(position), id);
    this.records.set(key, record);
    return record;
  }
}

/**
 * Checks that an ordinary close used every input recorded before it, and published a day after the index's last. Only a
 * decision may republish a day.
 */
function checkPlacement({ view, history }: CheckContext, { position, data, cause }: Published): void {
  if ('decision' in cause) return;
  const what = message('verify.the-publication', { index: data.index, date: data.date });
  expectSame(
    position,
    message('verify.the-input-position', { what }),
    history.writeAround(position).first - 1,
    data.inputsAt,
  );
  const { closedThrough } = new IndexRecord(view.at(position - 1), data.index);
  if (data.date <= closedThrough) throw new BrokenLog(position, message('verify.restated-without-decision', { what }));
}

/**
 * The publications, grouped by date. Replaying in order of date rather than position reads each day's prices once,
 * whatever the order in which the indices were closed.
 */
function daysOf({ view, indices }: CheckContext): TopicEntry[][] {
  const entries = indices.flatMap((id) => view.entries(levelsTopic(id)));
  entries.sort((a, b) => compareText(a.key, b.key) || a.position - b.position);
  return [...groupBy(entries, ({ key }) => key).values()];
}

function faultIn(context: CheckContext, replay: PublicationReplay, published: Published): BrokenLog | undefined {
  try {
    checkPlacement(context, published);
    replay.check(published);
    return undefined;
  } catch (error) {
    // Inputs that no command would have written, such as a price of zero, can break the arithmetic itself.
    const arithmetic = error instanceof RangeError || error instanceof SyntaxError;
    if (!arithmetic && !(error instanceof LedgerError && ['corrupt', 'not-found'].includes(error.kind))) throw error;
    return error instanceof BrokenLog
      ? error
      : new BrokenLog(published.position, message('verify.not-replayable', { error: textOfError(error) }));
  }
}

/** Replays and counts the publications of the days that `split` gives to this thread. */
export function checkPublications(split: WorkSplit): Check {
  function run(context: CheckContext): Record<string, number> {
    const { view, progress } = context;
    const days = daysOf(context);
    const replay = new PublicationReplay(view);
    const counts = { publications: 0, restated: 0 };
    let first: BrokenLog | undefined;
    for (const day of split.take(days)) {
      progress?.('Replaying', split.done, days.length);
      for (const { position } of day) {
        const event = view.history.event(position);
        if (!isOfType(event, levelPublished) || position > (first?.position ?? position)) continue;
        first = faultIn(context, replay, event) ?? first;
        counts.publications += 1;
        if ('decision' in event.cause) counts.restated += 1;
      }
    }
    if (first) throw first;
    return counts;
  }
  return { run };
}
