import { josa } from '../korean.js';
import { entry } from '../next-steps.js';

/** Faults in the input of an operation, whichever front end it came through. */
export const OPERATIONS = {
  'input.options': entry('the options', '옵션'),
  'input.number': entry(
    'expected a number such as 1000 or 0.5, with no sign or separators',
    '1000이나 0.5처럼 부호와 구분 기호가 없는 숫자여야 합니다',
  ),
  'input.whole-number': entry('expected a whole number', '정수여야 합니다'),
  'input.pair': entry(
    'expected one of our columns, "=" and then its header or value',
    '열 이름, "=", 그 열의 머리글이나 값을 차례로 적어야 합니다',
  ),
  'input.backwards-range': entry(
    { from: '2024-02-01', to: '2024-01-01' },
    ({ from, to }, { option }) => `${option('from')} ${from} is after ${option('to')} ${to}.`,
    ({ from, to }, { option }) => `${option('from')} ${josa(from, '이')} ${option('to')} ${to}보다 늦습니다.`,
  ),
  'input.go-together': entry(
    { one: 'replace', other: 'reason' },
    ({ one, other }, { option }) => `${option(one)} and ${option(other)} go together.`,
    ({ one, other }, { option }) => `${option(one)}, ${option(other)} 두 옵션은 함께 지정하세요.`,
  ),
  'input.either-or': entry(
    { one: 'correct', other: 'void' },
    ({ one, other }, { option }) => `Give either ${option(one)} or ${option(other)}.`,
    ({ one, other }, { option }) => `${option(one)}, ${option(other)} 가운데 하나만 지정하세요.`,
  ),
  'input.not-for-document': entry(
    { name: 'sheet' },
    ({ name }, { option }) =>
      `${option(name)} goes with ${option('correct')} or ${option('void')}, and would do nothing to a document.`,
    ({ name }, { option }) =>
      `${option(name)} 옵션은 ${option('correct')} 또는 ${option('void')} 옵션과 함께 씁니다. 결의 문서에는 적용되지 않습니다.`,
  ),
  'input.unknown-option': entry(
    { name: 'dryrun', known: ['dryRun', 'replace'] },
    ({ name, known }) => `There is no option ${name} here. There are: ${known.join(', ')}.`,
    ({ name, known }) => `${name} 옵션은 없습니다. 쓸 수 있는 옵션: ${known.join(', ')}.`,
  ),
  'input.cursor': entry(
    'cursor takes the `next` of the page before, unchanged.',
    'cursor에는 앞쪽의 `next` 값을 그대로 지정하세요.',
  ),
  'input.rule-book-or-body': entry(
    'Either name a built-in rule book as ?rulebook=ID, or send one as the body.',
    '내장 지수 방법론을 ?rulebook=ID로 지정하거나 방법론을 본문으로 보내세요. 둘 중 하나만 해야 합니다.',
  ),
  'input.no-trading-day': entry(
    'The ledger has no deposit file yet. Name a date.',
    '원장에 납부자산구성내역(PDF)이 아직 없습니다. 날짜를 지정하세요.',
  ),
  'notice.not-visible': entry(
    { id: 'N-7' },
    ({ id }) => `There is no notice ${id} that you can see.`,
    ({ id }) => `조회할 수 있는 공지 가운데 ${josa(id, '은')} 없습니다.`,
  ),
  'access.published-levels-only': entry(
    'A limited token sees only levels that were published.',
    '제한된 토큰으로는 공표된 지수만 조회할 수 있습니다.',
  ),
  'access.token-hash': entry(
    { role: 'operator' },
    ({ role }) => `The role ${role} may not read a token's hash.`,
    ({ role }) => `${role} 역할은 토큰의 해시를 읽을 수 없습니다.`,
  ),
  'access.webhook-address': entry(
    { role: 'operator' },
    ({ role }) => `The role ${role} may not read a webhook's address.`,
    ({ role }) => `${role} 역할은 웹훅 주소를 읽을 수 없습니다.`,
  ),
};
