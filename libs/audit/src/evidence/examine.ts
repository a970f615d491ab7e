import { english, groupBy, message, shown, type IsoDate } from '#basics';
import { BrokenLog } from '#log';
import { isOfType, isSynthetic, ledgerIdOf, View, type Progress, type Recorded } from '#ledger';
import { IndexRecord, levelPublished, levelsTopic, notesOf } from '#indices';
import { committeeOf, decidingView, effectsOf, type Decision, type Vote } from '#governance';
import { citationOf, type Citation } from '../citation.js';
import { recordOf } from '../explain/decisions.js';
import type { AffectingDecision } from '../explain/explanation.js';
import { PublicationReplay } from '../verify/check-publications.js';
import { checkAuthority, checkDecisionsOf } from './governance.js';
import type { PartialHistory } from './histories.js';
import type { Period } from './statement.js';

export interface EvidenceDay {
  readonly date: IsoDate;
  /** The official level, rounded to the rule book's decimals. A withdrawn day has none. */
  readonly level?: string;
  /** Each publication of the day, first to last. */
  readonly revisions: readonly (Citation & { readonly level?: string })[];
  readonly notes: readonly string[];
}

export interface EvidenceDecision extends Omit<AffectingDecision, 'bearing'> {
  readonly proposal: Citation;
  readonly quorum: number;
  readonly votes: readonly (Citation & Pick<Vote, 'voter' | 'vote'> & { readonly signed: boolean })[];
  /** The facts that the decision changes, one line each. A long list is cut short. */
  readonly changes: readonly string[];
  readonly more_changes: number;
  /** How many days of the period it republished. */
  readonly restated_days: number;
}

export interface Findings extends Period {
  readonly ledger: string;
  readonly synthetic: boolean;
  readonly name: string;
  readonly name_ko?: string;
  readonly days: readonly EvidenceDay[];
  /** The decisions that change an input of the index up to the end of the period, or that restated one of its days. */
  readonly decisions: readonly EvidenceDecision[];
  /**
   * The last decision in the file, and the decisions that are still open in it. The file cannot prove that no later
   * decision or vote was left out, so a reader should confirm these with the administrator.
   */
  readonly last_decision?: string;
  readonly open_decisions: readonly string[];
  readonly files: readonly Citation[];
  readonly checked: Readonly<Record<'events' | 'publications' | 'restated' | 'decisions' | 'votes', number>>;
}

const CHANGES_LISTED = 20;

function replayPeriod(view: View, { index, from, to }: Period, progress?: Progress): Recorded[] {
  const replay = new PublicationReplay(view);
  return view.entries(levelsTopic(index), from, to).map(({ key, position }, at, entries) => {
    progress?.('Replaying the period', at, entries.length);
    const event = view.history.event(position);
    if (entries[at - 1]?.key === key && !('decision' in event.cause)) {
      throw new BrokenLog(
        position,
        message('verify.restated-without-decision', { what: message('verify.the-publication', { index, date: key }) }),
      );
    }
    if (isOfType(event, levelPublished)) replay.check(event);
    return event;
  });
}

function daysOf(index: IndexRecord, events: readonly Recorded[]): EvidenceDay[] {
  return [...groupBy(events, ({ data }) => (data as { readonly date: IsoDate }).date)].map(([date, some]) => {
    const revisions = some.map((event) => ({
      ...citationOf(index.view, event),
      level: isOfType(event, levelPublished) ? shown(event.data.levels.level, index.bookOn(date).decimals) : undefined,
    }));
    const last = some.at(-1);
    const notes = last && isOfType(last, levelPublished) ? notesOf(last.data).map(([note]) => english(note)) : [];
    return { date, level: revisions.at(-1)?.level, revisions, notes };
  });
}

function decisionsOf(
  index: IndexRecord,
  all: readonly Decision[],
  days: readonly EvidenceDay[],
  to: IsoDate,
): EvidenceDecision[] {
  const { view } = index;
  const requiredInputs = { ...index.requiredInputs, closedThrough: to };
  return all.flatMap((decision) => {
    const { proposal, votes } = decision;
    const restated = days.filter(({ revisions }) =>
      revisions.some((revision) => revision.decision === proposal.data.id),
    );
    const changes = effectsOf(view, proposal).flatMap(({ type, data }) => {
      const part = type.affectingPart(data, requiredInputs);
      return part ? type.describe(view.at(proposal.position), part.data) : [];
    });
    if (changes.length + restated.length === 0) return [];
    return {
      ...recordOf(view, decision),
      proposal: citationOf(view, proposal),
      quorum: committeeOf(decidingView(view, decision)).quorum,
      votes: votes.map((event) => {
        const { voter, vote, signature } = event.data;
        return { ...citationOf(view, event), voter, vote, signed: signature !== undefined };
      }),
      changes: changes.slice(0, CHANGES_LISTED),
      more_changes: Math.max(0, changes.length - CHANGES_LISTED),
      restated_days: restated.length,
    };
  });
}

/** For each source file that the events at `positions` came from, a citation of the first such event. */
function filesOf(view: View, positions: readonly number[]): Citation[] {
  const cited = positions
    .map((position) => citationOf(view, view.history.event(position)))
    .filter(({ file }) => file !== undefined);
  return [...groupBy(cited, ({ file, sha256 }) => `${sha256} ${file}`).values()].flatMap((same) => same.slice(0, 1));
}

/**
 * Replays a period and checks the decisions behind it. Run on a `RecordingHistory` of the log, it finds the events that
 * an evidence file needs. Run on those events alone, it verifies the file.
 */
export function examine(excerpt: PartialHistory, period: Period, progress?: Progress): Findings {
  const view = new View(excerpt);
  const index = new IndexRecord(view, period.index);
  const { name, name_ko } = index.bookOn(period.to);
  const identity = { ledger: ledgerIdOf(view), synthetic: isSynthetic(view), index: index.id, name, name_ko };
  const events = replayPeriod(view, period, progress);
  const all = checkDecisionsOf(view, period);
  const days = daysOf(index, events);
  const decisions = decisionsOf(index, all, days, period.to);
  const positions = [...excerpt.positions].sort((a, b) => a - b);
  checkAuthority(view, positions);
  const published = events.filter((event) => isOfType(event, levelPublished));
  return {
    ...identity,
    from: period.from,
    to: period.to,
    days,
    decisions,
    last_decision: all.at(-1)?.proposal.data.id,
    open_decisions: all.flatMap(({ proposal, closing }) => (closing ? [] : [proposal.data.id])),
    files: filesOf(view, positions),
    checked: {
      events: positions.length,
      publications: published.length,
      restated: published.filter(({ cause }) => 'decision' in cause).length,
      decisions: all.length,
      votes: all.reduce((sum, { votes }) => sum + votes.length, 0),
    },
  };
}
