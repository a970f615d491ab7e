import { createContext, use } from 'react';
import type { Right } from '#governance';
import type { OutputOf } from './routes.js';
import type { DemoKit } from './session.js';

export type Me = OutputOf<'GET /v1/me'>;
export type LedgerHead = OutputOf<'GET /v1/head'>;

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
