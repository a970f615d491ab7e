import { z } from 'zod';
import { LedgerError, parseOrRefuse, type IsoDate, type Phrase } from '#basics';
import type { Security } from '#engine';
import type { Effect, View } from '#ledger';
import { KnownFacts } from '#market';

/** What a proposal would do to the ledger as it stands. */
interface ProposalContent {
  readonly title: string;
  /** Recorded on approval. Each must be of an `InputType`. */
  readonly effects: readonly Effect[];
  /** Recorded with the proposal, since they harm nothing and the effects need them: built-in calendars. */
  readonly prerequisites?: readonly Effect[];
  readonly warnings?: readonly Phrase[];
  readonly reverses?: string;
}

export type ProposalBuilder = (view: View, today: IsoDate) => ProposalContent;

/** A kind of decision that comes from a document. */
export interface DecisionKind {
  readonly name: string;
  /** The document's own fields, without `kind`, `reason` and the others that every decision has. */
  readonly schema: z.ZodType;
  prepare(fields: unknown, file: string): Promise<ProposalBuilder>;
}

export function decisionKind<Shape extends z.ZodRawShape>(
  name: string,
  shape: Shape,
  prepare: (fields: z.output<z.ZodObject<Shape, z.core.$strict>>) => ProposalBuilder | Promise<ProposalBuilder>,
): DecisionKind {
  const schema = z.strictObject(shape);
  return { name, schema, prepare: async (fields, file) => prepare(parseOrRefuse(schema, fields, file)) };
}

export function refuse(message: string): never {
  throw new LedgerError('refused', `${message} Nothing was proposed.`);
}

export function securityOn(view: View, id: string, date: IsoDate): Security {
  return new KnownFacts(view).security(id, date) ?? refuse(`The ledger has no terms for ${id}. Check the id.`);
}

export const firstRepeated = (names: readonly string[]): string | undefined =>
  names.find((name, at) => names.indexOf(name) < at);

export function checkPeriod(from: IsoDate, to: IsoDate | undefined): void {
  if (to !== undefined && to < from) refuse(`The period ends on ${to}, before it starts on ${from}.`);
}

export const describePeriod = (from: IsoDate, to: IsoDate | undefined): string =>
  `from ${from}${to ? ` to ${to}` : ''}`;
