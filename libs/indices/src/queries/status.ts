import { LAST_DATE, shown, worded, type IsoDate, type Phrase } from '#basics';
import { ledgerIdOf, timeOf, type LoggedHistory, type View } from '#ledger';
import { builtInNotes } from '../closing/built-in.js';
import { holdReasons } from '../closing/holds.js';
import { IndexRecord } from '../closing/index-record.js';
import { publishedStateAfter } from '../closing/published-state.js';
import { step } from '../closing/step.js';

export interface IndexStatus {
  readonly index: string;
  readonly closed_through: IsoDate;
  readonly level: string;
  readonly next_close?: IsoDate;
  /** `ready`: the next close has all of its inputs. `waiting`: it lacks some. `held`: someone must accept a hold. */
  readonly state: 'ready' | 'waiting' | 'held' | 'ended';
  readonly lacks: readonly string[];
  /** Given if the built-in rule book of this id is not the one that the ledger has. */
  readonly note?: string;
}

function statusOf(index: IndexRecord): IndexStatus {
  const { state } = publishedStateAfter(index, index.lastPublished());
  const [note] = builtInNotes(index.bookOn(LAST_DATE));
  const known = {
    index: index.id,
    closed_through: state.date,
    level: shown(state.levels.level, index.bookOn(state.date).decimals),
  };
  const texts = (lacks: readonly Phrase[]): Pick<IndexStatus, 'lacks' | 'note'> =>
    worded({ lacks, ...(note && { note }) });
  const next = step(index, state);
  if (next.kind === 'done') return { ...known, state: 'ended', ...texts([]) };
  if (next.kind === 'blocked') return { ...known, next_close: next.date, state: 'waiting', ...texts(next.reasons) };
  const { holds } = next.result;
  if (holds.length === 0) return { ...known, next_close: next.date, state: 'ready', ...texts([]) };
  return { ...known, next_close: next.date, state: 'held', ...texts(holdReasons(index.id, next.date, holds)) };
}

/** For each index: how far it is closed, and what its next close still lacks. */
export function status(view: View, indices?: readonly string[]): IndexStatus[] {
  return IndexRecord.list(view, indices).map(statusOf);
}

export interface Head {
  readonly ledger: string;
  readonly position: number;
  /** The root hash of the RFC 6962 Merkle tree over all events up to the position. */
  readonly root: string;
  /** The hash of the event at the position. */
  readonly hash: string;
  readonly recorded_at: string;
}

export function head(view: View, history: LoggedHistory): Head {
  const { position } = view;
  return {
    ledger: ledgerIdOf(view),
    position,
    root: history.tree.root(position),
    hash: history.stored(position).hash,
    recorded_at: timeOf(history.event(position)),
  };
}
