import { counted, LedgerError, listed, message, seoulDate, shown } from '#basics';
import { timeOf, type Recorded, type View } from '#ledger';
import { IndexRecord, noticeIssued, substitutesAnnounced, type Notice, type NoticeSubject } from '#indices';
import { decisionOf } from './decision.js';

export const LANGUAGES = ['en', 'ko'] as const;
export type Language = (typeof LANGUAGES)[number];

export interface NoticeText {
  readonly title: string;
  /** Plain text, a paragraph or a figure on each line. */
  readonly body: string;
}

export interface ReadableNotice
  extends Omit<Notice, 'reason' | 'reasonKo' | 'subject'>, Readonly<Record<Language, NoticeText>> {
  readonly reason: string;
  readonly reason_ko?: string;
  readonly subject: ReturnType<typeof shownSubject>;
  readonly position: number;
  readonly issued_at: string;
}

/** Renames a stored subject's fields from camel case to the snake case that operations return. */
function shownSubject(subject: NoticeSubject): {
  readonly kind: NoticeSubject['kind'];
  readonly [field: string]: unknown;
} {
  if (subject.kind === 'index-ending') return { kind: subject.kind, last_day: subject.lastDay };
  if (subject.kind !== 'restatement') return subject;
  return {
    ...subject,
    restated: subject.restated.map(({ largestBp, ...rest }) => ({ ...rest, largest_bp: largestBp })),
  };
}

type Writer = (
  subject: NoticeSubject,
  nameOf: (index: string) => string,
  names: string,
) => [title: string, ...lines: string[]];

const withSpread = ({ series, spread }: { readonly series: string; readonly spread?: string }): string =>
  spread === undefined ? series : `${series} ${spread.startsWith('-') ? '' : '+'}${spread}%p`;

const english: Writer = (subject, nameOf, names) => {
  const period = (from: string, to?: string): string =>
    to ? `from ${from} to ${to}` : `from ${from} until further notice`;
  switch (subject.kind) {
    case 'restatement':
      return [
        `Restatement of ${names}`,
        ...subject.restated.flatMap(({ index, from, to, days, largestBp, levels }) => [
          `${nameOf(index)} is restated ${period(from, to)} (${counted(days, 'day')}). The largest change is ${shown(largestBp, 4)} bp.`,
          ...levels.map((day) => `  ${day.date}: ${day.old ?? 'not published'} → ${day.new ?? 'withdrawn'}`),
        ]),
      ];
    case 'substitute-on':
      return [
        `Switch to a substitute rate for ${subject.series}`,
        `${subject.series} is suspended ${period(subject.from, subject.to)}.`,
        `Meanwhile ${names} uses the first of these that is available: ${subject.substitutes.map(withSpread).join(', ')}.`,
      ];
    case 'substitute-used':
      return [
        `${subject.replaces ? 'Change of substitute rate' : 'Substitute rate in use'} for ${subject.series}`,
        `${subject.series} is suspended ${period(subject.suspended, subject.to)}.`,
        `From its fixing of ${subject.from}, ${names} uses ${withSpread({ ...subject, series: subject.substitute })} in its place` +
          `${subject.replaces ? `, and no longer ${subject.replaces}` : ''}.`,
      ];
    case 'substitute-off':
      return [
        `Return to ${subject.series}`,
        `${subject.series} was suspended ${period(subject.from, subject.to)}, with ${subject.substitutes.join(' or ')} as its substitute.`,
        `For later fixing dates ${names} uses ${subject.series} again.`,
      ];
    case 'method-change':
      return [
        `Change of method for ${names}`,
        `The rule book changes from ${subject.effective}, in: ${subject.fields.join(', ')}.`,
      ];
    case 'removal':
      return [`Extraordinary removal from ${names}`, `${subject.id} is removed ${period(subject.from, subject.to)}.`];
    case 'inclusion':
      return [`Extraordinary inclusion in ${names}`, `${subject.id} is included ${period(subject.from, subject.to)}.`];
    case 'index-ending':
      return [`End of ${names}`, `Its last day is ${subject.lastDay}.`];
    case 'reversal':
      return [
        `Reversal of decision ${subject.reverses}`,
        `Decision ${subject.reverses}, which concerned ${names}, is reversed.`,
      ];
  }
};

