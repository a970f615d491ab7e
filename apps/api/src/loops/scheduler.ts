import {
  addDays,
  clockTimeOf,
  groupBy,
  seoulDate,
  seoulTime,
  seoulTimeAt,
  type IsoDate,
  type SeoulTime,
} from '#basics';
import type { View } from '#ledger';
import { closeIndices, IndexRecord, type CloseReport, type CloseRequest } from '#indices';
import { SERVICE_ACTOR } from '#governance';
import type { Node } from '../node.js';
import { job } from '../work/job.js';

export const closeDue = job('close-due', (request: CloseRequest, { ledger }) =>
  closeIndices(ledger, SERVICE_ACTOR, request),
);

export interface Due {
  readonly index: string;
  /** The last date whose closing time has passed. */
  readonly through: IsoDate;
  /** When the next close is due. Undefined once the index has ended, or where its calendar does. */
  readonly dueAt?: SeoulTime;
  readonly overdue: boolean;
}

function dueOf(index: IndexRecord, now: number): Due {
  const today = seoulDate(now);
  const through = clockTimeOf(seoulTime(now)) >= index.bookOn(today).close_time ? today : addDays(today, -1);
  const known = { index: index.id, through };
  const { closedThrough } = index;
  try {
    const next = index.nextDay(closedThrough);
    if (next === undefined) return { ...known, overdue: false };
    return { ...known, dueAt: seoulTimeAt(next, index.bookOn(next).close_time), overdue: next <= through };
  } catch {
    // Its calendar has run out. The close will say so, and how to mend it.
    return { ...known, overdue: closedThrough < through };
  }
}

export const duesOf = (view: View, now: number): Due[] => IndexRecord.list(view).map((index) => dueOf(index, now));

/**
 * Closes each index once its time has passed. It keeps nothing that matters: what is due follows from the log and the
 * clock, and of several nodes that close the same day, all but one find it published.
 */
export class Scheduler {
  /** A close that was stopped is tried again only when the log or the day has moved. */
  private tried = '';
  /** What was last logged for each index. */
  private readonly stops = new Map<string, string>();

  constructor(private readonly node: Node) {}

  async round(): Promise<void> {
    const { follower, workers, settings } = this.node;
    const { position } = follower;
    const overdue = (await follower.read((view) => duesOf(view, settings.clock()))).filter((due) => due.overdue);
    const attempt = JSON.stringify([position, overdue]);
    if (attempt === this.tried) return;
    for (const [through, dues] of groupBy(overdue, (due) => due.through)) {
      const report = await workers.run('writes', closeDue, { through, indices: dues.map(({ index }) => index) });
      for (const close of report.indices) this.note(close);
    }
    this.tried = attempt;
  }

  private note({ index, days, closed_through, stop }: CloseReport['indices'][number]): void {
    if (days > 0) this.node.log('info', 'closed', { index, days, closed_through });
    const why = JSON.stringify(stop ?? null);
    if (stop && this.stops.get(index) !== why) this.node.log('warn', 'close stopped', { index, ...stop });
    this.stops.set(index, why);
  }
}
