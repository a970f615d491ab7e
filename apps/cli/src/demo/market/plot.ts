import type { IsoDate } from '#basics';
import type { Dice } from './dice.js';
import type { Timeline } from './timeline.js';

/** The dates of the scripted events. All are business days after the base date. */
export interface Plot {
  readonly rally: IsoDate;
  readonly missingKofr: IsoDate;
  readonly buyBackSome: IsoDate;
  readonly buyBackMost: IsoDate;
  readonly downgrade: IsoDate;
  readonly graceEnds: IsoDate;
  readonly defaultDay: IsoDate;
  readonly paperShortage: IsoDate;
}

export function plotOf(timeline: Timeline, dice: Dice): Plot {
  const about = (fraction: number): IsoDate => timeline.day(timeline.partWay(fraction + dice.noise(0.015)));
  const graceEnds = timeline.monthStartNear(0.4);
  return {
    rally: about(0.12),
    missingKofr: about(0.3),
    buyBackSome: about(0.2),
    buyBackMost: about(0.5),
    downgrade: timeline.day(Math.max(2, graceEnds - dice.between(6, 12))),
    graceEnds: timeline.day(graceEnds),
    defaultDay: about(0.65),
    paperShortage: timeline.day(timeline.monthStartNear(0.8)),
  };
}
