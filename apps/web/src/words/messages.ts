import { seoul } from '../core/dates.js';
import { language } from '../core/language.js';
import { fileKindName } from './terms.js';

type Wording = string | ((...parts: string[]) => string);

const period = (text: string): string => text.replace(/^from (\S+)(?: to (\S+))?.*$/, '$1 ~ $2').replace(/^on /, '');
const listed = (text: string): string =>
  text
    .replace(/ and ([\d,]+) more$/, ' 외 $1건')
    .replace(' and ', ', ')
    .replaceAll('(in default)', '(부도)');

/** The ledger words its messages in English. These are the ones met in a day's work. */
export const MESSAGES: readonly (readonly [RegExp, Wording])[] = [
  [/^No (\S+) fixing for (\S+)\. Import it\.$/, '$2의 $1 고시값이 없습니다. 파일을 등록하세요.'],
  [
    /^No (\S+) fixing for (\S+) or any day before it\. Import it\.$/,
    '$2 및 그 이전의 $1 고시값이 없습니다. 파일을 등록하세요.',
  ],
  [
    /^No price (?:from (.+?), or with no source, )?dated (\S+) for (.+)\. Import it, or have the committee set it\.$/,
    (source = '', date, ids) =>
      `${date}의 ${source.replaceAll(' or ', ', ')} 채권단가가 없습니다: ${listed(ids)}. 파일을 등록하거나 위원회가 가격을 정해야 합니다.`,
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
  [/^Change (.+) from (\d{4}-\d\d-\d\d)$/, (names, date) => `실시간 평가 기준 변경: ${listed(names)} (${date}부터)`],
  [/^Set the quorum to (\d+)$/, '의결정족수를 $1명으로 변경'],
  [/^Set (\S+) to (\S+) on (\S+)$/, '$1의 $3 지수값을 $2(으)로 지정'],
  [/^Amend the rule book of (\S+) from (\S+)$/, '$1 방법론 변경 ($2부터)'],
  [/^End (\S+) after (\S+)$/, '$1 산출 종료 (최종 산출일 $2)'],
  [/^Reverse (\S+) \((.+)\)$/, (id, title) => `${id} 취소 (${said(title)})`],
  [/^Make the committee (.+)$/, (names) => `지수위원회 위원 변경: ${listed(names)}`],
  [/^(\S+) is in the future[.:].*$/s, '$1은(는) 아직 오지 않은 시점입니다.'],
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
