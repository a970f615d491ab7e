import { z } from 'zod';
import { dateSchema, message, positionSchema, type IsoDate } from '#basics';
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

/** The signer's claim of what the log holds for the period. Anyone with the whole log can check it. */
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

/** Throws unless the statement lists exactly the publications and decision events that the view holds. */
export function checkContents(view: View, statement: Statement): void {
  const held = contentsOf(view, statement);
  for (const [list, what] of [
    ['publications', message('evidence.a-publication', { index: statement.index })],
    ['decisions', message('evidence.a-decision-event')],
  ] as const) {
    const [listed, there] = [new Set(statement[list]), new Set(held[list])];
    const omitted = held[list].find((position) => !listed.has(position));
    if (omitted) throw new BrokenLog(omitted, message('evidence.statement-omits', { what }));
    const lacking = statement[list].find((position) => !there.has(position));
    if (lacking) throw new BrokenLog(lacking, message('evidence.statement-invents', { what }));
  }
}
