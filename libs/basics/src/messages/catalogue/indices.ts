import { counted, grouped, listed } from '../../words.js';
import { optional } from '../entry.js';
import { josa, listedKo } from '../korean.js';
import { entry } from '../next-steps.js';

export const INDICES = {
  'index.not-found': entry(
    { index: 'my-index', position: 913, isBuiltIn: false, known: ['kis-cd-1y'] },
    ({ index, position, isBuiltIn, known }, { step }) =>
      `The ledger has no index ${index} at position ${position}. ` +
      `${isBuiltIn ? step('define-built-in', { index }) : known.length > 0 ? `It has ${listed(known, 20)}.` : step('define-index')}`,
    ({ index, position, isBuiltIn, known }, { step }) =>
      `위치 ${position}의 원장에 ${index} 지수가 없습니다. ` +
      `${isBuiltIn ? step('define-built-in', { index }) : known.length > 0 ? `있는 지수: ${listedKo(known, 20)}.` : step('define-index')}`,
  ),
  'index.from-date': entry(
    { index: 'my-index', date: '2024-03-14' },
    ({ index, date }) => `${index} (from ${date})`,
    ({ index, date }) => `${index}(${date}부터)`,
  ),
  'index.not-closed-yet': entry(
    { index: 'my-index', date: '2024-03-15', closedThrough: '2024-03-14' },
    ({ index, date, closedThrough }) =>
      `${index} has no publication for ${date}: it is closed through ${closedThrough}.`,
    ({ index, date, closedThrough }) => `${index}의 ${date} 공표값이 없습니다. ${closedThrough}까지 산출되어 있습니다.`,
  ),
  'index.before-start': entry(
    { index: 'my-index', date: '2024-01-01', start: '2024-01-02' },
    ({ index, date, start }) => `${index} has no publication for ${date}: its calculation starts after ${start}.`,
    ({ index, date, start }) => `${index}의 ${date} 공표값이 없습니다. 산출은 ${start} 다음 영업일부터 시작합니다.`,
  ),
  'index.not-a-business-day': entry(
    { index: 'my-index', date: '2024-03-16', before: optional('2024-03-15') },
    ({ index, date, before }) =>
      `${index} has no publication for ${date}: that is not one of its business ` +
      `days${before ? `; the one before is ${before}` : ''}.`,
    ({ index, date, before }) =>
      `${index}의 ${date} 공표값이 없습니다. 이 지수의 영업일이 ` +
      `아닙니다.${before ? ` 직전 영업일은 ${before}입니다.` : ''}`,
  ),
  'index.cannot-recompute': entry(
    { index: 'my-index', date: '2024-03-14', reasons: ['No CD91 fixing.'] },
    ({ index, date, reasons }) => `${index} cannot be recomputed past ${date}:\n${reasons.join('\n')}`,
    ({ index, date, reasons }) => `${josa(index, '은')} ${date} 이후를 재계산할 수 없습니다:\n${reasons.join('\n')}`,
  ),
  'index.ended': entry(
    { index: 'my-index' },
    ({ index }) => `${index} has ended, so it has no next basket.`,
    ({ index }) => `${josa(index, '은')} 산출이 종료되어 다음 바스켓이 없습니다.`,
  ),
  'index.basket-not-ready': entry(
    { index: 'my-index', date: '2024-03-14', reasons: ['No price.'] },
    ({ index, date, reasons }) => `The basket of ${index} for ${date} cannot be chosen yet:\n${reasons.join('\n')}`,
    ({ index, date, reasons }) => `${index}의 ${date} 바스켓은 아직 정할 수 없습니다:\n${reasons.join('\n')}`,
  ),

  // Defining an index.
  'define.unknown-rule-book': entry(
    { id: 'kis-cd', builtIn: ['kis-cd-1y'] },
    ({ id, builtIn }) => `${id} is neither a rule book file nor a built-in rule book. Those are ${listed(builtIn)}.`,
    ({ id, builtIn }) => `${josa(id, '은')} 방법론 파일도 내장 방법론도 아닙니다. 내장 방법론: ${listedKo(builtIn)}.`,
  ),
  'define.the-rule-book': entry('the rule book', '지수 방법론'),
  'define.the-opening-state': entry('the opening state', '이관 자료'),
  'define.the-reason': entry('the reason', '사유'),
  'define.already-published': entry(
    { index: 'my-index', position: 3, fields: ['base'] },
    ({ index, position, fields }, { step }) =>
      `${index} is defined at position ${position} with another ${listed(fields)}. Levels are published under it, ` +
      `so only a committee decision can amend it: ${step('how-to-propose')}`,
    ({ index, position, fields }, { step }) =>
      `${josa(index, '은')} 위치 ${position}에 ${listedKo(fields)} 항목이 다르게 정의되어 있습니다. 이미 공표한 ` +
      `지수값이 있어 위원회 결의로만 변경할 수 있습니다. ${step('how-to-propose')}`,
  ),
  'define.already-defined': entry(
    { index: 'my-index', position: 3, fields: ['base'] },
    ({ index, position, fields }, { option }) =>
      `${index} is defined at position ${position} with another ${listed(fields)}. Nothing is published under it ` +
      `yet, so ${option('replace')} ${option('reason')} "…" would supersede it.`,
    ({ index, position, fields }, { option }) =>
      `${josa(index, '은')} 위치 ${position}에 ${listedKo(fields)} 항목이 다르게 정의되어 있습니다. 아직 공표한 ` +
      `값이 없으므로 ${option('replace')} 옵션과 사유(${option('reason')})로 대체할 수 있습니다.`,
  ),
  'define.fields-unused': entry(
    { fields: ['schedule'] },
    ({ fields }) =>
      `With weighting: supplied the imported lists name the members, so ${listed(fields)} will not be used.`,
    ({ fields }) =>
      `weighting: supplied에서는 등록한 목록이 구성종목을 정하므로 ${listedKo(fields)} 항목은 쓰이지 않습니다.`,
  ),
  'define.built-in-differs': entry(
    { index: 'kis-cd-1y', fields: ['method.default'], wasBuiltIn: true },
    ({ index, fields, wasBuiltIn }, { step }) =>
      `The built-in rule book ${index} ` +
      `${wasBuiltIn ? 'has changed since the ledger recorded it' : "differs from the ledger's"}, in ` +
      `${listed(fields)}. The ledger keeps its own. To adopt the built-in one, ${step('adopt-built-in', { index })}`,
    ({ index, fields, wasBuiltIn }, { step }) =>
      `내장 방법론 ${index}의 ${listedKo(fields)} 항목이 ` +
      `${wasBuiltIn ? '원장에 기록한 뒤 바뀌었습니다' : '원장의 방법론과 다릅니다'}. 원장은 기록된 방법론을 계속 ` +
      `씁니다. 내장 방법론을 따르려면 ${step('adopt-built-in', { index })}`,
  ),
  'opening.on-closed-day': entry(
    { date: '2024-03-16', calendar: 'KRX', before: '2024-03-15' },
    ({ date, calendar, before }) =>
      `The opening state is dated ${date}, when ${calendar} is closed. Give the date of the close that it comes ` +
      `from, such as ${before}. Nothing was written.`,
    ({ date, calendar, before }) =>
      `이관 자료의 날짜(${date})가 ${calendar} 휴장일입니다. ${before}처럼 그 자료가 산출된 영업일을 지정하세요. ` +
      '아무것도 기록하지 않았습니다.',
  ),
  'opening.before-base': entry(
    { date: '2023-12-28', base: '2024-01-02' },
    ({ date, base }) => `date: ${date} is before the base date, ${base}`,
    ({ date, base }) => `date: ${josa(date, '은')} 기준일(${base})보다 빠릅니다`,
  ),
  'opening.accrued-before-date': entry(
    'accrued_to: it cannot be before the date',
    'accrued_to: date보다 빠를 수 없습니다',
  ),
  'opening.level-missing': entry(
    { name: 'gross_price' },
    ({ name }) => `${name}: is missing, and the index has that level`,
    ({ name }) => `${name}: 이 지수가 산출하는 값인데 빠져 있습니다`,
  ),
  'opening.level-unknown': entry(
    { name: 'gross_price' },
    ({ name }) => `${name}: the index has no such level`,
    ({ name }) => `${name}: 이 지수가 산출하지 않는 값입니다`,
  ),
  'opening.not-in-a-basket': entry(
    { ids: ['B'], baskets: ['paper'] },
    ({ ids, baskets }) =>
      `members: ${listed(ids)} must name a sleeve that is a basket (${listed(baskets) || 'the index has none'})`,
    ({ ids, baskets }) =>
      `members: ${listedKo(ids)}의 sleeve에는 바스켓의 이름을 적어야 ` +
      `합니다(${listedKo(baskets) || '이 지수에는 바스켓이 없습니다'})`,
  ),
  'opening.listed-twice': entry(
    { ids: ['B'] },
    ({ ids }) => `members: ${listed(ids)} listed twice`,
    ({ ids }) => `members: 두 번 나오는 종목이 있습니다: ${listedKo(ids)}`,
  ),
  'opening.no-members': entry(
    { baskets: ['paper'] },
    ({ baskets }) => `members: none is given for ${listed(baskets)}`,
    ({ baskets }) => `members: ${listedKo(baskets)} 바스켓의 구성종목이 없습니다`,
  ),

  // Importing an index's earlier levels or its lists of constituents, and reconciling.
  'levels.index-needed': entry(
    {},
    (_, { option }) => `Say whose levels these are: ${option('index', 'ID')}.`,
    (_, { option }) => `어느 지수의 값인지 지정하세요: ${option('index', 'ID')}`,
  ),
  'levels.not-positive': entry(
    { found: optional('0') },
    ({ found }) => `A level must be above zero${found === undefined ? '' : `, not ${found}`}.`,
    ({ found }) => `지수값은 0보다 커야 합니다${found === undefined ? '' : `: ${found}`}.`,
  ),
  'levels.after-start': entry(
    { count: 2, start: '2024-01-02', index: 'my-index' },
    ({ count, start, index }, { step }) =>
      `${counted(count, 'level')} dated ${start} or later not recorded: from there ${index} is the ledger's own. ` +
      `${step('reconcile')}`,
    ({ count, start, index }, { step }) =>
      `${start} 이후의 지수값 ${grouped(count)}건은 기록하지 않았습니다. 그날부터 ${josa(index, '은')} 이 원장이 ` +
      `직접 산출합니다. ${step('reconcile')}`,
  ),
  'constituents.index-needed': entry(
    {},
    (_, { option }) => `Say whose constituents these are: ${option('index', 'ID')}.`,
    (_, { option }) => `어느 지수의 구성종목인지 지정하세요: ${option('index', 'ID')}`,
  ),
  'constituents.sleeve-not-wanted': entry(
    { index: 'my-index' },
    ({ index }) =>
      `${index} has one supplied basket, so its lists name no sleeve. Leave that column out. Nothing was written.`,
    ({ index }) =>
      `${josa(index, '은')} 목록으로 정하는 바스켓이 하나뿐이므로 sleeve 열을 빼세요. 아무것도 기록하지 않았습니다.`,
  ),
  'constituents.sleeve-needed': entry(
    { index: 'my-index', baskets: ['a', 'b'], id: 'B', date: '2024-03-14' },
    ({ index, baskets, id, date }) =>
      `Each row must name one of the supplied baskets of ${index}, ${listed(baskets)}, in a column \`sleeve\`. ` +
      `That of ${id} on ${date} does not. Nothing was written.`,
    ({ index, baskets, id, date }) =>
      `각 행의 \`sleeve\` 열에 ${index}의 바스켓(${listedKo(baskets)}) 중 하나를 적어야 하는데 ${date}의 ${id} ` +
      '행은 그렇지 않습니다. 아무것도 기록하지 않았습니다.',
  ),
  'constituents.not-used': entry(
    { index: 'my-index' },
    ({ index }) =>
      `${index} chooses its own members. These lists count only if an amendment gives it weighting: supplied.`,
    ({ index }) =>
      `${josa(index, '은')} 구성종목을 방법론에 따라 직접 선정합니다. 이 목록은 방법론을 weighting: supplied로 ` +
      '변경해야 반영됩니다.',
  ),
  'reconcile.given-twice': entry(
    { figure: 'level', date: '2024-03-14' },
    ({ figure, date }) => `${figure} on ${date} is given twice, differently. Keep one.`,
    ({ figure, date }) => `${date}의 ${figure} 값이 서로 다르게 두 번 나옵니다. 하나만 남기세요.`,
  ),
  'reconcile.no-common-date': entry(
    { file: 'theirs.csv', index: 'my-index', start: '2024-01-02', closedThrough: '2024-03-14' },
    ({ file, index, start, closedThrough }) =>
      `${file} has no date that ${index} has closed: it has those after ${start} through ${closedThrough}.`,
    ({ file, index, start, closedThrough }) =>
      `${file}에 ${josa(index, '이')} 산출한 날짜가 없습니다. 산출 기간은 ${start} 다음 영업일부터 ` +
      `${closedThrough}까지입니다.`,
  ),

  // Valuing one bond.
  'bond.price-or-yield': entry(
    {},
    (_, { option }) => `Give either ${option('dirtyPrice')} or ${option('ytm')}.`,
    (_, { option }) => `${option('dirtyPrice')}, ${option('ytm')} 중 하나만 지정하세요.`,
  ),
  'bond.no-terms': entry(
    { id: 'B', date: '2024-03-14', from: optional('2024-04-01') },
    ({ id, date, from }, { step }) =>
      `The ledger has no terms for ${id} on ${date}. ` +
      `${from ? `Its terms start on ${from}.` : step('see-securities')}`,
    ({ id, date, from }, { step }) =>
      `원장에 ${date} 기준 ${id}의 발행정보가 없습니다. ` +
      `${from ? `발행정보는 ${from}부터 적용됩니다.` : step('see-securities')}`,
  ),
  'bond.matured': entry(
    { id: 'B', maturity: '2024-03-14' },
    ({ id, maturity }) => `${id} matures on ${maturity}. Give a settlement date before that.`,
    ({ id, maturity }) => `${id}의 만기일은 ${maturity}입니다. 그 전의 결제일을 지정하세요.`,
  ),
  'bond.calendar-needed': entry(
    { id: 'B', days: 7, calendars: ['KRX', 'UK'] },
    ({ id, days, calendars }, { option }) =>
      `${id} goes ex-coupon ${days} business days before each coupon. Say whose business days with ` +
      `${option('calendar')}. ` +
      `${calendars.length > 0 ? `The ledger has ${listed(calendars)}.` : 'Import its holidays first.'}`,
    ({ id, days, calendars }, { option }) =>
      `${josa(id, '은')} 이자지급일 ${days}영업일 전에 이자락이 됩니다. 영업일을 셀 달력을 ${option('calendar')} ` +
      '옵션으로 지정하세요. ' +
      `${calendars.length > 0 ? `원장의 달력: ${listedKo(calendars)}.` : '먼저 휴장일을 등록하세요.'}`,
  ),
  'bond.not-issued': entry(
    { id: 'B', issued: '2024-03-14' },
    ({ id, issued }) => `${id} is not issued until ${issued}, after this settlement.`,
    ({ id, issued }) => `${id}의 발행일(${issued})이 이 결제일보다 늦습니다.`,
  ),
  'bond.inflation-linked': entry(
    { id: 'B' },
    ({ id }) =>
      `${id} is inflation-linked: its terms give its payments' dates, but no amounts, accrued interest or yield.`,
    ({ id }) =>
      `${josa(id, '은')} 물가연동채여서 발행정보로는 지급일만 알 수 있고 금액, 경과이자, 수익률은 알 수 없습니다.`,
  ),
  'bond.floater': entry(
    { id: 'B' },
    ({ id }) => `${id} is a floater. Every coupon is taken at the rate in its terms.`,
    ({ id }) => `${josa(id, '은')} 변동금리채입니다. 모든 이자를 발행정보의 표면금리로 계산했습니다.`,
  ),
  'bond.callable': entry(
    { id: 'B', from: '2025-03-14' },
    ({ id, from }) => `${id} can be called from ${from}. These figures are to maturity.`,
    ({ id, from }) => `${josa(id, '은')} ${from}부터 조기상환될 수 있습니다. 이 값들은 만기 기준입니다.`,
  ),
  'bond.price-far-from-par': entry(
    { id: 'B', price: '99', par: '10000' },
    ({ id, price, par }) => `A price of ${price} is far from ${par}, the face that ${id} is quoted for. Check its par.`,
    ({ id, price, par }) => `단가 ${josa(price, '이')} ${id}의 기준 액면(${par})과 크게 다릅니다. par 값을 확인하세요.`,
  ),
};
