import { describe, expect, it } from 'vitest';
import { describeProblemIn, LedgerError, problem, textOfError, translateError } from '../errors.js';
import { translate, worded } from './answers.js';
import { josa } from './korean.js';
import { english, GENERAL, message, type Audience } from './message.js';

const KOREAN: Audience = { language: 'ko', frontEnd: GENERAL };
const missing = message('store.no-ledger', { location: './a', isUrl: false });
const IN_ENGLISH = 'There is no ledger at ./a. Check the location, or start a ledger there.';
const IN_KOREAN = './a에 원장이 없습니다. 위치를 확인하거나 그곳에 원장을 새로 만드세요.';

describe('a message', () => {
  it('may be a parameter of another', () => {
    expect(english(message('store.no-ledger', { location: missing, isUrl: false }))).toContain(`at ${IN_ENGLISH}.`);
  });

  it("takes the front end's wording of its next step", () => {
    const steps = { 'start-ledger': { en: () => 'Press Start.', ko: () => '시작을 누르세요.' } };
    const answer = translate(worded({ why: missing }), { language: 'en', frontEnd: { ...GENERAL, steps } });
    expect(answer).toEqual({ why: 'There is no ledger at ./a. Press Start.' });
  });
});

describe('an answer', () => {
  const answer = { rows: [{ level: '100' }], indices: [{ id: 'a', ...worded({ notes: [missing], why: undefined }) }] };

  it('is English until it is translated, even on another thread', () => {
    const translated = translate(structuredClone(answer), KOREAN);
    expect(translated).toEqual({ rows: [{ level: '100' }], indices: [{ id: 'a', notes: [IN_KOREAN] }] });
  });

  it('does not get back a field that was emptied or removed', () => {
    const { why, ...rest } = worded({ notes: [missing], why: missing, kept: missing });
    expect(why).toBe(IN_ENGLISH);
    expect(translate({ ...rest, notes: [] }, KOREAN)).toEqual({ notes: [], kept: IN_KOREAN });
  });

  it('is left as it was, and shares the parts that hold no message', () => {
    expect(translate(answer, KOREAN).rows).toBe(answer.rows);
    expect(answer.indices[0]?.notes).toEqual([IN_ENGLISH]);
  });
});

describe('an error', () => {
  const error = new LedgerError('invalid', missing, { problems: [problem(missing, { file: 'a.csv', line: 3 })] });

  it('has a code, parameters and an English message', () => {
    expect(error).toMatchObject({ code: 'store.no-ledger', params: { location: './a' }, message: IN_ENGLISH });
  });

  it('is translated with its problems, after crossing to another thread', () => {
    const { text, problems } = structuredClone({ text: textOfError(error), problems: error.problems });
    const translated = translateError(new LedgerError('invalid', text, { problems }), KOREAN);
    expect(translated).toMatchObject({ kind: 'invalid', code: 'store.no-ledger', message: IN_KOREAN });
    expect(translated.problems).toEqual([{ file: 'a.csv', line: 3, message: IN_KOREAN, code: 'store.no-ledger' }]);
    expect(describeProblemIn('ko', translated.problems[0]!)).toBe(`a.csv 3행: ${IN_KOREAN}`);
  });

  it("can still be made from a sentence, as a caller's own code may do", () => {
    expect(translateError(new LedgerError('usage', 'No.'), KOREAN)).toMatchObject({ code: undefined, message: 'No.' });
  });
});

it.each([
  ['국고채', '은', '국고채는'],
  ['"채권"', '을', '"채권"을'],
  ['2024-03-14', '이', '2024-03-14가'],
  ['2024-03-10', '으로', '2024-03-10으로'],
  ['2024-03-11', '으로', '2024-03-11로'],
  ['KRX', '은', 'KRX은(는)'],
  ['KRX', '으로', 'KRX(으)로'],
] as const)('%s with %s is %s', (word, particle, expected) => {
  expect(josa(word, particle)).toBe(expected);
});
