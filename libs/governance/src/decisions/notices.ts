import { addDays, shown } from '#basics';
import { sleevesOf, type RateMethod } from '#engine';
import { changedFields, type Effect, type FactKind, type Revision, type View } from '#ledger';
import { amendments, endings, memberships, suspensions, type SuspensionRow } from '#market';
import { IndexRecord, noticeIssued, numberedNotices, type NoticeSubject, type UnnumberedNotice } from '#indices';
import { revisionsIn } from './effects.js';
import type { Proposal } from './events.js';
import type { IndexImpact } from './impact.js';

type Announcement = { readonly indices: string[]; readonly subject: NoticeSubject };

const DAYS_LISTED = 31;

function restatement(indices: readonly IndexImpact[]): Announcement {
  const restated = indices.map(({ index, days, decimals, largest_bp: largestBp }) => {
    const largest = days.find((day) => day.difference_bp === largestBp);
    const listed = days.filter(
      (day, at) => days.length <= DAYS_LISTED || at === 0 || at === days.length - 1 || day === largest,
    );
    const levels = listed.map((day) => ({
      date: day.date,
      old: day.old && shown(day.old, decimals),
      new: day.new && shown(day.new, decimals),
    }));
    return { index, from: days[0]?.date ?? '', to: days.at(-1)?.date ?? '', days: days.length, largestBp, levels };
  });
  return { indices: indices.map(({ index }) => index), subject: { kind: 'restatement', restated } };
}

/** The indices that would switch to a substitute for a series, and their methods. */
export function substitutingFor(view: View, series: string): { readonly index: string; readonly method: RateMethod }[] {
  return IndexRecord.list(view).flatMap(({ id, books }) =>
    books
      .flatMap(sleevesOf)
      .flatMap(({ method }) =>
        method.kind === 'rate' && method.series === series && method.substitutes.length > 0
          ? [{ index: id, method }]
          : [],
      ),
  );
}

function switches(view: View, { row, retired }: Revision<SuspensionRow>): Announcement[] {
  if (row === undefined) return [];
  const { series, from, to, spread } = row;
  const users = substitutingFor(view, series);
  const indices = [...new Set(users.map(({ index }) => index))];
  const all = new Map(
    users.flatMap(({ method }) => method.substitutes).map((substitute) => [substitute.series, substitute.add_spread]),
  );
  const substitutes = [...all].map(([name, adds]) => ({ series: name, spread: adds ? spread : undefined }));
  const begins = retired === undefined || retired.spread !== spread || to === undefined;
  return [
    ...(begins ? [{ indices, subject: { kind: 'substitute-on', series, from, to, substitutes } } as const] : []),
    ...(to !== undefined && to !== retired?.to
      ? [{ indices, subject: { kind: 'substitute-off' as const, series, from, to, substitutes: [...all.keys()] } }]
      : []),
  ];
}

function rulings(view: View, effects: readonly Effect[]): Announcement[] {
  const added = <Row extends object>(kind: FactKind<Row>): Row[] =>
    revisionsIn(effects, kind).flatMap(({ row }) => row ?? []);
  return [
    ...revisionsIn(effects, suspensions).flatMap((revision) => switches(view, revision)),
    ...added(amendments).map(({ index, effective, rulebook }): Announcement => {
      const fields = changedFields(new IndexRecord(view, index).bookOn(addDays(effective, -1)), rulebook).map(
        ({ path }) => path,
      );
      return { indices: [index], subject: { kind: 'method-change', effective, fields } };
    }),
    ...added(memberships).map(({ index, id, direction, from, to }): Announcement => ({
      indices: [index],
      subject: { kind: direction === 'out' ? 'removal' : 'inclusion', id, from, to },
    })),
    ...added(endings).map(({ index, last_day }): Announcement => ({
      indices: [index],
      subject: { kind: 'index-ending', lastDay: last_day },
    })),
  ];
}

/** A reversal gets a notice only if the reversed decision had one. */
function reversal(view: View, reverses: string): Announcement[] {
  const earlier = view.all(noticeIssued).filter(({ data }) => data.decision === reverses);
  const indices = [...new Set(earlier.flatMap(({ data }) => data.indices))];
  return earlier.length > 0 ? [{ indices, subject: { kind: 'reversal', reverses } }] : [];
}

/**
 * The public notices that an approval issues. `view` is the ledger before the approval. `substitutes` are the notices
 * of substitute rates that the restated days use.
 */
export function noticesOf(
  view: View,
  proposal: Proposal,
  effects: readonly Effect[],
  restated: readonly IndexImpact[],
  substitutes: readonly UnnumberedNotice[],
): Effect[] {
  const { id: decision, reason, reasonKo, reverses } = proposal;
  const grounds = { decision, reason, reasonKo };
  const announcements = [...(reverses === undefined ? [] : reversal(view, reverses)), ...rulings(view, effects)];
  return numberedNotices(view, [
    ...announcements.map((announcement) => ({ ...grounds, ...announcement })),
    ...substitutes,
    ...(restated.length > 0 ? [{ ...grounds, ...restatement(restated) }] : []),
  ]);
}
