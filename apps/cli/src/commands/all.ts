import { operationsOf, type Capability } from '#operations';
import { commandFor, type CliCommand, type ListedCommand } from '../command.js';
import { AUDIT_COMMANDS } from './audit.js';
import { COMMITTEE_COMMANDS } from './committee.js';
import { DAILY_COMMANDS } from './daily.js';
import { DECISION_COMMANDS } from './decisions.js';
import { demo } from './demo.js';
import { EVIDENCE_COMMANDS } from './evidence.js';
import { head, INDEX_COMMANDS } from './indices.js';
import { INTRADAY_COMMANDS } from './intraday.js';
import { notices } from './notices.js';
import { serve } from './serve.js';
import { SET_UP_COMMANDS } from './set-up.js';
import { USER_COMMANDS } from './users.js';
import { restore, verify } from './verify.js';
import { WEBHOOK_COMMANDS } from './webhooks.js';

/**
 * For each capability, in the order of `--help`: its heading, and the commands that have printing, help or work of
 * their own. Any other operation that names a command gets one without being listed here.
 */
const SECTIONS: Readonly<Record<Capability, readonly [heading: string, commands: readonly CliCommand[]]>> = {
  'Setting up': ['Setting up:', [...SET_UP_COMMANDS, demo]],
  'Every day': ['Every day:', DAILY_COMMANDS],
  Indices: ['Asking:', INDEX_COMMANDS],
  Service: ['Asking:', [head]],
  'During the day': ['During the day:', INTRADAY_COMMANDS],
  Webhooks: ['During the day:', WEBHOOK_COMMANDS],
  Decisions: ['Deciding:', [...DECISION_COMMANDS, notices, ...COMMITTEE_COMMANDS]],
  Audit: ['Auditing:', [verify, ...AUDIT_COMMANDS, ...EVIDENCE_COMMANDS, restore]],
  Users: ['Serving:', [serve, ...USER_COMMANDS]],
};

/** The help summary of each group of commands that share a first word, such as `calendar`. */
const GROUPS: Readonly<Record<string, string>> = {
  calendar: 'list calendars, add built-in years, or derive one from fixings',
  tick: 'send or explain one minute',
  valuation: "the valuation committee's items, the filter and its rejects",
  webhook: 'send closes, notices and credit events to vendors and managers',
  decision: 'correct the ledger: propose, see the impact, then approve or reject',
  committee: 'seat a committee, whose votes must then be signed',
  proof: 'print a proof that `verify --proof` checks with no ledger',
  user: 'who may use the service, and for what',
};

export const COMMANDS: readonly ListedCommand[] = (Object.keys(SECTIONS) as Capability[]).flatMap((capability) => {
  const [heading, written] = SECTIONS[capability];
  const generated = operationsOf(capability)
    .filter(({ command }) => command !== undefined && !written.some(({ words }) => words === command))
    .map((operation) => commandFor(operation));
  return [...written, ...generated].map((command) => {
    const [first = ''] = command.words.split(' ');
    return { ...command, heading, groupSummary: GROUPS[first] };
  });
});
