import type { Recorded, View } from '#ledger';
import { indexIds, noticeIssued, type Notice } from '#indices';
import { readable, type ReadableNotice } from '../decisions/notice-text.js';
import { seesIndex, type Caller } from './rights.js';

export const visibleIndices = (view: View, caller: Caller): string[] =>
  indexIds(view).filter((index) => seesIndex(caller, index));

/**
 * The part of a notice that concerns the caller's indices. The reason is withheld from a limited token, because it is
 * free text that may name other indices or a price.
 */
export function visibleNotice(view: View, caller: Caller, event: Recorded<Notice>): ReadableNotice | undefined {
  if (caller.limits === undefined) return readable(view, event);
  const { subject, ...notice } = event.data;
  const indices = notice.indices.filter((index) => seesIndex(caller, index));
  if (indices.length === 0) return undefined;
  const narrowed =
    subject.kind === 'restatement'
      ? { ...subject, restated: subject.restated.filter(({ index }) => indices.includes(index)) }
      : subject;
  const withheld = { reason: "ask the index's administrator", reasonKo: '지수 산출기관에 문의' };
  return readable(view, { ...event, data: { ...notice, ...withheld, indices, subject: narrowed } });
}

export const visibleNotices = (view: View, caller: Caller): ReadableNotice[] =>
  view.all(noticeIssued).flatMap((event) => visibleNotice(view, caller, event) ?? []);
