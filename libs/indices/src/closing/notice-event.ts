import { z } from 'zod';
import { dateSchema, decimalSchema, nameSchema, reasonSchema } from '#basics';
import { effect, onlyAdditions, typeTopic, type Effect, type EventType, type View } from '#ledger';

/** Levels here are rounded for display, and keep their trailing zeros. */
const restatedDaySchema = z.strictObject({ date: dateSchema, old: z.string().optional(), new: z.string().optional() });

const restatedIndexSchema = z.strictObject({
  index: z.string(),
  from: dateSchema,
  to: dateSchema,
  days: z.int(),
  largestBp: decimalSchema,
  /** Every day of a short period. For a long one: the first day, the day with the largest change, and the last day. */
  levels: z.array(restatedDaySchema),
});

const period = { from: dateSchema, to: dateSchema.optional() };

const subjectSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('restatement'), restated: z.array(restatedIndexSchema) }),
  z.strictObject({
    kind: z.literal('substitute-on'),
    series: nameSchema,
    ...period,
    substitutes: z.array(z.strictObject({ series: nameSchema, spread: decimalSchema.optional() })),
  }),
  z.strictObject({
    kind: z.literal('substitute-off'),
    series: nameSchema,
    from: dateSchema,
    to: dateSchema,
    substitutes: z.array(nameSchema),
  }),
  z.strictObject({
    kind: z.literal('substitute-used'),
    series: nameSchema,
    /** The first date of the suspension. `from` is the first fixing date that this substitute stood in for. */
    suspended: dateSchema,
    ...period,
    substitute: nameSchema,
    spread: decimalSchema.optional(),
    /** The substitute that was used until then. */
    replaces: nameSchema.optional(),
  }),
  z.strictObject({ kind: z.literal('method-change'), effective: dateSchema, fields: z.array(z.string()) }),
  z.strictObject({ kind: z.enum(['removal', 'inclusion']), id: nameSchema, ...period }),
  z.strictObject({ kind: z.literal('index-ending'), lastDay: dateSchema }),
  z.strictObject({ kind: z.literal('reversal'), reverses: z.string() }),
]);
export type NoticeSubject = z.infer<typeof subjectSchema>;

const noticeSchema = z.strictObject({
  id: z.string(),
  decision: z.string(),
  indices: z.array(z.string()),
  /** Left out of a notice that a close issues, whose reason is that of the decision. */
  reason: reasonSchema.optional(),
  reasonKo: reasonSchema.optional(),
  subject: subjectSchema,
});
export type Notice = z.infer<typeof noticeSchema>;

/** A public notice, stored as data. Its Korean and English texts are made from the data when it is read. */
export const noticeIssued: EventType<Notice> = {
  name: 'notice-issued',
  version: 2,
  upcasts: onlyAdditions(2),
  schema: noticeSchema,
  tags: () => [],
};

export type UnnumberedNotice = Omit<Notice, 'id'>;

/** The events that issue these notices, numbered after those already in the log. */
export function numberedNotices(view: View, notices: readonly UnnumberedNotice[]): Effect[] {
  const issued = notices.length > 0 ? view.entries(typeTopic(noticeIssued.name)).length : 0;
  return notices.map((notice, at) => effect(noticeIssued, { id: `N-${issued + at + 1}`, ...notice }));
}
