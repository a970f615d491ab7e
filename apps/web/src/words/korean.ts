import type { TrailEntry } from '#ledger';
import { clock, figure, seoul } from '../core/figures.js';
import { language } from './language.js';
import { fileKindName, statusName, treatmentName } from './terms.js';

type Wording = string | ((...parts: string[]) => string);

const period = (text: string): string => text.replace(/^from (\S+)(?: to (\S+))?.*$/, '$1 ~ $2').replace(/^on /, '');
const listed = (text: string): string =>
  text
    .replace(/ and ([\d,]+) more$/, ' 외 $1건')
    .replace(' and ', ', ')
    .replaceAll('(in default)', '(부도)');

/** The ledger words its messages in English. These are the ones met in a day's work. */
const MESSAGES: readonly (readonly [RegExp, Wording])[] = [
  [/^No (\S+) fixing for (\S+)\. Import it\.$/, '$2의 $1 고시값이 없습니다. 파일을 등록하세요.'],
  [
    /^No price (?:from (\S+), or with no source, )?dated (\S+) for (.+)\. Import it, or have the committee set it\.$/,
    (source = '', date, ids) =>
      `${date}의 ${source} 채권단가가 없습니다: ${listed(ids)}. 파일을 등록하거나 위원회가 가격을 정해야 합니다.`,
  ],
  [
    /^(.+), which is past the rule book's tolerance\..*$/s,
    (moves) =>
      `방법론의 허용 변동폭을 넘었습니다: ${listed(moves).replace(/moved from (\S+) to /g, '$1 → ')}. ` +
      '값이 틀렸다면 대체 등록하고, 맞다면 사유를 적어 공표하세요.',
  ],
  [
    /^(Correct|Void) ([\d,]+) rows? of (\S+) from (.+)$/,
    (verb, rows, kind, file) => `${fileKindName(kind)} ${rows}건 ${verb === 'Void' ? '무효 처리' : '정정'} (${file})`,
  ],
  [/^Set ([\d,]+) prices? of (.+)$/, (count, ids) => `채권단가 ${count}건 지정: ${listed(ids)}`],
  [/^Suspend (\S+) (.+)$/, (series, when) => `${series} 산출 중단 (${period(when).trim()})`],
  [/^End the suspension of (\S+) after (\S+)$/, '$1 산출 중단 종료 ($2까지)'],
  [/^Lift the bar on (.+) from (\S+)$/, '$1 편입 제한 해제 ($2부터)'],
  [
    /^Force (\S+) (into|out of) (\S+) (.+)$/,
    (id, way, index, when) => `${index}: ${id} 특별 ${way === 'into' ? '편입' : '편출'} (${period(when).trim()})`,
  ],
  [
    /^Set the live price of (.+) from (\S+)$/,
    (ids, time) => `실시간 평가가격 지정: ${listed(ids)} (${seoul(time)}부터)`,
  ],
  [
    /^Value (.+) as distressed from (\S+)$/,
    (prices, time) => `부실채권 평가: ${listed(prices).replaceAll(' at ', ' ')} (${seoul(time)}부터)`,
  ],
  [
    /^Write down (\S+) by (\S+) in (.+) from (\S+)$/,
    (id, part, fund, time) => `${fund}: ${id} ${part} 상각 (${seoul(time)}부터)`,
  ],
  [/^(.+) has ([\d,]+) bad rows?\. Nothing was written\.$/, '$1의 $2개 행에 오류가 있어 아무것도 기록하지 않았습니다.'],
  [/^(.+: )?expected a number, found (.+)$/, '$1숫자가 아닙니다: $2'],
  [/^(.+: )?(".*") is not a date that exists .+$/, '$1존재하지 않는 날짜입니다: $2'],
  [
    /^The last prices were carried, their market being closed: (.+)\.$/,
    '해당 시장 휴장으로 직전 단가를 적용했습니다: $1',
  ],
  [/^(\S+) on (\d{4}-\d\d-\d\d): (.+)$/, '$1 ($2): $3'],
  [/^Set the quorum to (\d+)$/, '의결정족수를 $1명으로 변경'],
  [/^Set (\S+) to (\S+) on (\S+)$/, '$1의 $3 지수값을 $2(으)로 지정'],
  [/^Amend the rule book of (\S+) from (\S+)$/, '$1 방법론 변경 ($2부터)'],
  [/^End (\S+) after (\S+)$/, '$1 산출 종료 (최종 산출일 $2)'],
  [/^Reverse (\S+) \((.+)\)$/, (id, title) => `${id} 취소 (${said(title)})`],
  [/^Change the members of the committee$/, '지수위원회 위원 변경'],
  [/^(\S+) is in the future\..*$/s, '$1은(는) 아직 오지 않은 시점입니다.'],
  [/^Position (\d+) is in the future: the ledger ends at position (\d+)\.$/, '원장의 마지막 위치는 $2입니다.'],
  [
    /^The ledger knew nothing at (\S+): .* on (\S+)\.$/,
    (asked, start) => `${asked}에는 원장이 없었습니다. 원장은 ${seoul(start)}에 시작합니다.`,
  ],
];

/** One of the ledger's messages, in Korean if that is chosen and it has a wording. Any other is left whole. */
export function said(message: string): string {
  const [pattern, wording] = (language() === 'ko' && MESSAGES.find(([known]) => known.test(message))) || [];
  if (pattern === undefined || wording === undefined) return message;
  return typeof wording === 'string'
    ? message.replace(pattern, wording)
    : wording(...(pattern.exec(message) ?? []).slice(1));
}

type Values = Readonly<Record<string, string>>;

const SUMMARIES: Readonly<Record<string, (values: Values) => string>> = {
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
    `${decision} 상정: ${said(title)}, ${treatmentName(treatment)}`,
  'effect-proposed': ({ decision, type }) => `${decision} 승인 시 기록될 ${type} 이벤트 첨부`,
  'decision-voted': ({ decision, voter, vote, signed }) =>
    `${voter}, ${decision}에 ${vote === 'approve' ? '찬성' : '반대'}${signed ? ' (서명함)' : ''}`,
  'decision-closed': ({ decision, outcome = '' }) => `${decision} ${statusName(outcome)}`,
  'notice-issued': ({ id, indices }) => `공지 ${id} 발행 (${indices})`,
  'committee-seated': ({ members }) => `지수위원회 구성: ${members}`,
  'minute-ticked': ({ time = '', indices, funds, gaps }) =>
    `${clock(time)} 실시간 산출: 지수 ${indices}, 펀드 ${funds}${gaps ? `, 평가 불가 ${gaps}` : ''}`,
  'token-issued': ({ user, role }) => `${user} 토큰 발급 (${role})`,
  'token-revoked': ({ user }) => `${user} 토큰 폐기`,
};

function ofFacts({ kind = '', rows, retired }: Values): string {
  const verb = !rows ? '무효 처리' : retired ? '변경' : '등록';
  return `${fileKindName(kind)} ${figure(rows || retired)}건 ${verb}`;
}

/** An event's line in the trail. */
export function summaryOf({ type, summary, values }: TrailEntry): string {
  const word = SUMMARIES[type] ?? ('retired' in values && 'kind' in values ? ofFacts : undefined);
  if (language() === 'en' || word === undefined) return summary;
  return `${word(values as Values)}${values.reason ? `. 사유: ${values.reason}` : ''}`;
}
