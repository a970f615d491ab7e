import type { Role } from '#operations';
import { address, go, hashOf, parseAddress } from './address.js';
import { keep, recall, Store } from './store.js';

interface DemoUser {
  readonly name: string;
  readonly role: Role;
  readonly token: string;
  /** A committee member's private key. */
  readonly key?: string;
}

export interface DemoFile {
  readonly name: string;
  readonly kind: string;
  readonly use: 'import' | 'correct';
  readonly text: string;
}

/** What `demo --serve` leaves beside the console, under a name that only its link knows. */
export interface DemoKit {
  readonly users: readonly DemoUser[];
  readonly files: readonly DemoFile[];
}

interface Session {
  readonly token?: string;
  /** The name of the demo's kit. */
  readonly demo?: string;
  /** The service turned the last token down. */
  readonly refused?: boolean;
}

export const session = new Store<Session>({
  token: recall('sessionStorage', 'token'),
  demo: recall('sessionStorage', 'demo'),
});

/** A token lasts as long as its tab. */
export function setSession(next: Session): void {
  keep('sessionStorage', 'token', next.token);
  keep('sessionStorage', 'demo', next.demo);
  session.set(next);
}

const tabs = new BroadcastChannel('index-ledger');

/** A link opened in a new tab is signed in by a tab that already is. Signing out ends them all. */
export function joinTabs(): void {
  tabs.onmessage = ({ data }: MessageEvent<Session | 'anyone?' | 'sign-out'>) => {
    const own = session.get();
    if (data === 'sign-out') setSession({});
    else if (data === 'anyone?') void (own.token && tabs.postMessage(own));
    else if (own.token === undefined && !own.refused) setSession(data);
  };
  if (session.get().token === undefined) tabs.postMessage('anyone?');
}

export function signOut(): void {
  setSession({});
  tabs.postMessage('sign-out');
}

/** Takes in the address. Secrets are cut out of it, and out of the history, before any screen sees it. */
export function readAddress(): void {
  const { path, params } = parseAddress(location.hash);
  const { token, demo, ...rest } = params;
  if (token === undefined && demo === undefined) return address.set({ path, params });
  go(hashOf(path, rest), 'replaceState');
  if (token) setSession({ token, demo });
}
