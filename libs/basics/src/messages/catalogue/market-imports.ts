import { counted, grouped, listed } from '../../words.js';
import { optional } from '../entry.js';
import { josa, listedKo } from '../korean.js';
import { entry } from '../next-steps.js';

/** What each kind of row is called in Korean. */
const ROWS: Readonly<Record<string, string>> = {
  price: '채권단가',
  amount: '미상환잔액',
  holding: '보유종목',
  constituent: '구성종목',
  row: '자료',
};

const have = (count: number): string => counted(count, 'security has', 'securities have');
const differ = (count: number): string => counted(count, 'row differs', 'rows differ');

export const MARKET_IMPORTS = {
  'import.too-late': entry(
    { kind: 'ratings', file: 'ratings.csv', asTyped: optional('ratings.csv'), altered: ['my-index (from 2024-03-14)'] },
    ({ kind, file, asTyped, altered }, { step }) =>
      `${file} comes too late: it would alter what is published for ${listed(altered)}. Nothing was written. Only ` +
      'a committee decision can change a published figure:\n  ' +
      `${step('correct-by-decision', { kind, file, asTyped })}`,
    ({ kind, file, asTyped, altered }, { step }) =>
      `${josa(file, '을')} 지금 등록하면 이미 공표한 값이 바뀝니다: ${listedKo(altered)}. 아무것도 기록하지 ` +
      '않았습니다. 공표한 값은 위원회 결의로만 바꿀 수 있습니다:\n  ' +
      `${step('correct-by-decision', { kind, file, asTyped })}`,
  ),
  'import.changes-published': entry(
    {
      kind: 'prices',
      file: 'prices.csv',
      asTyped: optional('prices.csv'),
      rows: 2,
      altered: ['my-index (from 2024-03-14)'],
    },
    ({ kind, file, asTyped, rows, altered }, { step }) =>
      `${differ(rows)} from the ledger, and ${listed(altered) || 'the history'} was published on what the ledger ` +
      'has. Nothing was written. Only a committee decision can change a published figure:\n  ' +
      `${step('correct-by-decision', { kind, file, asTyped })}`,
    ({ kind, file, asTyped, rows, altered }, { step }) =>
      `${grouped(rows)}개 행이 원장과 다르고, 원장의 값으로 이미 공표했습니다: ` +
      `${listedKo(altered) || '과거 지수'}. 아무것도 기록하지 않았습니다. 공표한 값은 위원회 결의로만 바꿀 수 ` +
      `있습니다:\n  ${step('correct-by-decision', { kind, file, asTyped })}`,
  ),
  'import.changes-sent-ticks': entry(
    { kind: 'trades', file: 'trades.csv', rows: 2, date: '2024-07-08' },
    ({ kind, file, rows, date }, { step }) =>
      `${differ(rows)} from the ledger, and ticks of ${date} were sent on what the ledger has. Nothing was ` +
      'written. A decision can correct it for the minutes still to come:\n  ' +
      `${step('correct-by-decision', { kind, file })}`,
    ({ kind, file, rows, date }, { step }) =>
      `${grouped(rows)}개 행이 원장과 다르고, 원장의 값으로 ${date}의 실시간 값을 이미 전송했습니다. 아무것도 ` +
      '기록하지 않았습니다. 결의로 정정하면 이후의 산출부터 반영됩니다:\n  ' +
      `${step('correct-by-decision', { kind, file })}`,
  ),
  'import.conflicts': entry(
    { kind: 'prices', file: 'prices.csv', asTyped: optional('prices.csv'), rows: 2 },
    ({ kind, file, asTyped, rows }, { step }) =>
      `${differ(rows)} from the ledger. Nothing was written. No publication rests on the old values, so to ` +
      `supersede them:\n  ${step('import-as-replacement', { kind, file, asTyped })}`,
    ({ kind, file, asTyped, rows }, { step }) =>
      `${grouped(rows)}개 행이 원장과 다릅니다. 아무것도 기록하지 않았습니다. 기존 값으로 공표한 것이 없으므로 ` +
      `대체할 수 있습니다:\n  ${step('import-as-replacement', { kind, file, asTyped })}`,
  ),
  'import.reason-needed': entry(
    {},
    (_, { option }) => `${option('replace')} needs a ${option('reason')} of up to 4,000 characters.`,
    (_, { option }) => `${option('replace')} 옵션에는 4,000자 이내의 사유(${option('reason')})가 필요합니다.`,
  ),
  'import.no-rows': entry(
    { file: 'prices.csv', kind: 'prices' },
    ({ file, kind }) => `${file} has no rows of ${kind}. Is it the right download?`,
    ({ file, kind }) => `${file}에 ${kind} 자료가 한 행도 없습니다. 맞는 파일인지 확인하세요.`,
  ),
  'import.correct-rows': entry(
    { file: 'prices.csv' },
    ({ file }) => `Correct those rows of ${file} and import it again. Nothing was written.`,
    ({ file }) => `${file}의 해당 행을 고친 뒤 다시 등록하세요. 아무것도 기록하지 않았습니다.`,
  ),
  'import.cosmetic-differences': entry(
    { columns: ['name'], rows: 2 },
    ({ columns, rows }) =>
      `Rows that differ from the ledger only in ${columns.join(' or ')} were left as they are: ${rows}.`,
    ({ columns, rows }) =>
      `${columns.join(', ')} 값만 원장과 다른 ${grouped(rows)}개 행은 원장의 값을 그대로 두었습니다.`,
  ),
  'import.unknown-securities': entry(
    { rows: 20, noun: 'price', ids: ['KR6000011B58'] },
    ({ rows, noun, ids }) =>
      `${counted(rows, noun)} of ${counted(ids.length, 'security', 'securities')} with no terms yet ` +
      `(${listed(ids, 5)}): kept, to count once the terms are imported.`,
    ({ rows, noun, ids }) =>
      `발행정보가 없는 ${grouped(ids.length)}개 종목(${listedKo(ids, 5)})의 ${ROWS[noun] ?? noun} ` +
      `${grouped(rows)}건을 저장했습니다. 발행정보를 등록하면 반영됩니다.`,
  ),
  'import.unknown-issuers': entry(
    { issuers: ['Hanna'] },
    ({ issuers }) => `No security in the ledger is issued by ${listed(issuers)}. Check the spelling.`,
    ({ issuers }) => `원장에 발행 종목이 없는 발행사입니다: ${listedKo(issuers)}. 표기를 확인하세요.`,
  ),
  'import.unknown-ids': entry(
    { ids: ['KR6000011B58'] },
    ({ ids }) => `No security in the ledger has the id ${listed(ids)}. Check the spelling.`,
    ({ ids }) => `원장에 없는 종목입니다: ${listedKo(ids)}. 표기를 확인하세요.`,
  ),

  // Prices.
  'prices.too-many': entry(
    'The file has more prices than one import can hold. Split it by year.',
    '한 번에 등록할 수 있는 단가의 양을 넘습니다. 파일을 연도별로 나누세요.',
  ),
  'prices.committee-source': entry(
    { source: 'committee' },
    ({ source }) => `Only a decision sets a price whose source is "${source}".`,
    ({ source }) => `출처가 "${source}"인 단가는 결의로만 정할 수 있습니다.`,
  ),
  'prices.coupon-is-rate': entry(
    "The coupon column repeats each bond's annual rate, which is not cash that was paid, so it is left out. " +
      'Coupons are counted from the terms.',
    'coupon 열은 지급된 이자가 아니라 각 채권의 표면금리이므로 제외했습니다. 이자는 발행정보에 따라 계산합니다.',
  ),

  // Fixings.
  'fixings.disregarded': entry(
    { fixing: 'CD91 on 2024-03-14', indices: ['my-index'] },
    ({ fixing, indices }) =>
      `${fixing} came after ${listed(indices)} had published its fallback, so it is recorded as disregarded there. ` +
      'A decision to correct fixings with this file would make it count.',
    ({ fixing, indices }) =>
      `${josa(fixing, '은')} ${listedKo(indices)} 지수가 대체값으로 공표된 뒤에 들어와 해당 지수에는 미반영으로 ` +
      '기록합니다. 반영하려면 이 파일로 고시값 정정 결의를 해야 합니다.',
  ),
  'fixings.more-disregarded': entry(
    { count: 5 },
    ({ count }) => `${counted(count, 'more fixing is', 'more fixings are')} disregarded.`,
    ({ count }) => `그 밖에 고시값 ${grouped(count)}건이 미반영 처리되었습니다.`,
  ),
  'fixings.look-like-fractions': entry(
    { file: 'cd.csv', series: 'CD91', value: '0.035', date: '2024-03-14', known: '3.5', knownDate: '2024-03-13' },
    ({ file, series, value, date, known, knownDate }, { option }) =>
      `${file} has ${series} at ${value} on ${date}, but it was ${known} on ${knownDate}: these look like ` +
      `fractions, where the series is in percent. Nothing was written. Add ${option('unit', 'fraction')} to ` +
      `multiply them by 100, or ${option('unit', 'percent')} if they are right as they stand.`,
    ({ file, series, value, date, known, knownDate }, { option }) =>
      `${file}의 ${date} ${series} 값은 ${value}인데 ${knownDate}에는 ${known}였습니다. 이 시계열은 퍼센트 ` +
      '단위인데 파일은 소수 비율로 보입니다. 아무것도 기록하지 않았습니다. 100을 곱하려면 ' +
      `${option('unit', 'fraction')}, 그대로가 맞으면 ${option('unit', 'percent')} 옵션을 지정하세요.`,
  ),
  'fixings.released-early': entry(
    { released: '2024-03-13', date: '2024-03-14' },
    ({ released, date }) => `${released} is before the fixing's date, ${date}.`,
    ({ released, date }) => `발표일(${released})이 고시 기준일(${date})보다 빠릅니다.`,
  ),

  // Ratings.
  'ratings.wrong-scale': entry(
    { rating: 'A1', rated: 'Hana', scale: 'long', grades: ['AAA', 'AA+'] },
    ({ rating, rated, scale, grades }) => `${rating}, for ${rated}, is not on the ${scale} scale: ${grades.join(' ')}.`,
    ({ rating, rated, scale, grades }) =>
      `${rated}의 ${josa(rating, '은')} ${scale === 'long' ? '장기' : '단기'} 등급이 아닙니다: ${grades.join(' ')}.`,
  ),
  'ratings.time-on-other-date': entry(
    { time: '2024-03-15T09:00:00+09:00', date: '2024-03-14' },
    ({ time, date }) => `${time} is not on the rating's date, ${date}, in Seoul. Correct one of them.`,
    ({ time, date }) => `시각(${time})이 서울 기준으로 평가일(${date})이 아닙니다. 둘 중 하나를 고치세요.`,
  ),
  'ratings.agency-spellings': entry(
    { spellings: ['"NICE"', '"Nice"'] },
    ({ spellings }) => `${listed(spellings)} count as different agencies. Check the spelling.`,
    ({ spellings }) => `${josa(listedKo(spellings), '은')} 서로 다른 평가사로 취급됩니다. 표기를 확인하세요.`,
  ),

  // Terms that cannot be right.
  'terms.matures-before-issue': entry(
    { id: 'KR6000011B58', matures: '2024-01-01', issued: '2024-03-14' },
    ({ id, matures, issued }) =>
      `${id} matures on ${matures}, which is not after its issue on ${issued}. Correct one of them.`,
    ({ id, matures, issued }) =>
      `${id}의 만기일(${matures})이 발행일(${issued})보다 늦지 않습니다. 둘 중 하나를 고치세요.`,
  ),
  'terms.date-outside-life': entry(
    { id: 'KR6000011B58', date: '2030-01-01', issued: '2024-03-14', matures: '2026-03-14' },
    ({ id, date, issued, matures }) =>
      `${date} is outside the life of ${id}, ${issued} to ${matures}. Correct it or leave it empty.`,
    ({ id, date, issued, matures }) =>
      `${josa(date, '은')} ${id}의 존속 기간(${issued}~${matures}) 밖입니다. 고치거나 비워 두세요.`,
  ),
  'terms.effective-too-late': entry(
    { id: 'KR6000011B58', matures: '2026-03-14' },
    ({ id, matures }) =>
      `These terms of ${id} would start too late for its redemption on ${matures} to be counted. Date them no ` +
      'later than the business day before.',
    ({ id, matures }) =>
      `${id}의 이 발행정보는 적용일이 늦어 ${matures}의 상환을 반영할 수 없습니다. 적용일을 늦어도 그 전 영업일로 ` +
      '하세요.',
  ),
  'terms.negative-coupon': entry(
    { id: 'KR6000011B58', rate: '-1' },
    ({ id, rate }) => `${id} has a coupon rate of ${rate}. It cannot be negative.`,
    ({ id, rate }) => `${id}의 표면금리가 ${rate}입니다. 음수일 수 없습니다.`,
  ),
  'terms.no-coupon-frequency': entry(
    { id: 'KR6000011B58', rate: '3.5' },
    ({ id, rate }) =>
      `${id} has a coupon rate of ${rate} but no coupons a year. Give its coupons a year, or set \`interest\` to ` +
      'compound or discount.',
    ({ id, rate }) =>
      `${id}의 표면금리는 ${rate}인데 연간 이자지급 횟수가 0입니다. 횟수를 적거나 \`interest\`를 compound 또는 ` +
      'discount로 지정하세요.',
  ),
  'terms.bad-ex-coupon-days': entry(
    { id: 'GB0000011B58', days: '40', most: 30 },
    ({ id, days, most }) =>
      `${id} cannot go ex-coupon ${days} business days before each coupon. Give a whole number from 0 to ${most}.`,
    ({ id, days, most }) =>
      `${id}의 이자락 기간은 ${days}영업일일 수 없습니다. 0에서 ${most} 사이의 정수로 지정하세요.`,
  ),

  // Terms that are stored as written, but are probably not what was meant.
  'terms.sector-too-broad': entry(
    { count: 2, sector: 'corporate', issuers: ['Hana Bank'] },
    ({ count, sector, issuers }, { step }) =>
      `${have(count)} the sector ${sector}, but an issuer named like a bank or finance company ` +
      `(${listed(issuers, 5)}). A rule book that picks bank, special-bank, card, capital or securities would leave ` +
      `them out. ${step('mend-terms')}`,
    ({ count, sector, issuers }, { step }) =>
      `${grouped(count)}개 종목의 섹터가 ${sector}인데 발행사 이름은 은행이나 금융회사로 ` +
      `보입니다(${listedKo(issuers, 5)}). bank, special-bank, card, capital, securities 섹터를 편입하는 ` +
      `방법론에서는 빠지게 됩니다. ${step('mend-terms')}`,
  ),
  'terms.features-missing': entry(
    { names: ['Hana FRN 12'] },
    ({ names }, { step }) =>
      `${have(names.length)} no features, but a name that suggests one, such as subordinated, frn or mbs ` +
      `(${listed(names, 3)}). A rule book would take them for plain bonds. ${step('mend-terms')}`,
    ({ names }, { step }) =>
      `${grouped(names.length)}개 종목에 features 값이 없는데 종목명은 후순위, 변동금리, MBS 등으로 ` +
      `보입니다(${listedKo(names, 3)}). 방법론에서는 일반 채권으로 취급됩니다. ${step('mend-terms')}`,
  ),
  'terms.linker-unmarked': entry(
    { names: ['KTBi 2034'] },
    ({ names }, { step }) =>
      `${have(names.length)} a name that suggests a link to inflation (${listed(names, 3)}), but not the feature ` +
      `inflation-linked. Their coupons and redemption would be counted without indexation. ${step('mend-terms')}`,
    ({ names }, { step }) =>
      `${grouped(names.length)}개 종목의 이름은 물가연동채로 보이는데(${listedKo(names, 3)}) features에 ` +
      `inflation-linked가 없습니다. 이자와 상환금액이 물가 반영 없이 계산됩니다. ${step('mend-terms')}`,
  ),
  'terms.first-coupon-shortened': entry(
    { ids: ['KR6000011B58'] },
    ({ ids }, { step }) =>
      `${have(ids.length)} a first coupon that a short month has moved forward (${listed(ids, 3)}). Later coupons ` +
      `will keep to that earlier day. If they fall at each month's end, set month_end. ${step('mend-terms')}`,
    ({ ids }, { step }) =>
      `${grouped(ids.length)}개 종목의 첫 이자지급일이 짧은 달 때문에 앞당겨져 있습니다(${listedKo(ids, 3)}). ` +
      `이후의 지급일도 그 날짜를 따릅니다. 매번 말일에 지급한다면 month_end를 지정하세요. ${step('mend-terms')}`,
  ),
  'terms.first-coupon-late': entry(
    { ids: ['KR6000011B58'] },
    ({ ids }, { step }) =>
      `${have(ids.length)} a first coupon more than two periods after issue (${listed(ids, 3)}). All the interest ` +
      'until then will be paid on that day. If the column is the next coupon date, leave it out. ' +
      step('mend-terms'),
    ({ ids }, { step }) =>
      `${grouped(ids.length)}개 종목의 첫 이자지급일이 발행일로부터 두 주기보다 늦습니다(${listedKo(ids, 3)}). ` +
      `그때까지의 이자를 그날 한꺼번에 지급하는 것으로 계산합니다. 차기 이자지급일이라면 그 열을 빼세요. ` +
      step('mend-terms'),
  ),
  'terms.coupon-terms-unused': entry(
    { ids: ['KR6000011B58'] },
    ({ ids }, { step }) =>
      `${have(ids.length)} a first_coupon_date or ex_coupon_days, but no coupons (${listed(ids, 3)}). If coupons ` +
      `are paid, correct coupons_per_year and interest. ${step('mend-terms')}`,
    ({ ids }, { step }) =>
      `${grouped(ids.length)}개 종목은 이표채가 아닌데 first_coupon_date 또는 ex_coupon_days가 있습니다` +
      `(${listedKo(ids, 3)}). 이표채라면 coupons_per_year와 interest를 고치세요. ${step('mend-terms')}`,
  ),
  'terms.coupons-look-like-fractions': entry(
    {},
    (_, { option }) =>
      'Every won coupon rate in the file is below 0.15%. If 0.035 means 3.5%, import the file with ' +
      `${option('set', 'coupon_rate:unit=fraction')}, and ${option('replace')} if it is recorded already.`,
    (_, { option }) =>
      '파일의 원화 표면금리가 모두 0.15% 미만입니다. 0.035가 3.5%를 뜻한다면 ' +
      `${option('set', 'coupon_rate:unit=fraction')} 옵션으로 등록하고, 이미 기록했다면 ${option('replace')} ` +
      '옵션도 지정하세요.',
  ),

  // Options that do not fit the kind of file.
  'import.unknown-kind': entry(
    { kind: 'price', kinds: ['prices', 'fixings'] },
    ({ kind, kinds }) => `There is no kind of file "${kind}". The kinds are ${listed(kinds, 30)}.`,
    ({ kind, kinds }) => `"${kind}" 자료 종류는 없습니다. 있는 종류: ${listedKo(kinds, 30)}.`,
  ),
  'import.option-for-other-kind': entry(
    { name: 'calendar', kinds: ['holidays'], kind: 'prices' },
    ({ name, kinds, kind }, { option }) =>
      `${option(name)} is for ${listed(kinds)}, and would do nothing to ${kind}. Leave it out.`,
    ({ name, kinds, kind }, { option }) =>
      `${option(name)} 옵션은 ${listedKo(kinds)} 전용이어서 ${kind}에는 적용되지 않습니다. 이 옵션을 빼세요.`,
  ),
};
