import { daysBetween, message, type IsoDate, type Message } from '#basics';
import type { Effect, FactKind, FactsData, Revision } from '#ledger';
import { amendments, endings, overrides, recalculations } from '#market';

const NOTICE_DAYS = 20;
const NEVER_FORWARD = new Set([amendments, endings, overrides, recalculations].map(({ name }) => name));

export function revisionsIn<Row extends object>(effects: readonly Effect[], kind: FactKind<Row>): Revision<Row>[] {
  return effects.flatMap(({ type, data }) => (type.name === kind.name ? kind.revisionsOf(data as FactsData<Row>) : []));
}

/**
 * Whether the effects amend, end, override or recalculate an index. These do not correct an input, so the treatment
 * `forward` is not allowed: any published day that they alter must be restated.
 */
export const mustRestate = (effects: readonly Effect[]): boolean =>
  effects.some(({ type }) => NEVER_FORWARD.has(type.name));

/**
 * Warns if an amendment takes effect in fewer than `NOTICE_DAYS` days. The index's users learn of it only on approval,
 * so this is checked again at each vote to approve.
 */
export function shortNotice(effects: readonly Effect[], today: IsoDate): Message[] {
  return revisionsIn(effects, amendments).flatMap(({ row, retired }) => {
    const days = Math.max(0, daysBetween(today, (row ?? retired)?.effective ?? today));
    const warning = message('proposal.short-notice', { days, least: NOTICE_DAYS });
    return days < NOTICE_DAYS ? [warning] : [];
  });
}
