import { z } from 'zod';
import * as audit from '#audit';
import type { LoggedHistory, View } from '#ledger';
import { envelopeSchema } from '#log';
import { field, json, out, query, table } from '../declaration/index.js';
import { factChangeShape } from '../schemas/fact-changes.js';
import { checkMayRead } from './secrets.js';

const PAGE_EVENTS = 50;

const entryShape = (): out.ShapeOf<audit.TrailEntry> => ({
  ...out.citationShape(),
  type: out.text,
  summary: out.text.describe('One line of English'),
  values: z
    .record(z.string(), z.union([z.string(), z.number(), z.boolean()]).optional())
    .describe('What the summary is made of'),
  changes: out.list(z.object({ ...factChangeShape(), reason: out.text.optional() })),
  more_changes: out.count.describe('How many changes were left out of a long list'),
});

/** Reads the trail a page at a time, and only as far as its reader goes. */
function* entriesOf(view: View, history: LoggedHistory, asked: audit.TrailQuery): Generator<audit.TrailEntry> {
  let { start } = asked;
  do {
    // A reader takes one entry more than a page, to learn whether there is another page.
    const page = audit.auditTrail(view, history, { ...asked, start, limit: PAGE_EVENTS + 1 });
    yield* page.entries;
    start = page.next;
  } while (start !== undefined);
}

export const auditTrail = query({
  name: 'auditTrail',
  summary: 'Who did what, when and why',
  right: 'trail',
  command: 'audit',
  route: 'GET /v1/events',
  input: () => ({
    index: field.name.optional().describe('Events that name an index, and inputs that it can read'),
    id: field.name.optional().describe('Events about a security, an issuer or a series'),
    actor: field.name.optional().describe('Events that this actor recorded'),
    type: field.names.describe('Types of event, or their first words, with commas between'),
    from: field.moment.optional().describe('Recorded at or after a time, or on or after a date'),
    to: field.moment.optional().describe('Recorded at or before a time, or on or before a date'),
    exceptions: field.flag.describe('Only values that were replaced, voided or disregarded'),
    order: z.enum(['newest', 'oldest']).default('newest').describe('Which come first'),
    start: field.position.optional().describe('The position that the list starts at'),
  }),
  output: table<audit.TrailEntry>(() => z.object(entryShape()), {
    columns: audit.TRAIL_COLUMNS,
    csvRow: audit.trailRow,
    pageRows: PAGE_EVENTS,
  }),
  handle({ type, ...filters }, { view, history }) {
    const asked = { ...filters, types: type?.flatMap((types) => types.split(',')) };
    return { rows: { [Symbol.iterator]: () => entriesOf(view, history, asked) } };
  },
});

export const event = query({
  name: 'event',
  summary: 'One event in full',
  right: 'trail',
  command: 'event',
  route: 'GET /v1/events/:position',
  args: ['position'],
  input: () => ({ position: field.position.describe('From 1') }),
  output: json<{ readonly entry: audit.EventDetail }>(() =>
    z.object({
      entry: z.object({
        ...entryShape(),
        hash: out.hash,
        write: z.object({ first: out.position, last: out.position }).describe('The write that it is part of'),
        event: z.object(envelopeSchema.shape).describe('As it is stored'),
      }),
    }),
  ),
  handle({ position }, { view, history, caller }) {
    const entry = audit.showEvent(view, history, position);
    checkMayRead(caller, entry.event);
    return { entry };
  },
});
