import { hash, randomBytes } from 'node:crypto';
import { z } from 'zod';
import { english, LedgerError, message, nameSchema, parseOrRefuse, reasonSchema } from '#basics';
import {
  draft,
  isOfType,
  timeOf,
  type Ledger,
  type Plan,
  type Recorded,
  type Table,
  type View,
  type Written,
} from '#ledger';
import { IndexRecord } from '#indices';
import { personOf } from '../decisions/committee.js';
import { ROLES, tokenIssued, tokenRevoked, TOKENS_TOPIC, USERS_TOPIC, type Grant, type Limits } from './events.js';
import { LIMITABLE_ROLES, type Caller } from './rights.js';

/** The actor recorded for the service's own writes, such as scheduled closes. No user can take this name. */
export const SERVICE_ACTOR = 'scheduler';

const composedName = nameSchema.transform((name) => name.normalize('NFC'));
const limitList = z.array(composedName).max(1000).optional();

export const userSchema = z.strictObject({
  name: composedName.refine(
    (name) => personOf(name) !== '' && !/\p{Cs}/u.test(name),
    english(message('user.bad-name')),
  ),
  role: z.enum(ROLES),
  /** If either list is given, the token sees only the indices and funds that are listed. */
  indices: limitList,
  funds: limitList,
});
export type UserRequest = z.input<typeof userSchema>;

/** A field that is left out keeps its previous value. */
const reissueSchema = userSchema.partial({ role: true }).extend({ unlimited: z.boolean().optional() });
type ReissueRequest = z.input<typeof reissueSchema>;

export interface IssuedToken extends Omit<Caller, 'issuedAt'> {
  /** The token is returned only when it is issued. The ledger keeps only its hash. */
  readonly token: string;
}

const hashOf = (token: string): string => hash('sha256', token);

const namesOf = (view: View): string[] => [...new Set(view.entries(USERS_TOPIC).map(({ key }) => key))];

function tokenEventsOf(view: View, name: string): { readonly grant: Recorded<Grant>; readonly last: Recorded } {
  const events = view.entries(USERS_TOPIC, name, name).map(({ position }) => view.history.event(position));
  const grant = events.findLast((event) => isOfType(event, tokenIssued));
  if (grant === undefined) throw new LedgerError('not-found', message('user.not-found', { name }));
  return { grant, last: events.at(-1) ?? grant };
}

/** Whether a caller's token is still valid. Pass the latest view, since an earlier one would miss a revocation. */
export function isTokenCurrent(view: View, { name, issuedAt }: Caller): boolean {
  return view.entries(USERS_TOPIC, name, name).at(-1)?.position === issuedAt;
}

/** The owner of a valid token. Pass the latest view, since an earlier one would miss a revocation. */
export function callerOf(view: View, token: string): Caller | undefined {
  const issued = view.latest(tokenIssued, TOKENS_TOPIC, hashOf(token));
  if (issued === undefined) return undefined;
  const { user: name, role, limits } = issued.data;
  const caller = { name, role, limits, issuedAt: issued.position };
  return isTokenCurrent(view, caller) ? caller : undefined;
}

export type UserRow = Pick<Caller, 'name' | 'role'> & {
  readonly status: 'active' | 'revoked';
  readonly limited: boolean;
  readonly indices?: string;
  readonly funds?: string;
  readonly since: string;
  readonly by: string;
};

export function listUsers(view: View): Table<UserRow> {
  const rows = namesOf(view).map((name): UserRow => {
    const { grant, last } = tokenEventsOf(view, name);
    const { role, limits } = grant.data;
    return {
      name,
      role,
      status: last.position === grant.position ? 'active' : 'revoked',
      limited: limits !== undefined,
      indices: limits?.indices.join('|'),
      funds: limits?.funds.join('|'),
      since: timeOf(last),
      by: last.actor,
    };
  });
  return { columns: ['name', 'role', 'status', 'limited', 'indices', 'funds', 'since', 'by'], rows };
}

function limitsOf({ indices, funds }: Partial<Limits>, before?: Limits): Limits | undefined {
  if (indices === undefined && funds === undefined) return before;
  const tidy = (names: readonly string[] = []): string[] => [...new Set(names)].sort();
  return { indices: tidy(indices ?? before?.indices), funds: tidy(funds ?? before?.funds) };
}

function planIssue(view: View, { name, role, limits }: Omit<IssuedToken, 'token'>, command: string): Plan<IssuedToken> {
  if (limits && !LIMITABLE_ROLES.includes(role)) {
    const why = message('user.role-not-limitable', { role, limitable: LIMITABLE_ROLES });
    throw new LedgerError('usage', why);
  }
  for (const index of limits?.indices ?? []) new IndexRecord(view, index);
  const token = `ixl_${randomBytes(32).toString('base64url')}`;
  return {
    drafts: [draft(tokenIssued, { user: name, role, limits, tokenHash: hashOf(token) }, { command })],
    result: { name, role, limits, token },
  };
}

export function addUser(ledger: Ledger, actor: string, request: UserRequest): Promise<Written<IssuedToken>> {
  return ledger.write(actor, (view) => {
    const { name, role, ...lists } = parseOrRefuse(userSchema, request, message('user.the-user'), 'usage');
    if (personOf(name) === SERVICE_ACTOR) {
      throw new LedgerError('refused', message('user.reserved-name', { name: SERVICE_ACTOR }));
    }
    const taken = namesOf(view).find((other) => personOf(other) === personOf(name));
    if (taken !== undefined) {
      throw new LedgerError('refused', message('user.exists', { user: taken }));
    }
    return planIssue(view, { name, role, limits: limitsOf(lists) }, 'user add');
  });
}

/** Gives a user a new token, even if theirs was revoked. The old token stops working. */
export function reissueToken(ledger: Ledger, actor: string, request: ReissueRequest): Promise<Written<IssuedToken>> {
  return ledger.write(actor, (view) => {
    const { name, role, unlimited, ...lists } = parseOrRefuse(
      reissueSchema,
      request,
      message('user.the-user'),
      'usage',
    );
    if (unlimited && limitsOf(lists)) throw new LedgerError('usage', message('user.limited-and-unlimited'));
    const before = tokenEventsOf(view, name).grant.data;
    const limits = unlimited ? undefined : limitsOf(lists, before.limits);
    return planIssue(view, { name, role: role ?? before.role, limits }, 'user reissue');
  });
}

export function revokeToken(
  ledger: Ledger,
  actor: string,
  given: string,
  reason?: string,
): Promise<Written<{ readonly name: string; readonly status: 'revoked' }>> {
  return ledger.write(actor, (view) => {
    parseOrRefuse(reasonSchema.optional(), reason, message('user.the-reason'), 'usage');
    const name = given.normalize('NFC');
    const stands = isOfType(tokenEventsOf(view, name).last, tokenIssued);
    const drafts = stands ? [draft(tokenRevoked, { user: name, reason }, { command: 'user revoke' })] : [];
    return { drafts, result: { name, status: 'revoked' } };
  });
}
