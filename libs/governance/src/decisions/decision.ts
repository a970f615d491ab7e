import { LedgerError, message } from '#basics';
import { BrokenLog, digestOf } from '#log';
import { decode, isInput, isOfType, type Effect, type InputType, type Recorded, type View } from '#ledger';
import {
  decisionClosed,
  decisionProposed,
  DECISIONS_TOPIC,
  decisionVoted,
  effectProposed,
  type Closing,
  type Proposal,
  type ProposedEffect,
  type Vote,
} from './events.js';

export type Input = Effect & { readonly type: InputType };

/** A decision's events so far. */
export interface Decision {
  readonly proposal: Recorded<Proposal>;
  readonly votes: readonly Recorded<Vote>[];
  readonly closing: Recorded<Closing> | undefined;
}

export type DecisionStatus = Closing['outcome'] | 'open';

export const statusOf = ({ closing }: Decision): DecisionStatus => closing?.data.outcome ?? 'open';

/**
 * The view whose committee and quorum apply to a decision: the one just before it was closed, or the given one if it is
 * still open.
 */
export const decidingView = (view: View, { closing }: Decision): View =>
  closing ? view.at(closing.position - 1) : view;

export function decisionOf(view: View, given: string): Decision {
  const id = /^d?-?\d+$/i.test(given) ? `D-${given.replace(/\D/g, '')}` : given;
  const events = view.entries(DECISIONS_TOPIC, id, id).map(({ position }) => view.history.event(position));
  const proposal = events.find((event) => isOfType(event, decisionProposed));
  if (proposal === undefined) throw new LedgerError('not-found', message('decision.not-found', { id: given }));
  return {
    proposal,
    votes: events.filter((event) => isOfType(event, decisionVoted)),
    closing: events.find((event) => isOfType(event, decisionClosed)),
  };
}

export const allDecisions = (view: View): Decision[] =>
  view.all(decisionProposed).map(({ data }) => decisionOf(view, data.id));

/** The id of the approved decision that last reversed this one. */
export const reversalOf = (view: View, id: string): string | undefined =>
  allDecisions(view).findLast(
    ({ proposal, closing }) => proposal.data.reverses === id && closing?.data.outcome === 'approved',
  )?.proposal.data.id;

export const nextDecisionId = (view: View): string => `D-${view.all(decisionProposed).length + 1}`;

export function effectsDigest(effects: readonly Omit<ProposedEffect, 'decision'>[]): string {
  return digestOf(effects.map(({ type, version, data }) => digestOf({ type, version, data })));
}

/** The events that approval records. */
export function effectsOf(view: View, { position, data: { id, effects } }: Recorded<Proposal>): Input[] {
  if (position + effects.count > view.position)
    throw new BrokenLog(position, message('decision.effects-cut-short', { id }));
  const held = Array.from({ length: effects.count }, (_, at) => view.read(effectProposed, position + 1 + at));
  const digest = effectsDigest(held.map(({ data }) => data));
  if (digest !== effects.digest)
    throw new BrokenLog(position, message('decision.effects-altered', { id }), effects.digest, digest);
  return held.map((event) => {
    const effect = decode(view.history.types, { ...event.data, position: event.position });
    if (isInput(effect)) return effect;
    throw new BrokenLog(event.position, message('decision.effect-not-allowed', { type: effect.type.name }));
  });
}

/**
 * A digest of the current values of the facts that the effects would change. A proposal stores it, so that a change to
 * those facts before approval can be detected.
 */
export function basisOf(view: View, effects: readonly Input[]): string {
  return digestOf(effects.map(({ type, data }) => digestOf(type.undo(view, data))));
}

/** Whether a value that the proposal would replace has changed since it was proposed. If so, it cannot be approved. */
export function isStale(view: View, { data }: Recorded<Proposal>, effects: readonly Input[]): boolean {
  return basisOf(view, effects) !== data.basis;
}
