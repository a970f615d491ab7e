import type { IsoDate } from '#basics';
import type { Effect, EventType } from '../history/event-type.js';
import type { View } from '../history/view.js';

/** The inputs that an index reads, under any of the rule books that it has had. */
export interface RequiredInputs {
  readonly index: string;
  readonly series: Pick<ReadonlySet<string>, 'has'>;
  readonly calendars: Pick<ReadonlySet<string>, 'has'>;
  readonly hasBaskets: boolean;
  /** Holds this index's own id if any of its baskets takes its members from imported lists, and is otherwise empty. */
  readonly suppliedIndices: Pick<ReadonlySet<string>, 'has'>;
  /** Its last published day. */
  readonly closedThrough: IsoDate;
}

/** The part of an event that could alter an index's published days. */
export interface AffectingPart<Data> {
  /** No close before this date can be affected. */
  readonly from: IsoDate;
  /** The event's data, without the rows that affect only days not yet published. */
  readonly data: Data;
}

/** An event that figures are calculated from, and that a decision can therefore correct or reverse. */
export interface InputType<Data extends object = object> extends EventType<Data> {
  /** The part of the event that might alter an index's published days, if any. */
  affectingPart(data: Data, requiredInputs: RequiredInputs): AffectingPart<Data> | undefined;
  /** The data of an event that would undo this one, by restoring the values that `view` has. */
  undo(view: View, data: Data): Data;
  /** One line for each fact that it adds, changes or voids, given the view before it. */
  describe(view: View, data: Data): string[];
}

export function isInput(candidate: Effect): candidate is Effect & { readonly type: InputType } {
  return 'affectingPart' in candidate.type;
}
