import { tokenIssued, tokenRevoked } from './access/events.js';
import { basketRebalanced, indexDefined, levelPublished, levelWithdrawn } from './closing/events.js';
import {
  committees,
  committeeSeated,
  decisionClosed,
  decisionProposed,
  decisionVoted,
  effectProposed,
  quorums,
} from './decisions/events.js';
import { noticeIssued } from './decisions/notice-event.js';
import type { EventType, EventTypes } from './history/event-type.js';
import { ledgerCreated } from './history/ledger-created.js';
import { INTRADAY_EVENTS } from './intraday/events.js';
import { amounts, coverage, defaults, fixings, holidays, ratings, securities } from './market/kinds.js';
import { pricesRecorded } from './market/prices/prices-recorded.js';
import { importedLevels, RULINGS } from './market/rulings.js';
import { OUTBOX_EVENTS } from './outbox/events.js';

const TYPES: readonly EventType[] = [
  ledgerCreated,
  ...[coverage, holidays, fixings, securities, amounts, pricesRecorded, ratings, defaults, importedLevels],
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
