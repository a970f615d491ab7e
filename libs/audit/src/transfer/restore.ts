import { LedgerError, message } from '#basics';
import {
  Chain,
  parseEnvelope,
  UnknownOutcome,
  WriteConflict,
  type SealedEvent,
  type SqliteStore,
  type Store,
} from '#log';
import { openStore, type EventTypes, type Progress } from '#ledger';
import { verifyAgainst, type AnchoredRequest, type AnchoredVerified } from '../proofs/verify-against.js';
import type { NamedStream } from '../verify/lines.js';
import { outcomeOf, requireVerified, type Outcome } from '../verify/outcome.js';
import { withExport } from './staged.js';

export type RestoreRequest = Pick<AnchoredRequest, 'checkpoint' | 'publicKey' | 'root'>;

export interface Restored extends AnchoredVerified {
  /** False if the location held all of these events already. */
  readonly restored: boolean;
}

function* sealed(log: SqliteStore, progress?: Progress): Generator<SealedEvent> {
  const head = log.headNow();
  for (const stored of log.readNow(0)) {
    progress?.('Restoring', stored.position, head);
    const { type, end } = parseEnvelope(stored);
    yield { ...stored, type, end };
  }
}

/** Whether a store's first events are exactly those of `log`. False if the store is damaged. */
async function holds(store: Store, log: SqliteStore): Promise<boolean> {
  const [chain, head] = [new Chain(), log.headNow()];
  try {
    for await (const event of store.read(0)) {
      chain.add(event);
      if (event.position === head) return event.hash === log.get(head)?.hash;
    }
  } catch (error) {
    if (!(error instanceof LedgerError) || error.kind !== 'corrupt') throw error;
  }
  return false;
}

/**
 * Copies a log in one append, so that it is stored entirely or not at all. Returns false if the store had it already.
 */
async function copy(log: SqliteStore, store: Store, progress?: Progress): Promise<boolean> {
  try {
    await store.append(0, sealed(log, progress));
    return true;
  } catch (error) {
    if (!(error instanceof WriteConflict || error instanceof UnknownOutcome)) throw error;
    if (await holds(store, log)) return error instanceof UnknownOutcome;
    if (error instanceof UnknownOutcome) throw error;
    throw new LedgerError('refused', message('restore.location-in-use', { location: store.location }));
  }
}

/** Runs the checks of `verify` on an export, without restoring it. */
export function verifyExportFile(
  types: EventTypes,
  file: NamedStream,
  request: AnchoredRequest = {},
  progress?: Progress,
): Promise<Outcome<AnchoredVerified>> {
  return outcomeOf(() =>
    withExport(types, file, async (staged) => requireVerified(await verifyAgainst(staged, request, progress))),
  );
}

/** Makes a ledger from an export, on any store. The location is not touched until the whole export has verified. */
export function restoreExportFile(
  types: EventTypes,
  location: string,
  file: NamedStream,
  request: RestoreRequest = {},
  progress?: Progress,
): Promise<Outcome<Restored>> {
  return outcomeOf(() =>
    withExport(types, file, async (staged) => {
      const verified = requireVerified(await verifyAgainst(staged, request, progress));
      const store = await openStore(location, { create: true });
      const restored = await copy(staged.store as SqliteStore, store, progress).finally(() => store.close());
      return { ...verified, restored };
    }),
  );
}
