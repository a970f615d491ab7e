import { LedgerError, message, seoulDate, textOfError } from '#basics';
import { BrokenLog } from '#log';
import { isOfType, type Draft, type Recorded, type View } from '#ledger';
import {
  committees,
  committeeSeated,
  decisionClosed,
  decisionProposed,
  decisionVoted,
  effectsOf,
  nextDecisionId,
  planSeating,
  planVote,
  planWithdrawal,
  quorums,
} from '#governance';
import { expectSame, type Check, type CheckContext } from './check.js';

const GOVERNED = new Set([committeeSeated, committees, quorums, decisionVoted, decisionClosed].map(({ name }) => name));

/** The events that the command should have written, given the write's first event and the ledger before it. */
function expectedWrite(before: View, first: Recorded): Iterable<Draft> {
  const today = seoulDate(Date.parse(first.recordedAt));
  if (isOfType(first, decisionVoted)) return planVote(before, first.actor, first.data, today).drafts;
  if (isOfType(first, decisionClosed))
    return planWithdrawal(before, first.actor, first.data.decision, first.data.reason).drafts;
  if (isOfType(first, committeeSeated)) return planSeating(before, first.data.members).drafts;
  throw new BrokenLog(first.position, message('verify.write-without-vote'));
}

function checkWrite({ view, history }: CheckContext, first: number, last: number): void {
  let expected: Draft[];
  try {
    expected = [...expectedWrite(view.at(first - 1), history.event(first))];
  } catch (error) {
    if (!(error instanceof LedgerError) || error instanceof BrokenLog) throw error;
    throw new BrokenLog(first, message('verify.write-not-refused', { error: textOfError(error) }));
  }
  for (let at = 0; at < Math.max(expected.length, last - first + 1); at++) {
    const position = Math.min(first + at, last);
    const [wanted, found] = [expected[at], first + at <= last ? history.event(position) : undefined];
    expectSame(position, message('verify.committee-write'), wanted?.type.name ?? 'its end', found?.type ?? 'its end');
    expectSame(
      position,
      message('verify.the-event', { type: String(found?.type) }),
      { data: wanted?.data, cause: wanted?.cause },
      { data: found?.data, cause: found?.cause },
    );
  }
}

/**
 * Replays every vote on the ledger as it was then. This checks the signature, the quorum and the impact, and that an
 * approval recorded exactly what was proposed and republished exactly the affected days.
 */
export function checkDecisions(): Check {
  const governed: number[] = [];

  function run(context: CheckContext): Record<string, number> {
    const { view, history } = context;
    const proposals = view.all(decisionProposed);
    for (const proposal of proposals) {
      expectSame(
        proposal.position,
        message('verify.decision-id'),
        nextDecisionId(view.at(proposal.position - 1)),
        proposal.data.id,
      );
      effectsOf(view, proposal);
    }
    let checkedThrough = 0;
    for (const position of governed) {
      if (position <= checkedThrough || position > view.position) continue;
      const { first, last } = history.writeAround(position);
      checkWrite(context, first, last);
      checkedThrough = last;
    }
    return { decisions: proposals.length, votes: view.all(decisionVoted).length };
  }

  return {
    visit(event) {
      if ('decision' in event.cause || GOVERNED.has(event.type)) governed.push(event.position);
    },
    run,
  };
}
