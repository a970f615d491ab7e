import { listed } from '../../words.js';
import { optional } from '../entry.js';
import { josa, listedKo } from '../korean.js';
import { entry } from '../next-steps.js';

// The English of `close.*` is stored in ticks and webhook alerts: see ../stored.ts.

export const ENGINE = {
  'close.blocked': entry(
    { reasons: ['No CD91 fixing for 2024-03-14. Import it.'] },
    ({ reasons }) => reasons.join('\n'),
    ({ reasons }) => reasons.join('\n'),
  ),
  'close.no-fixing': entry(
    { series: 'CD91', date: '2024-03-14', orEarlier: false },
    ({ series, date, orEarlier }) =>
      `No ${series} fixing for ${date}${orEarlier ? ' or any day before it' : ''}. Import it.`,
    ({ series, date, orEarlier }) =>
      `${date}${orEarlier ? ' 및 그 이전' : ''}의 ${series} 고시값이 없습니다. 파일을 등록하세요.`,
  ),
  'close.no-exchange-rate': entry(
    { series: 'JPYKRW100', date: '2024-03-14' },
    ({ series, date }) => `No ${series} fixing above zero on or before ${date}. Import it.`,
    ({ series, date }) => `${date} 및 그 이전에 0보다 큰 ${series} 고시값이 없습니다. 파일을 등록하세요.`,
  ),
  'close.no-spread': entry(
    { substitute: 'BANK-1Y', series: 'CD-1Y', date: '2024-03-14' },
    ({ substitute, series, date }) =>
      `${substitute} would stand in for ${series} on ${date}, but the suspension states no spread. The committee ` +
      'can declare it again with one, which may be 0.',
    ({ substitute, series, date }) =>
      `${date}에 ${series} 대신 ${josa(substitute, '을')} 써야 하는데 산출 중단 결의에 스프레드가 없습니다. ` +
      '위원회가 스프레드(0도 가능)를 정해 다시 결의해야 합니다.',
  ),
  'close.no-substitute': entry(
    { series: 'CD-1Y', date: '2024-03-14', substitutes: ['BANK-1Y'] },
    ({ series, date, substitutes }) =>
      `${series} is suspended on ${date}, and ${listed(substitutes)} have no fixing for it. Import one.`,
    ({ series, date, substitutes }) =>
      `${date}에 ${josa(series, '은')} 산출 중단 상태이고 대체금리(${listedKo(substitutes)})의 고시값도 없습니다. ` +
      '그중 하나를 등록하세요.',
  ),
  'close.no-rise': entry(
    { series: 'KOSPI200', value: '0', date: '2024-03-14' },
    ({ series, value, date }) => `${series} is ${value} on ${date}, so it has no rise. Correct it.`,
    ({ series, value, date }) => `${date}의 ${series} 값이 ${value}이어서 상승률을 구할 수 없습니다. 값을 정정하세요.`,
  ),
  'close.no-price': entry(
    { sources: ['KAP'], date: '2024-03-14', ids: ['KR6000011B58'] },
    ({ sources, date, ids }) =>
      `No price${sources.length > 0 ? ` from ${sources.join(' or ')}, or with no source,` : ''} dated ${date} for ` +
      `${listed(ids)}. Import it, or have the committee set it.`,
    ({ sources, date, ids }) =>
      `${date}의 ${sources.length > 0 ? `${sources.join(', ')} ` : ''}채권단가가 없습니다: ${listedKo(ids)}. ` +
      '파일을 등록하거나 위원회가 가격을 정해야 합니다.',
  ),
  'close.id-in-default': entry(
    { id: 'KR6000011B58' },
    ({ id }) => `${id} (in default)`,
    ({ id }) => `${id}(부도)`,
  ),
  'close.id-linker-redemption': entry(
    { id: 'KR6000011B58' },
    ({ id }) => `${id} (inflation-linked: its redemption)`,
    ({ id }) => `${id}(물가연동채 상환금액)`,
  ),
  'close.coupon-unstated': entry(
    { ids: ['KR6000011B58'], date: '2024-03-14' },
    ({ ids, date }, { option }) =>
      `A coupon of ${listed(ids)} is due, and the terms of an inflation-linked bond do not give its amount. State ` +
      `it in the coupon column of the price dated ${date}, and import that with ${option('replace')}.`,
    ({ ids, date }, { option }) =>
      `${listedKo(ids)}의 이자지급일인데, 물가연동채는 발행정보로 이자 금액을 알 수 없습니다. ${date} 단가의 ` +
      `coupon 열에 금액을 적어 ${option('replace')} 옵션으로 대체 등록하세요.`,
  ),
  'close.no-terms': entry(
    { id: 'KR6000011B58' },
    ({ id }) => `No terms for ${id}, a member of the opening state. Import them.`,
    ({ id }) => `이관 시점의 구성종목인 ${id}의 발행정보가 없습니다. 발행정보를 등록하세요.`,
  ),
  'close.caps-too-low': entry(
    { issuers: ['A (30%)', 'B (30%)'], sum: '60%' },
    ({ issuers, sum }) =>
      `The caps of ${listed(issuers)} sum to ${sum}, which is under 100%. The committee can amend the caps or ` +
      'force securities of other issuers in.',
    ({ issuers, sum }) =>
      `${listedKo(issuers)}의 비중 상한을 합해도 ${sum}여서 100%에 못 미칩니다. 위원회가 상한을 변경하거나 다른 ` +
      '발행사의 종목을 특별 편입해야 합니다.',
  ),
  'close.level-not-positive': entry(
    { level: '-3' },
    ({ level }) => `The level would be ${level}. Check the day's inputs.`,
    ({ level }) => `지수값이 ${josa(level, '이')} 됩니다. 그날의 입력값을 확인하세요.`,
  ),
  'close.basket-unpriced': entry(
    { sleeve: optional('paper'), ids: ['KR6000011B58'] },
    ({ sleeve, ids }) =>
      `The ${sleeve ? `${sleeve} ` : ''}basket is empty: ${listed(ids)} would fit the rules, but for having no ` +
      'price yet. Import prices.',
    ({ sleeve, ids }) =>
      `${sleeve ? `${sleeve} ` : ''}바스켓이 비어 있습니다. 편입 기준에 맞는 종목(${listedKo(ids)})에 아직 단가가 ` +
      '없습니다. 채권단가를 등록하세요.',
  ),
  'close.basket-empty': entry(
    { sleeve: optional('paper'), left: ['KR6000011B58 (matured)'] },
    ({ sleeve, left }) =>
      `The ${sleeve ? `${sleeve} ` : ''}basket is empty: ${left.length > 0 ? `${listed(left)} left, and ` : ''}no ` +
      'security fits the rules. Import the securities and ratings that are missing, or have the committee amend ' +
      'the rules or force one in.',
    ({ sleeve, left }) =>
      `${sleeve ? `${sleeve} ` : ''}바스켓이 비어 있습니다. ` +
      `${left.length > 0 ? `${listedKo(left)} 종목이 편출되었고 ` : ''}편입 기준에 맞는 종목이 없습니다. 빠진 ` +
      '발행정보와 신용등급을 등록하거나, 위원회가 방법론을 변경하거나 특별 편입해야 합니다.',
  ),
  'close.list-used-up': entry(
    { sleeve: optional('paper'), date: '2024-03-14' },
    ({ sleeve, date }) =>
      `The ${sleeve ? `${sleeve} ` : ''}basket is empty: nothing on the list dated ${date} can still be held. ` +
      'Import a newer list.',
    ({ sleeve, date }) =>
      `${sleeve ? `${sleeve} ` : ''}바스켓이 비어 있습니다. ${date} 자 구성종목 목록에 보유할 수 있는 종목이 남아 ` +
      '있지 않습니다. 새 목록을 등록하세요.',
  ),
  'close.no-list': entry(
    { index: 'my-index', sleeve: optional('paper'), date: '2024-03-14' },
    ({ index, sleeve, date }, { step }) =>
      `No list of constituents${sleeve ? ` for the ${sleeve} basket` : ''} is dated before ${date}. ` +
      `${step('import-constituents', { index })}`,
    ({ index, sleeve, date }, { step }) =>
      `${sleeve ? `${sleeve} 바스켓에 ` : ''}${date} 이전 날짜의 구성종목 목록이 없습니다. ` +
      `${step('import-constituents', { index })}`,
  ),
  'close.listed-without-terms': entry(
    { date: '2024-03-14', ids: ['KR6000011B58'] },
    ({ date, ids }) =>
      `The list of constituents dated ${date} has ${listed(ids)}, with no terms. Import them, or correct the list.`,
    ({ date, ids }) =>
      `${date} 자 구성종목 목록에 발행정보가 없는 종목이 있습니다: ${listedKo(ids)}. 발행정보를 등록하거나 목록을 ` +
      '정정하세요.',
  ),
  'close.listed-in-other-currency': entry(
    { date: '2024-03-14', ids: ['JP1000011B58'], currency: 'KRW' },
    ({ date, ids, currency }) =>
      `The list of constituents dated ${date} has ${listed(ids)}, not in ${currency}. Correct the terms or the ` +
      'list.',
    ({ date, ids, currency }) =>
      `${date} 자 구성종목 목록에 통화가 ${josa(currency, '이')} 아닌 종목이 있습니다: ${listedKo(ids)}. ` +
      '발행정보나 목록을 정정하세요.',
  ),
  'close.listed-before-issue': entry(
    { date: '2024-03-14', ids: ['KR6000011B58'], days: 31 },
    ({ date, ids, days }) =>
      `The list of constituents dated ${date} has ${listed(ids)}, not issued for another ${days} days. Correct the ` +
      'terms or the list.',
    ({ date, ids, days }) =>
      `${date} 자 구성종목 목록에 발행일이 ${days}일 넘게 남은 종목이 있습니다: ${listedKo(ids)}. 발행정보나 ` +
      '목록을 정정하세요.',
  ),
  'close.no-live-price': entry(
    { id: 'KR6000011B58', why: 'the ledger has no terms for it' },
    ({ id, why }) => `${id} has no live price: ${why}.`,
    ({ id, why }) => `${id}의 실시간 가격이 없습니다: ${why}.`,
  ),
  'calculation.newer': entry(
    { version: 9 },
    ({ version }) => `Calculation version ${version} is a newer index-ledger's. Upgrade index-ledger.`,
    ({ version }) =>
      `계산 버전 ${josa(version, '은')} 더 새로운 index-ledger의 것입니다. index-ledger를 업그레이드하세요.`,
  ),

  // Faults of a rule book's fields.
  'rule-book.two-lower-bounds': entry('give over or at_least, not both', 'over와 at_least 중 하나만 지정하세요'),
  'rule-book.two-upper-bounds': entry('give up_to or under, not both', 'up_to와 under 중 하나만 지정하세요'),
  'rule-book.not-a-grade': entry(
    { grade: 'A1', scale: 'long', grades: ['AAA', 'AA+'] },
    ({ grade, scale, grades }) => `${grade} is not on the ${scale} scale: ${grades.join(' ')}`,
    ({ grade, scale, grades }) =>
      `${josa(grade, '은')} ${scale === 'long' ? '장기' : '단기'} 등급이 아닙니다: ${grades.join(' ')}`,
  ),
  'rule-book.selection-with-supplied': entry(
    'cannot go with weighting: supplied, whose lists name the members',
    'weighting: supplied에서는 목록이 구성종목을 정하므로 함께 쓸 수 없습니다',
  ),
  'rule-book.max-age-unused': entry('is only for take: latest-released', 'take: latest-released에서만 쓸 수 있습니다'),
  'rule-book.weights-sum': entry(
    { sum: '0.9' },
    ({ sum }) => `the weights sum to ${sum}, and must sum to 1`,
    ({ sum }) => `비중의 합이 1이어야 하는데 ${sum}입니다`,
  ),
  'rule-book.same-sleeve-name': entry('two sleeves share a name', '이름이 같은 자산군이 둘 있습니다'),
  'rule-book.hours-backwards': entry('from must not be after to', 'from은 to보다 늦을 수 없습니다'),
  'schema.currency': entry('expected a currency code such as KRW', 'KRW와 같은 통화 코드여야 합니다'),
  'schema.positive': entry('expected a number above zero', '0보다 큰 숫자여야 합니다'),
  'schema.not-negative': entry('expected a number from zero up', '0 이상의 숫자여야 합니다'),
  'schema.fraction': entry(
    'expected a fraction above 0 and up to 1: 30% is 0.3',
    '0보다 크고 1 이하인 비율이어야 합니다(30%는 0.3)',
  ),
  'schema.level': entry('expected a level above zero', '0보다 큰 지수값이어야 합니다'),
  'schema.slug': entry(
    'expected letters, digits, ".", "_" and "-", such as sofr-index',
    'sofr-index처럼 문자, 숫자, ".", "_", "-"만 쓸 수 있습니다',
  ),
};
