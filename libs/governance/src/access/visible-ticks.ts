import type { Gap, TickRow } from '#intraday';
import { seesFund, seesIndex, type Caller } from './rights.js';

export const seesTick = (caller: Caller, kind: Gap['kind'], id: string): boolean =>
  kind === 'index' ? seesIndex(caller, id) : seesFund(caller, id);

/** Why an index has a gap may name a vendor's figures. A fund's names only its own holdings. */
export const visibleTick = ({ limits }: Caller, row: TickRow): TickRow =>
  limits && row.kind === 'index' ? { ...row, why: undefined } : row;
