import type { Values } from '../../ui/forms.js';
import { glossary } from '../../words/language.js';

export const decisionKindName = glossary({
  correct: ['Correct facts from a file', '파일로 자료 정정'],
  void: ['Void the facts that a file names', '파일에 적힌 자료 무효 처리'],
  'set-price': ['Set a price', '채권단가 지정'],
  'suspend-rate': ['Suspend a rate', '금리 산출 중단'],
  'resume-rate': ['Resume a rate', '금리 산출 재개'],
  'force-in': ['Force a security in', '특별 편입'],
  'force-out': ['Force a security out', '특별 편출'],
  'reinstate-issuer': ['Reinstate an issuer', '발행사 편입 제한 해제'],
  'override-level': ['Set a level', '지수값 지정'],
  'end-index': ['End an index', '지수 산출 종료'],
  recalculate: ['Restate under the newest calculation version', '최신 산출 버전으로 재산출'],
  reverse: ['Reverse a decision', '결의 취소'],
  document: ['Any other, from a decision document', '기타 (결의 문서 파일)'],
});

/**
 * The form fields for each kind of decision that has a form. A field whose name ends in `?` may be left empty. The
 * ledger validates the values.
 */
export const FIELDS: Readonly<Record<string, readonly string[] | undefined>> = {
  'set-price': ['id', 'date', 'dirty_price'],
  'suspend-rate': ['series', 'from', 'to?', 'spread?'],
  'resume-rate': ['series', 'last_day'],
  'force-in': ['index', 'id', 'from', 'to?', 'sleeve?'],
  'force-out': ['index', 'id', 'from', 'to?'],
  'reinstate-issuer': ['issuer', 'from'],
  'override-level': ['index', 'date', 'level'],
  'end-index': ['index', 'last_day'],
  recalculate: ['index?', 'from?'],
  reverse: ['decision'],
};

export const DATE_FIELDS = ['date', 'from', 'to', 'last_day'];

export const fieldName = glossary({
  id: ['Security', '종목코드'],
  date: ['Date', '날짜'],
  dirty_price: ['Dirty price', '채권단가 (Dirty Price)'],
  series: ['Series', '시계열'],
  from: ['From', '시작일'],
  to: ['To', '종료일'],
  spread: ['Spread, %p', '스프레드, %p'],
  last_day: ['Last day', '최종일'],
  index: ['Index', '지수'],
  sleeve: ['Sleeve', '자산군'],
  issuer: ['Issuer', '발행사'],
  level: ['Level', '지수값'],
  decision: ['Decision', '결의 번호'],
});

/** Turns a form's values into a decision document. */
export function documentOf(kind: string, values: Values): File {
  const names = (FIELDS[kind] ?? []).map((name) => name.replace('?', ''));
  const fields = Object.fromEntries(names.map((name) => [name, values[name]?.trim() || undefined]));
  const content = kind === 'set-price' ? { kind, prices: [fields] } : { kind, ...fields };
  return new File([JSON.stringify(content)], `${kind}.json`);
}
