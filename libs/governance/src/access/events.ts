import { z } from 'zod';
import { hashSchema, nameSchema, reasonSchema } from '#basics';
import type { EventType } from '#ledger';

export const ROLES = ['reader', 'operator', 'committee', 'auditor', 'admin'] as const;
export type Role = (typeof ROLES)[number];

/** Keyed by name. A user's newest entry says what they may do now. */
export const USERS_TOPIC = 'users';
/** Keyed by a token's hash. */
export const TOKENS_TOPIC = 'tokens';

const limitsSchema = z.strictObject({ indices: z.array(nameSchema), funds: z.array(nameSchema) });
/** The only indices and funds that a limited token may see. An empty list means none. */
export type Limits = z.infer<typeof limitsSchema>;

const grantSchema = z.strictObject({
  user: nameSchema,
  role: z.enum(ROLES),
  limits: limitsSchema.optional(),
  /** The token's SHA-256. The token has 256 random bits, so it cannot be recovered from its hash. */
  tokenHash: hashSchema,
});
export type Grant = z.infer<typeof grantSchema>;

/** Issuing a token also invalidates the user's previous one. */
export const tokenIssued: EventType<Grant> = {
  name: 'token-issued',
  version: 1,
  schema: grantSchema,
  tags: ({ user, tokenHash }) => [
    [USERS_TOPIC, user],
    [TOKENS_TOPIC, tokenHash],
  ],
};

const revocationSchema = z.strictObject({ user: nameSchema, reason: reasonSchema.optional() });

export const tokenRevoked: EventType<z.infer<typeof revocationSchema>> = {
  name: 'token-revoked',
  version: 1,
  schema: revocationSchema,
  tags: ({ user }) => [[USERS_TOPIC, user]],
};
