import { ledgerCreated, type EventType, type EventTypes } from '#ledger';
import {
  amounts,
  constituents,
  coverage,
  defaults,
  fixings,
  holidays,
  importedLevels,
  pricesRecorded,
  ratings,
  RULINGS,
  securities,
} from '#market';
import { basketRebalanced, indexDefined, levelPublished, levelWithdrawn, noticeIssued } from '#indices';
import { INTRADAY_EVENTS } from '#intraday';
import {
  committees,
  committeeSeated,
  decisionClosed,
  decisionProposed,
  decisionVoted,
  effectProposed,
  quorums,
  tokenIssued,
  tokenRevoked,
} from '#governance';
import { OUTBOX_EVENTS } from '#delivery';

const TYPES: readonly EventType[] = [
  ledgerCreated,
  ...[
    coverage,
    holidays,
    fixings,
    securities,
    amounts,
    pricesRecorded,
    ratings,
    defaults,
    importedLevels,
    constituents,
  ],
  ...RULINGS,
  ...[indexDefined, basketRebalanced, levelPublished, levelWithdrawn],
  ...[decisionProposed, effectProposed, decisionVoted, decisionClosed, noticeIssued],
  ...[committeeSeated, committees, quorums],
  ...[tokenIssued, tokenRevoked],
  ...INTRADAY_EVENTS,
  ...OUTBOX_EVENTS,
];

/** Every type of event that this version can read. */
export const EVENT_TYPES: EventTypes = new Map(TYPES.map((type) => [type.name, type]));
