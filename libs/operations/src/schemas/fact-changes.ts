import { z } from 'zod';
import type { FactChange } from '#audit';
import { anyFields, list, text, type ShapeOf } from './values.js';

export const factChangeShape = (): ShapeOf<FactChange> => ({
  kind: text.describe('As an import names it: prices, fixings, and so on'),
  change: z.enum(['added', 'replaced', 'voided', 'disregarded']),
  before: anyFields.optional(),
  after: anyFields.optional(),
  differences: list(z.object({ column: text, before: text, after: text })).optional(),
  text,
});
