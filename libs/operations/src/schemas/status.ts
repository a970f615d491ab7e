import { z } from 'zod';
import type { IndexStatus } from '#indices';
import { date, figure, text, texts, type ShapeOf } from './values.js';

export const statusShape = (): ShapeOf<IndexStatus> => ({
  index: text,
  closed_through: date,
  level: figure,
  next_close: date.optional(),
  state: z.enum(['ready', 'waiting', 'held', 'ended']),
  lacks: texts.describe('Why the next close cannot be published yet'),
  note: text.optional().describe('Given if the built-in rule book of this id is not the one that the ledger has'),
});
