import { useQuery } from '@tanstack/react-query';
import { useEffect, useRef, useSyncExternalStore, type ReactNode } from 'react';
import { address, param } from '../core/address.js';
import { get } from '../core/api.js';
import { language } from '../core/language.js';
import { useAnswer, useFetch, type Query } from '../core/query.js';
import { session, type DemoKit } from '../core/session.js';
import { ViewContext, type LedgerHead } from '../core/view-context.js';
import { PresentLink } from '../ui/links.js';
import { Screen } from '../ui/parts.js';
import { Boundary, Failure, Loading } from '../ui/states.js';
import { t } from '../words/language.js';
import { Header } from './header.js';
import { KnownAt } from './known-at.js';
import { CurrentScreen } from './screens.js';
import { SignIn } from './sign-in.js';

const POLL_MS = 5000;

/** The ledger's newest position. It never goes back, although a load balancer may reach a node that is behind. */
function useLatest(): Query<LedgerHead> {
  return useFetch<LedgerHead>(
    async (signal, last) => {
      const head = await get('GET /v1/head', {}, signal);
      return last?.ledger === head.ledger && last.position >= head.position ? last : head;
    },
    { key: ['latest'], pollMs: POLL_MS, keepOnFailure: true },
  );
}

function useDemoKit(name: string | undefined): DemoKit | undefined {
  return (
    useQuery({
      queryKey: ['demo', name],
      queryFn: async () => {
        const response = await fetch(`demo/${encodeURIComponent(name ?? '')}.json`, { cache: 'no-store' });
        return response.ok ? ((await response.json()) as DemoKit) : null;
      },
      enabled: name !== undefined,
    }).data ?? undefined
  );
}

function Console({ demo }: { readonly demo: DemoKit | undefined }): ReactNode {
  const knownAt = param('knownAt');
  const { data: latest, problem: lost, refetch: refresh } = useLatest();
  const who = useAnswer('GET /v1/me', {});
  const then = useAnswer('GET /v1/head', knownAt ? { knownAt } : undefined);
  const [me, at] = [who.data, knownAt ? then.data : latest];
  const place = address.get().path.join('/');
  const main = useRef<HTMLElement>(null);
  const arrived = useRef(place);
  useEffect(() => {
    if (arrived.current === place) return;
    arrived.current = place;
    scrollTo(0, 0);
    main.current?.focus({ preventScroll: true });
  }, [place]);
  const past = knownAt !== undefined;
  const failed = who.problem ? who : then;
  return (
    <>
      <button className="skip" onClick={() => main.current?.focus()}>
        {t('Skip to the content', '본문으로 건너뛰기')}
      </button>
      <Header me={me} demo={demo} synthetic={latest?.synthetic} />
      {latest && <KnownAt at={at} latest={latest} lost={lost !== undefined} />}
      <main ref={main} tabIndex={-1}>
        {failed.problem ? (
          <Screen title={t('This view cannot be shown', '이 화면을 표시할 수 없습니다')}>
            <Failure problem={failed.problem} retry={failed.refetch}>
              {past && <PresentLink />}
            </Failure>
          </Screen>
        ) : me && at ? (
          <ViewContext value={{ me, at, past, demo, refresh, may: (right) => me.rights.includes(right) }}>
            <Boundary key={place}>
              <CurrentScreen />
            </Boundary>
          </ViewContext>
        ) : (
          <Loading tall />
        )}
      </main>
    </>
  );
}

export function App(): ReactNode {
  useSyncExternalStore(address.subscribe, address.get);
  const { token, demo, refused } = useSyncExternalStore(session.subscribe, session.get);
  const kit = useDemoKit(demo);
  const lang = language();
  useEffect(() => void (document.documentElement.lang = lang), [lang]);
  // The key remounts the console when the user changes, which discards all that the last one loaded or typed.
  return token === undefined ? <SignIn refused={refused} /> : <Console key={token} demo={kit} />;
}
