import type { TrailEntry } from '#audit';
import { clock } from '../core/dates.js';
import { figure } from '../core/figures.js';
import { language } from '../core/language.js';
import { decisionTitle } from './stored-titles.js';
import { decisionStatusName, fileKindName, treatmentName } from './terms.js';

type Particulars = Readonly<Record<string, string>>;

const SUMMARIES: Readonly<Record<string, (values: Particulars) => string>> = {
  'ledger-created': ({ id, synthetic }) => `${synthetic ? '합성 ' : ''}원장 ${id} 생성`,
  'index-defined': ({ index, date, level }) => `${index} 정의 (기준일 ${date}, ${level}p)`,
  'prices-recorded': ({ date, rows, source }) =>
    `${date} 채권단가 ${figure(rows)}건 등록${source ? ` (${source})` : ''}`,
  'basket-rebalanced': ({ index, date, entries, exits, faces }) =>
    `${index} ${date} 리밸런싱: 편입 ${entries}, 편출 ${exits}, 액면 변경 ${faces}`,
  'level-published': ({ index, date, level, restated, fallbacks }) =>
    `${index} ${date} 지수 ${level} ${restated ? '정정 ' : ''}공표${fallbacks ? ` (대체값 ${fallbacks}건 적용)` : ''}`,
  'level-withdrawn': ({ index, date }) => `${index} ${date} 지수 공표 철회`,
  'decision-proposed': ({ decision, title = '', treatment = '' }) =>
    `${decision} 상정: ${decisionTitle(title)}, ${treatmentName(treatment)}`,
  'effect-proposed': ({ decision, type }) => `${decision} 승인 시 기록될 ${type} 이벤트 첨부`,
  'decision-voted': ({ decision, voter, vote, signed }) =>
    `${voter}, ${decision}에 ${vote === 'approve' ? '찬성' : '반대'}${signed ? ' (서명함)' : ''}`,
  'decision-closed': ({ decision, outcome = '' }) => `${decision} ${decisionStatusName(outcome)}`,
  'notice-issued': ({ id, indices }) => `공지 ${id} 발행 (${indices})`,
  'committee-seated': ({ members }) => `지수위원회 구성: ${members}`,
  'minute-ticked': ({ time = '', indices, funds, gaps }) =>
    `${clock(time)} 실시간 산출: 지수 ${indices}, 펀드 ${funds}${gaps ? `, 평가 불가 ${gaps}` : ''}`,
  'token-issued': ({ user, role }) => `${user} 토큰 발급 (${role})`,
  'token-revoked': ({ user }) => `${user} 토큰 폐기`,
};

function ofFacts({ kind = '', rows, retired }: Particulars): string {
  const verb = !rows ? '무효 처리' : retired ? '변경' : '등록';
  return `${fileKindName(kind)} ${figure(rows || retired)}건 ${verb}`;
}

/** The one-line summary of an event that the audit trail shows. */
export function summaryOf({ type, summary, values }: TrailEntry): string {
  const word = SUMMARIES[type] ?? ('retired' in values && 'kind' in values ? ofFacts : undefined);
  if (language() === 'en' || word === undefined) return summary;
  return `${word(values as Particulars)}${values.reason ? `. 사유: ${values.reason}` : ''}`;
}
