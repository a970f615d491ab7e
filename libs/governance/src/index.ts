export { ROLES, tokenIssued, tokenRevoked, type Role } from './access/events.js';
export { overview, OVERVIEW_COLUMNS, type OverviewRow } from './access/overview.js';
export { castOwnVote } from './access/own-vote.js';
export {
  LIMITABLE_ROLES,
  may,
  RIGHTS,
  rightsOf,
  seesFund,
  seesIndex,
  type Caller,
  type Right,
} from './access/rights.js';
export {
  addUser,
  callerOf,
  isTokenCurrent,
  listUsers,
  reissueToken,
  revokeToken,
  SERVICE_ACTOR,
  userSchema,
  type IssuedToken,
  type UserRequest,
  type UserRow,
} from './access/users.js';
export { seesTick, visibleTick } from './access/visible-ticks.js';
export { visibleIndices, visibleNotice, visibleNotices } from './access/visible.js';
export { approversOf, countedVotes } from './decisions/ballots.js';
export { committeeOf, planSeating, seatCommittee, type Committee } from './decisions/committee.js';
export {
  allDecisions,
  decidingView,
  decisionOf,
  effectsOf,
  isStale,
  nextDecisionId,
  statusOf,
  type Decision,
  type DecisionStatus,
} from './decisions/decision.js';
export {
  committees,
  committeeSeated,
  decisionClosed,
  decisionProposed,
  DECISIONS_TOPIC,
  decisionVoted,
  effectProposed,
  quorums,
  TREATMENTS,
  type Treatment,
  type Vote,
} from './decisions/events.js';
export type { Impact, IndexImpact } from './decisions/impact.js';
export { LANGUAGES, notice, notices, type Language, type ReadableNotice } from './decisions/notice-text.js';
export { listDecisions, showDecision, type DecisionDetail, type DecisionSummary } from './decisions/queries.js';
export type { ImpactDay } from './decisions/restate.js';
export {
  ImpactMoved,
  planVote,
  planWithdrawal,
  vote,
  withdraw,
  type Voted,
  type VoteRequest,
} from './decisions/vote.js';
export { DECISION_KINDS } from './proposals/kinds/all.js';
export { recordProposal, type Grounds, type Proposed, type ProposeRequest } from './proposals/propose.js';
