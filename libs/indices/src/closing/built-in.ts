import { LedgerError, message, type Message } from '#basics';
import { BUILT_IN_RULE_BOOKS, EARLIER_BUILT_IN_RULE_BOOKS, ruleBookSchema, type RuleBook } from '#engine';
import { changedFields } from '#ledger';

export function builtInRuleBook(id: string): RuleBook {
  const input = BUILT_IN_RULE_BOOKS.get(id);
  if (input) return ruleBookSchema.parse(input);
  throw new LedgerError(
    'not-found',
    message('define.unknown-rule-book', { id, builtIn: [...BUILT_IN_RULE_BOOKS.keys()] }),
  );
}

/** Ignores the base date and level, which each ledger may choose for itself. */
const fieldsThatDiffer = (book: RuleBook, other: RuleBook): string[] =>
  changedFields(book, { ...other, base: book.base }).map(({ path }) => path.replace(/(\.\d+)+$/, ''));

/** Whether a recorded rule book is a built-in one as an earlier release shipped it. */
export const isEarlierBuiltIn = (book: RuleBook): boolean =>
  EARLIER_BUILT_IN_RULE_BOOKS.some(
    (input) => input.id === book.id && fieldsThatDiffer(book, ruleBookSchema.parse(input)).length === 0,
  );

/** A note for the user if the rule book that the ledger recorded differs from the built-in one with the same id. */
export function builtInNotes(book: RuleBook): Message[] {
  const fields = BUILT_IN_RULE_BOOKS.has(book.id) ? [...new Set(fieldsThatDiffer(book, builtInRuleBook(book.id)))] : [];
  if (fields.length === 0) return [];
  return [message('define.built-in-differs', { index: book.id, fields, wasBuiltIn: isEarlierBuiltIn(book) })];
}
