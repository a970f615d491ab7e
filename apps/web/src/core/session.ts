import type { Role } from '#governance';
import { address, go, hashOf, parseAddress } from './address.js';
import { readStored, Store, writeStored } from './store.js';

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

/** The demo's users and sample files. `demo --serve` puts them in a file whose random name is only in its link. */
export interface DemoKit {
  readonly users: readonly DemoUser[];
  readonly files: readonly DemoFile[];
}

interface Session {
  readonly token?: string;
  /** The name of the file that holds the `DemoKit`. */
  readonly demo?: string;
  /** The service rejected the last token. */
  readonly refused?: boolean;
}

export const session = new Store<Session>({
  token: readStored('sessionStorage', 'token'),
  demo: readStored('sessionStorage', 'demo'),
});

/** The token is kept in session storage, so it is forgotten when the tab closes. */
export function setSession(next: Session): void {
  writeStored('sessionStorage', 'token', next.token);
  writeStored('sessionStorage', 'demo', next.demo);
  session.set(next);
}

const tabs = new BroadcastChannel('index-ledger');

/** Shares the session between tabs: a new tab asks the others for their token, and signing out signs out all. */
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

/** Reads the URL. A token in it is moved to the session, and removed from the URL and the browser's history. */
export function readAddress(): void {
  const { path, params } = parseAddress(location.hash);
  const { token, demo, ...rest } = params;
  if (token === undefined && demo === undefined) return address.set({ path, params });
  go(hashOf(path, rest), 'replaceState');
  if (token) setSession({ token, demo });
}
