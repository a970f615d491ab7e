import { josa } from '../korean.js';
import { entry } from '../next-steps.js';

/** The Korean for the types that zod names, and the units in which it counts their sizes. */
const TYPES: Readonly<Record<string, string>> = {
  string: '문자열',
  number: '숫자',
  int: '정수',
  boolean: 'true 또는 false',
  array: '목록',
  object: '객체',
  record: '객체',
};
const UNITS: Readonly<Record<string, string>> = { string: '자', array: '개' };

export const SCHEMAS = {
  'input.correct-it': entry(
    { what: 'index.yaml' },
    ({ what }) => `Correct ${what} and try again. Nothing was written.`,
    ({ what }) => `${josa(what, '을')} 고친 뒤 다시 시도하세요. 아무것도 기록하지 않았습니다.`,
  ),
  'input.about': entry(
    { subject: 'base.date', fault: 'is missing' },
    ({ subject, fault }) => `${subject}: ${fault}`,
    ({ subject, fault }) => `${subject}: ${fault}`,
  ),
  'schema.missing': entry('is missing', '값이 없습니다'),
  'schema.name': entry(
    'expected one line of text, with no space at either end',
    '앞뒤에 공백이 없는 한 줄의 텍스트여야 합니다',
  ),
  'schema.date': entry('expected a date such as 2024-01-05', '2024-01-05와 같은 날짜여야 합니다'),
  'schema.time': entry(
    'expected a time such as 2024-07-08T14:00:00+09:00',
    '2024-07-08T14:00:00+09:00과 같은 일시여야 합니다',
  ),
  'schema.clock-time': entry('expected a time of day such as 19:00', '19:00과 같은 시각이어야 합니다'),
  'schema.reason': entry('a reason cannot be empty', '사유는 비워 둘 수 없습니다'),
  'schema.hash': entry('expected 64 hexadecimal digits', '16진수 64자리여야 합니다'),
  'schema.decimal': entry('expected a decimal such as 3.5', '3.5와 같은 십진수여야 합니다'),
  'schema.number': entry('expected a number', '숫자여야 합니다'),
  'schema.too-many-decimals': entry(
    { most: 2, found: '0.001' },
    ({ most, found }) => `expected a number with at most ${most} decimals, found ${found}`,
    ({ most, found }) => `소수 ${most}자리 이내의 숫자여야 합니다: ${found}`,
  ),

  // The checks that zod words itself. Its English is kept, as `zodSays`.
  'schema.wrong-type': entry(
    { zodSays: 'Invalid input: expected string, received number', expected: 'string' },
    ({ zodSays }) => zodSays,
    ({ expected }) => `${TYPES[expected] ?? expected} 형식이어야 합니다`,
  ),
  'schema.too-small': entry(
    { zodSays: 'Too small: expected number to be >=1', of: 'number', limit: '1', inclusive: true },
    ({ zodSays }) => zodSays,
    ({ of, limit, inclusive }) =>
      inclusive ? `${limit}${UNITS[of] ?? ''} 이상이어야 합니다` : `${limit}${UNITS[of] ?? ''}보다 커야 합니다`,
  ),
  'schema.too-big': entry(
    { zodSays: 'Too big: expected number to be <=9', of: 'number', limit: '9', inclusive: true },
    ({ zodSays }) => zodSays,
    ({ of, limit, inclusive }) => `${limit}${UNITS[of] ?? ''} ${inclusive ? '이하여야' : '미만이어야'} 합니다`,
  ),
  'schema.not-a-choice': entry(
    { zodSays: 'Invalid option: expected one of "a"|"b"', choices: ['a', 'b'] },
    ({ zodSays }) => zodSays,
    ({ choices }) => `허용되는 값: ${choices.join(', ')}`,
  ),
  'schema.unknown-keys': entry(
    { zodSays: 'Unrecognized key: "colour"', keys: ['colour'] },
    ({ zodSays }) => zodSays,
    ({ keys }) => `알 수 없는 항목입니다: ${keys.join(', ')}`,
  ),
  'schema.invalid': entry(
    { zodSays: 'Invalid input' },
    ({ zodSays }) => zodSays,
    ({ zodSays }) => `올바르지 않은 값입니다(${zodSays})`,
  ),
};
