import { z } from 'zod';
import type { EventType } from './event-type.js';
import type { View } from './view.js';

const schema = z.strictObject({ id: z.uuid(), synthetic: z.literal(true).optional() });

/** The first event. `synthetic` marks a ledger of generated data. */
export const ledgerCreated: EventType<z.infer<typeof schema>> = {
  name: 'ledger-created',
  version: 1,
  schema,
  tags: () => [],
};

export const ledgerIdOf = (view: View): string => view.read(ledgerCreated, 1).data.id;
export const isSynthetic = (view: View): boolean => view.read(ledgerCreated, 1).data.synthetic === true;
