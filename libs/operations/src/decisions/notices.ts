import { z } from 'zod';
import { LANGUAGES, LedgerError, message } from '#basics';
import { visibleNotices, type ReadableNotice } from '#governance';
import { IndexRecord } from '#indices';
import { field, json, out, query, table } from '../declaration/index.js';
import { omit } from '../declaration/omit.js';

const KINDS = [
  ...(['restatement', 'substitute-on', 'substitute-used', 'substitute-off', 'method-change'] as const),
  ...(['inclusion', 'removal', 'index-ending', 'reversal'] as const),
] as const;

function noticeShape(): out.ShapeOf<Omit<ReadableNotice, 'position' | 'reason' | 'reason_ko'>> {
  const words = z.object({ title: out.text, body: out.text });
  return {
    id: out.text,
    issued_at: out.time,
    decision: out.text,
    indices: z.array(out.text),
    subject: z.looseObject({ kind: z.enum(KINDS) }).describe('The facts of the notice, which depend on its kind'),
    en: words,
    ko: words,
  };
}

export const notices = query({
  name: 'notices',
  summary: 'The public notices that decisions have issued. JSON has each in both languages',
  right: 'published',
  command: 'notices',
  route: 'GET /v1/notices',
  input: () => ({
    index: field.name.optional().describe('Only those about this index'),
    language: z.enum(LANGUAGES).default('en').describe('Of `title` and `body`'),
  }),
  output: table(() => z.object({ ...noticeShape(), kind: z.enum(KINDS), title: out.text, body: out.text }), {
    columns: ['id', 'issued_at', 'kind', 'decision', 'indices', 'title', 'body'],
  }),
  pool: 'event-loop',
  handle({ index, language }, { view, caller }) {
    // This refuses an unknown id, which would otherwise look like an index that has had no notice.
    const about = index === undefined ? undefined : new IndexRecord(view, index).id;
    const found = visibleNotices(view, caller).filter(({ indices }) => !about || indices.includes(about));
    return {
      rows: found.map((one) => ({
        ...omit(one, 'position', 'reason', 'reason_ko'),
        ...one[language],
        kind: one.subject.kind,
      })),
    };
  },
});

export const notice = query({
  name: 'notice',
  summary: 'One notice, in both languages',
  right: 'published',
  route: 'GET /v1/notices/:id',
  args: ['id'],
  input: () => ({ id: field.name.describe('Such as N-1') }),
  output: json(() =>
    z.object({ ...noticeShape(), reason: out.text, reason_ko: out.text.optional(), issued_at_position: out.position }),
  ),
  pool: 'event-loop',
  handle({ id }, { view, caller }) {
    const found = visibleNotices(view, caller).find((one) => one.id === id.toUpperCase());
    if (found === undefined) throw new LedgerError('not-found', message('notice.not-visible', { id }));
    const { position: issued_at_position, ...rest } = found;
    return { ...rest, issued_at_position };
  },
});
