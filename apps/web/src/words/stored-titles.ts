import { seoul } from '../core/dates.js';
import { language } from '../core/language.js';
import { fileKindName } from './terms.js';

type Wording = string | ((...parts: string[]) => string);

const period = (text: string): string => text.replace(/^from (\S+)(?: to (\S+))?.*$/, '$1 ~ $2').replace(/^on /, '');
const listed = (text: string): string => text.replace(/ and ([\d,]+) more$/, ' 외 $1건').replace(' and ', ', ');

/**
 * A decision's title is stored in the log as an English sentence, with no code. So unlike a message, which the service
 * translates, it has to be recognised by its pattern.
 */
export const STORED_TITLES: readonly (readonly [RegExp, Wording])[] = [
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
  [
    /^Restate (.+) under calculation version (\d+)$/,
    (indices, version) => `계산 버전 ${version} 기준 소급 정정: ${listed(indices)}`,
  ],
  [/^Change (.+) from (\d{4}-\d\d-\d\d)$/, (names, date) => `실시간 평가 기준 변경: ${listed(names)} (${date}부터)`],
  [/^Set the quorum to (\d+)$/, '의결정족수를 $1명으로 변경'],
  [/^Set (\S+) to (\S+) on (\S+)$/, '$1의 $3 지수값을 $2(으)로 지정'],
  [/^Amend the rule book of (\S+) from (\S+)$/, '$1 방법론 변경 ($2부터)'],
  [/^End (\S+) after (\S+)$/, '$1 산출 종료 (최종 산출일 $2)'],
  [/^Reverse (\S+) \((.+)\)$/, (id, title) => `${id} 취소 (${decisionTitle(title)})`],
  [/^Make the committee (.+)$/, (names) => `지수위원회 위원 변경: ${listed(names)}`],
];

/** A decision's title, in Korean if that is chosen. A title that no pattern fits is shown as it is stored. */
export function decisionTitle(title: string): string {
  const [pattern, wording] = (language() === 'ko' && STORED_TITLES.find(([known]) => known.test(title))) || [];
  if (pattern === undefined || wording === undefined) return title;
  return typeof wording === 'string'
    ? title.replace(pattern, wording)
    : wording(...(pattern.exec(title) ?? []).slice(1));
}
