import { createContext, use } from 'react';
import type { Head, Right, Role } from '#operations';
import type { DemoKit } from './session.js';

export interface Me {
  readonly name: string;
  readonly role: Role;
  readonly rights: readonly Right[];
}

export type Moment = Head & { readonly synthetic: boolean };

/** Who is looking, and at which position. Every query on a screen is asked at that one position. */
interface Standpoint {
  readonly me: Me;
  readonly at: Moment;
  /** Known-at is set. Nothing can be written from there. */
  readonly past: boolean;
  readonly demo?: DemoKit;
  readonly may: (right: Right) => boolean;
  /** Moves on to the ledger's newest position. */
  readonly refresh: () => Promise<void>;
}

export const StandpointContext = createContext<Standpoint | undefined>(undefined);

export function useStandpoint(): Standpoint {
  const standpoint = use(StandpointContext);
  if (standpoint === undefined) throw new Error('A screen was drawn outside the console.');
  return standpoint;
}
