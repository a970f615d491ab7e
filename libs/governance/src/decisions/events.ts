import { z } from 'zod';
import { decimalSchema, hashSchema, nameSchema, reasonSchema } from '#basics';
import { FactKind, type EventType } from '#ledger';

/** Keyed by the decision's id. It lists the decision's proposal, its votes and the event that closed it. */
export const DECISIONS_TOPIC = 'decisions';

export const TREATMENTS = ['restate', 'forward'] as const;
export type Treatment = (typeof TREATMENTS)[number];

const proposalSchema = z.strictObject({
  id: z.string(),
  kind: z.string(),
  /** One line that says what the decision does. */
  title: z.string(),
  reason: reasonSchema,
  reasonKo: reasonSchema.optional(),
  minutes: reasonSchema.optional(),
  treatment: z.enum(TREATMENTS),
  /** The id of the earlier decision that this one reverses. */
  reverses: z.string().optional(),
  /** The events that approval would record follow this one, as `effect-proposed`. */
  effects: z.strictObject({ count: z.int().min(1), digest: hashSchema }),
  /**
   * A digest of the values that the effects would replace. If any of them changes, the proposal can no longer be
   * approved.
   */
  basis: hashSchema,
  impact: z.strictObject({ digest: hashSchema, indices: z.array(z.string()), days: z.int(), largestBp: decimalSchema }),
});
export type Proposal = z.infer<typeof proposalSchema>;

export const decisionProposed: EventType<Proposal> = {
  name: 'decision-proposed',
  version: 1,
  schema: proposalSchema,
  tags: ({ id }) => [[DECISIONS_TOPIC, id]],
};

const proposedEffectSchema = z.strictObject({
  decision: z.string(),
  type: z.string(),
  version: z.int().min(1),
  data: z.custom<object>((data) => typeof data === 'object' && data !== null),
});
export type ProposedEffect = z.infer<typeof proposedEffectSchema>;

export const effectProposed: EventType<ProposedEffect> = {
  name: 'effect-proposed',
  version: 1,
  schema: proposedEffectSchema,
  bulk: true,
  tags: () => [],
};

const voteSchema = z.strictObject({
  decision: z.string(),
  vote: z.enum(['approve', 'reject']),
  /** The actor, or once a committee is seated, the member whose key signed. */
  voter: nameSchema,
  /** The digest of the impact that the voter saw. */
  impact: hashSchema,
  reason: reasonSchema.optional(),
  /** Ed25519, in base64. */
  signature: z.string().optional(),
});
export type Vote = z.infer<typeof voteSchema>;

export const decisionVoted: EventType<Vote> = {
  name: 'decision-voted',
  version: 1,
  schema: voteSchema,
  tags: ({ decision }) => [[DECISIONS_TOPIC, decision]],
};

const closingSchema = z.strictObject({
  decision: z.string(),
  outcome: z.enum(['approved', 'rejected', 'withdrawn']),
  reason: reasonSchema.optional(),
});
export type Closing = z.infer<typeof closingSchema>;

export const decisionClosed: EventType<Closing> = {
  name: 'decision-closed',
  version: 1,
  schema: closingSchema,
  tags: ({ decision }) => [[DECISIONS_TOPIC, decision]],
};

/** Each member as the text of a verifier key, which holds the member's name. */
const membersSchema = z.strictObject({ members: z.array(z.string()).min(2) });
type Members = z.infer<typeof membersSchema>;

export const committeeSeated: EventType<Members> = {
  name: 'committee-seated',
  version: 1,
  schema: membersSchema,
  tags: () => [],
};

/** For a fact with a single value for the whole ledger, which no index reads. */
const SETTING = { subject: (): string => '', order: (): string => '', reach: (): undefined => undefined };

/** The committee's members after a decision has changed them. Until then they are those of `committeeSeated`. */
export const committees = new FactKind<Members>({
  ...SETTING,
  name: 'committee',
  schema: membersSchema,
  label: () => 'the committee',
});

export const quorums = new FactKind<{ readonly quorum: number }>({
  ...SETTING,
  name: 'quorum',
  schema: z.strictObject({ quorum: z.int().min(1) }),
  label: () => 'the quorum',
});
