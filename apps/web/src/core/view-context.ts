import { createContext, use } from 'react';
import type { Head, Right, Role } from '#operations';
import type { DemoKit } from './session.js';

export interface Me {
  readonly name: string;
  readonly role: Role;
  readonly rights: readonly Right[];
}

export type LedgerHead = Head & { readonly synthetic: boolean };

/** The user, and the position being viewed. All the queries of a screen use that position, so their figures agree. */
interface ViewContextValue {
  readonly me: Me;
  readonly at: LedgerHead;
  /** Whether known-at is set to a past moment. The console is then read-only. */
  readonly past: boolean;
  readonly demo?: DemoKit;
  readonly may: (right: Right) => boolean;
  /** Fetches the ledger's newest position. Call it after a write. */
  readonly refresh: () => Promise<void>;
}

export const ViewContext = createContext<ViewContextValue | undefined>(undefined);

export function useViewContext(): ViewContextValue {
  const context = use(ViewContext);
  if (context === undefined) throw new Error('A screen was drawn outside the console.');
  return context;
}
