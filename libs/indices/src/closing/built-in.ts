import { LedgerError, listed } from '#basics';
import { BUILT_IN_RULE_BOOKS, EARLIER_BUILT_IN_RULE_BOOKS, ruleBookSchema, type RuleBook } from '#engine';
import { changedFields } from '#ledger';

export function builtInRuleBook(id: string): RuleBook {
  const input = BUILT_IN_RULE_BOOKS.get(id);
  if (input) return ruleBookSchema.parse(input);
  throw new LedgerError(
    'not-found',
    `${id} is neither a rule book file nor a built-in rule book. Those are ${listed([...BUILT_IN_RULE_BOOKS.keys()])}.`,
  );
}

/** The base is each ledger's own choice. */
const fieldsThatDiffer = (book: RuleBook, other: RuleBook): string[] =>
  changedFields(book, { ...other, base: book.base }).map(({ path }) => path.replace(/(\.\d+)+$/, ''));

/** Whether a recorded rule book is a built-in one as an earlier release shipped it. */
export const isEarlierBuiltIn = (book: RuleBook): boolean =>
  EARLIER_BUILT_IN_RULE_BOOKS.some(
    (input) => input.id === book.id && fieldsThatDiffer(book, ruleBookSchema.parse(input)).length === 0,
  );

/** A ledger keeps the rule book that it recorded. This says so if the built-in one of that id is not the same. */
export function builtInNotes(book: RuleBook): string[] {
  const fields = BUILT_IN_RULE_BOOKS.has(book.id) ? [...new Set(fieldsThatDiffer(book, builtInRuleBook(book.id)))] : [];
  if (fields.length === 0) return [];
  const how = isEarlierBuiltIn(book) ? 'has changed since the ledger recorded it' : "differs from the ledger's";
  return [
    `The built-in rule book ${book.id} ${how}, in ${listed(fields)}. The ledger keeps its own. To adopt the built-in ` +
      `one, propose an amendment with what \`index-ledger rulebook ${book.id}\` prints.`,
  ];
}
