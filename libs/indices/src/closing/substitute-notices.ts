import { compareText, required } from '#basics';
import { calculationOf, sleevesOf, type Fallback } from '#engine';
import type { View } from '#ledger';
import { suspensions } from '#market';
import type { Publication } from './events.js';
import { IndexRecord } from './index-record.js';
import { noticeIssued, type NoticeSubject, type UnnumberedNotice } from './notice-event.js';

type SubstituteUsed = Extract<NoticeSubject, { readonly kind: 'substitute-used' }>;

export const usesSubstitute = ({ fallbacks }: Publication): boolean =>
  fallbacks?.some(({ kind }) => kind === 'substitute-rate') ?? false;

/** What has been announced for an index during one suspension, in order of the fixing date that each starts on. */
export function substitutesAnnounced(
  notices: readonly UnnumberedNotice[],
  indices: readonly string[],
  suspension: { readonly series: string; readonly from: string },
): SubstituteUsed[] {
  return notices
    .filter((notice) => notice.indices.some((index) => indices.includes(index)))
    .flatMap(({ subject }) => (subject.kind === 'substitute-used' ? [subject] : []))
    .filter(({ series, suspended }) => series === suspension.series && suspended === suspension.from)
    .sort((a, b) => compareText(a.from, b.from));
}

function noticeOf(
  view: View,
  { index, date }: Publication,
  { id: series, date: from, usedSeries: substitute = '' }: Fallback,
  earlier: readonly UnnumberedNotice[],
): UnnumberedNotice | undefined {
  const table = suspensions.table(view);
  const row = table.last(series, from, view.position, ({ to = from }) => from <= to)?.row;
  if (row === undefined) return undefined;
  const replaces = substitutesAnnounced(earlier, [index], row).findLast((used) => used.from <= from)?.substitute;
  if (replaces === substitute) return undefined;
  // The reason for a substitute is that of the decision which declared the suspension, not of one that later ended it.
  const declared = required(
    table.history(series).find((version) => version.row.from === row.from),
    'its declaration',
  );
  const { cause } = view.history.event(declared.position);
  const addsSpread = sleevesOf(new IndexRecord(view, index).bookOn(date))
    .flatMap(({ method }) => (method.kind === 'rate' && method.series === series ? method.substitutes : []))
    .some((option) => option.series === substitute && option.add_spread);
  const spread = addsSpread ? row.spread : undefined;
  const subject = {
    kind: 'substitute-used',
    series,
    suspended: row.from,
    from,
    to: row.to,
    substitute,
    spread,
    replaces,
  } as const;
  return { decision: 'decision' in cause ? cause.decision : '', indices: [index], subject };
}

/**
 * The notices that name the substitute rate in use, one each time that it changes. The suspension's own notice can only
 * list the candidates, because which one is available is not known until each close. `view` is the view that the
 * publications were worked out from.
 */
export function substituteNotices(view: View, publications: readonly Publication[]): UnnumberedNotice[] {
  const substituting = publications.filter(
    (publication) => usesSubstitute(publication) && calculationOf(publication.calculation).announcesSubstitutes,
  );
  if (substituting.length === 0) return [];
  const notices: UnnumberedNotice[] = view.all(noticeIssued).map(({ data }) => data);
  const issued = notices.length;
  for (const publication of substituting) {
    for (const fallback of publication.fallbacks ?? []) {
      const notice = fallback.kind === 'substitute-rate' ? noticeOf(view, publication, fallback, notices) : undefined;
      if (notice) notices.push(notice);
    }
  }
  return notices.slice(issued);
}
