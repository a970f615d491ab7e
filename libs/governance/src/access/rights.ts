import { ROLES, type Limits, type Role } from './events.js';

interface RightHolders {
  readonly roles: readonly Role[];
  /**
   * Whether a limited token has this right too. Set it only where every answer is filtered to that token's indices and
   * funds.
   */
  readonly limited?: true;
}

const STAFF = ['operator', 'committee', 'auditor', 'admin'] as const;

/**
 * Which roles have each right; anything else is denied. Operators, who prepare changes, cannot vote, and auditors
 * cannot write.
 */
export const RIGHTS = {
  /** Read what is published. */
  published: { roles: ROLES, limited: true },
  /** Read vendor data and what is calculated from it. */
  inputs: { roles: ROLES },
  decisions: { roles: STAFF },
  trail: { roles: STAFF },
  verify: { roles: STAFF },
  /** Read metrics and the schedule. */
  monitor: { roles: STAFF },
  /** Define, import and close. */
  operate: { roles: ['operator', 'admin'] },
  propose: { roles: ['operator', 'committee', 'admin'] },
  vote: { roles: ['committee'] },
  /** Download evidence, the log and the list of users. */
  export: { roles: ['auditor', 'admin'] },
  /** Manage users and seat the committee. */
  administer: { roles: ['admin'] },
} as const satisfies Record<string, RightHolders>;
export type Right = keyof typeof RIGHTS;

/** The roles whose work can be done without seeing the whole ledger. */
export const LIMITABLE_ROLES: readonly Role[] = ['reader'];

/** Whom a token belongs to. */
export interface Caller {
  readonly name: string;
  readonly role: Role;
  readonly limits?: Limits;
  /** The position at which the token was issued. */
  readonly issuedAt: number;
}

export function may({ role, limits }: Caller, right: Right): boolean {
  const holders: RightHolders = RIGHTS[right];
  return holders.roles.includes(role) && (limits === undefined || holders.limited === true);
}

export const rightsOf = (caller: Caller): Right[] =>
  (Object.keys(RIGHTS) as Right[]).filter((right) => may(caller, right));

export const seesIndex = ({ limits }: Caller, index: string): boolean => limits?.indices.includes(index) ?? true;
export const seesFund = ({ limits }: Caller, fund: string): boolean => limits?.funds.includes(fund) ?? true;
