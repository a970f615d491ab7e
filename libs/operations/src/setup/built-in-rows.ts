import type { IsoDate } from '#basics';
import { BUILT_IN_RULE_BOOKS, type RuleBook } from '#engine';

type BuiltInRow = Pick<RuleBook, 'id' | 'name' | 'name_ko'> & {
  readonly method: RuleBook['method']['kind'];
  readonly base_date: IsoDate;
};

/** The command line lists these without opening a ledger. */
export function builtInRows(): BuiltInRow[] {
  return [...BUILT_IN_RULE_BOOKS.values()].map(({ id, method, base, name, name_ko }) => {
    return { id, method: method.kind, base_date: base.date, name, name_ko };
  });
}
