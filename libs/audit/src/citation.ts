import type { SeoulTime } from '#basics';
import { timeOf, type Recorded, type View } from '#ledger';
import { decisionOf } from '#governance';

/** Where an event is in the log, who recorded it, and why. */
export type Citation = {
  readonly position: number;
  readonly recorded_at: SeoulTime;
  readonly actor: string;
  /** The file that was imported or proposed to the committee, and that file's SHA-256. */
  readonly file?: string;
  readonly sha256?: string;
  readonly decision?: string;
  readonly command?: string;
};

export function citationOf(view: View, { position, recordedAt, actor, cause }: Recorded): Citation {
  const proposed = 'decision' in cause ? decisionOf(view, cause.decision).proposal.cause : undefined;
  const file = proposed && 'file' in proposed ? proposed : undefined;
  return { position, recorded_at: timeOf({ recordedAt }), actor, ...file, ...cause };
}
