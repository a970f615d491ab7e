import type { Gap, TickRow } from '#intraday';
import { seesFund, seesIndex, type Caller } from './rights.js';

export const seesTick = (caller: Caller, kind: Gap['kind'], id: string): boolean =>
  kind === 'index' ? seesIndex(caller, id) : seesFund(caller, id);

/**
 * Hides the reason for an index's gap from a limited token, because it may quote a vendor's figures. A fund's reason
 * names only its own holdings, and is kept.
 */
export const visibleTick = ({ limits }: Caller, row: TickRow): TickRow =>
  limits && row.kind === 'index' ? { ...row, why: undefined } : row;