const korean: Writer = (subject, nameOf, names) => {
  const period = (from: string, to?: string): string => `${from} ~ ${to ?? '별도 공지 시까지'}`;
  switch (subject.kind) {
    case 'restatement':
      return [
        `지수 정정 공지: ${names}`,
        ...subject.restated.flatMap(({ index, from, to, days, largestBp, levels }) => [
          `${nameOf(index)}의 지수값을 정정합니다. 기간: ${period(from, to)} (${days}영업일), 최대 변동: ${shown(largestBp, 4)}bp`,
          ...levels.map((day) => `  ${day.date}: ${day.old ?? '미공표'} → ${day.new ?? '공표 철회'}`),
        ]),
      ];
    case 'substitute-on':
      return [
        `대체금리 전환 공지: ${subject.series}`,
        `${subject.series} 산출이 중단되어 ${names}에 대체금리를 적용합니다. 기간: ${period(subject.from, subject.to)}`,
        `대체금리(적용 순서): ${subject.substitutes.map(withSpread).join(', ')}`,
      ];
    case 'substitute-used':
      return [
        `대체금리 ${subject.replaces ? '변경' : '적용'} 공지: ${subject.series}`,
        `${subject.series} 산출 중단 기간: ${period(subject.suspended, subject.to)}`,
        `${subject.from} 고시분부터 ${names}에 적용하는 대체금리: ${withSpread({ ...subject, series: subject.substitute })}` +
          `${subject.replaces ? ` (종전: ${subject.replaces})` : ''}`,
      ];
    case 'substitute-off':
      return [
        `재전환 공지: ${subject.series}`,
        `${subject.series} 산출이 재개되어 ${names}에 다시 적용합니다. 중단 기간: ${period(subject.from, subject.to)}`,
        `중단 기간의 대체금리(적용 순서): ${subject.substitutes.join(', ')}`,
      ];
    case 'method-change':
      return [
        `산출방법 변경 공지: ${names}`,
        `${subject.effective}부터 지수 방법론을 변경합니다. 변경 항목: ${subject.fields.join(', ')}`,
      ];
    case 'removal':
      return [`특별 편출 공지: ${names}`, `${subject.id} 종목을 편출합니다. 기간: ${period(subject.from, subject.to)}`];
    case 'inclusion':
      return [`특별 편입 공지: ${names}`, `${subject.id} 종목을 편입합니다. 기간: ${period(subject.from, subject.to)}`];
    case 'index-ending':
      return [`산출 종료 공지: ${names}`, `최종 산출일은 ${subject.lastDay}입니다.`];
    case 'reversal':
      return [
        `결의 취소 공지: ${subject.reverses}`,
        `${names}에 관한 지수위원회 결의 ${subject.reverses}의 효력을 취소합니다.`,
      ];
  }
};

/**
 * In a notice that ends a suspension, replaces the list of possible substitutes with those that were really used, if
 * closes announced any.
 */
function withSubstitutesUsed(view: View, { subject, indices }: Notice): NoticeSubject {
  if (subject.kind !== 'substitute-off') return subject;
  const announced = substitutesAnnounced(
    view.all(noticeIssued).map(({ data }) => data),
    indices,
    subject,
  );
  const used = announced.filter(({ from }) => from <= subject.to).map(({ substitute }) => substitute);
  return used.length > 0 ? { ...subject, substitutes: [...new Set(used)] } : subject;
}

/**
 * Writes a notice in English and Korean. It uses the indices' names as they were when the notice was issued, so its
 * text never changes.
 */
export function readable(view: View, { data, position, recordedAt }: Recorded<Notice>): ReadableNotice {
  const bookOf = (id: string): IndexRecord['books'][number] =>
    new IndexRecord(view.at(position), id).bookOn(seoulDate(Date.parse(recordedAt)));
  const subject = withSubstitutesUsed(view.at(position), data);
  const { reason, reasonKo } =
    data.reason === undefined ? decisionOf(view, data.decision).proposal.data : { ...data, reason: data.reason };
  const write = (
    writer: Writer,
    nameOf: (id: string) => string,
    join: (names: string[]) => string,
    ...closing: string[]
  ): NoticeText => {
    const [title, ...lines] = writer(subject, nameOf, join(data.indices.map(nameOf)));
    return { title, body: [...lines, ...closing].join('\n') };
  };
  const { decision, id, indices } = data;
  return {
    decision,
    id,
    indices,
    reason,
    reason_ko: reasonKo,
    subject: shownSubject(subject),
    position,
    issued_at: timeOf({ recordedAt }),
    en: write(
      english,
      (id) => bookOf(id).name,
      (names) => listed(names, 50),
      `Reason: ${reason}`,
      `Index committee decision ${data.decision}.`,
    ),
    ko: write(
      korean,
      (id) => bookOf(id).name_ko ?? bookOf(id).name,
      (names) => names.join(', '),
      `사유: ${reasonKo ?? reason}`,
      `근거: 지수위원회 결의 ${data.decision}`,
    ),
  };
}

export function notices(
  view: View,
  filter: { readonly index?: string; readonly decision?: string } = {},
): ReadableNotice[] {
  const { decision } = filter;
  // `IndexRecord` throws for an unknown id. Otherwise a misspelt id would look like an index with no notices.
  const index = filter.index === undefined ? undefined : new IndexRecord(view, filter.index).id;
  return view
    .all(noticeIssued)
    .filter(
      ({ data }) =>
        (index === undefined || data.indices.includes(index)) && (decision ?? data.decision) === data.decision,
    )
    .map((event) => readable(view, event));
}

export function notice(view: View, id: string): ReadableNotice {
  const found = view.all(noticeIssued).find(({ data }) => data.id === id.toUpperCase());
  if (found) return readable(view, found);
  throw new LedgerError('not-found', message('notice.not-found', { id }));
}
