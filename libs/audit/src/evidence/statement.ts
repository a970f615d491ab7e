import { z } from 'zod';
import { dateSchema, positionSchema, type IsoDate } from '#basics';
import { BrokenLog } from '#log';
import type { View } from '#ledger';
import { levelsTopic } from '#indices';
import { DECISIONS_TOPIC } from '#governance';

export const EVIDENCE_FORMAT = 'index-ledger evidence v1';

export const DECLARATION =
  'Up to the checkpoint, the log holds no publication or withdrawal of this index for this period, and no proposal, ' +
  'vote or end of a decision, but those listed here. No input that bears on those publications is left out.';

export const statementSchema = z.strictObject({
  format: z.literal(EVIDENCE_FORMAT),
  index: z.string(),
  from: dateSchema,
  to: dateSchema,
  checkpoint: z.string(),
  public_key: z.string(),
  declaration: z.literal(DECLARATION),
  publications: z.array(positionSchema).min(1),
  decisions: z.array(positionSchema),
});

/** What the signer answers for. Anyone who has the log can hold it against that. */
export type Statement = z.infer<typeof statementSchema>;

export interface Period {
  readonly index: string;
  readonly from: IsoDate;
  readonly to: IsoDate;
}

export function contentsOf(view: View, { index, from, to }: Period): Pick<Statement, 'publications' | 'decisions'> {
  return {
    publications: view.entries(levelsTopic(index), from, to).map(({ position }) => position),
    decisions: view.entries(DECISIONS_TOPIC).map(({ position }) => position),
  };
}

/** Throws unless a statement lists just what a view holds. */
export function checkContents(view: View, statement: Statement): void {
  const held = contentsOf(view, statement);
  for (const [list, what] of [
    ['publications', `a publication of ${statement.index} in the period`],
    ['decisions', "a decision's proposal, vote or end"],
  ] as const) {
    const [listed, there] = [new Set(statement[list]), new Set(held[list])];
    const omitted = held[list].find((position) => !listed.has(position));
    if (omitted) throw new BrokenLog(omitted, `the statement of completeness is false: it leaves out ${what}`);
    const lacking = statement[list].find((position) => !there.has(position));
    if (lacking) throw new BrokenLog(lacking, `the statement lists ${what} that is not there`);
  }
}
