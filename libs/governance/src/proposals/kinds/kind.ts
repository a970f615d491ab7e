import { z } from 'zod';
import { LedgerError, message, parseOrRefuse, type IsoDate, type Message, type Phrase } from '#basics';
import type { Security } from '#engine';
import type { Effect, View } from '#ledger';
import { KnownFacts } from '#market';

/** What a proposal would do to the ledger as it stands. */
interface ProposalContent {
  readonly title: string;
  /** Recorded on approval. Each must be of an `InputType`. */
  readonly effects: readonly Effect[];
  /**
   * Events that the effects depend on and that change no figure, such as built-in calendars. They are recorded with the
   * proposal, before any vote.
   */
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
  prepare(fields: unknown, file: Phrase): Promise<ProposalBuilder>;
}

export function decisionKind<Shape extends z.ZodRawShape>(
  name: string,
  shape: Shape,
  prepare: (fields: z.output<z.ZodObject<Shape, z.core.$strict>>) => ProposalBuilder | Promise<ProposalBuilder>,
): DecisionKind {
  const schema = z.strictObject(shape);
  return { name, schema, prepare: async (fields, file) => prepare(parseOrRefuse(schema, fields, file)) };
}

export function refuse(why: Message): never {
  throw new LedgerError('refused', why);
}

export function securityOn(view: View, id: string, date: IsoDate): Security {
  return new KnownFacts(view).security(id, date) ?? refuse(message('proposal.unknown-security', { id }));
}

export const firstRepeated = (names: readonly string[]): string | undefined =>
  names.find((name, at) => names.indexOf(name) < at);

export function checkPeriod(from: IsoDate, to: IsoDate | undefined): void {
  if (to !== undefined && to < from) refuse(message('proposal.period-backwards', { to, from }));
}

export const describePeriod = (from: IsoDate, to: IsoDate | undefined): string =>
  `from ${from}${to ? ` to ${to}` : ''}`;
