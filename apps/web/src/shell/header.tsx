import type { ReactNode } from 'react';
import { address, hrefTo, param } from '../core/address.js';
import { chooseLanguage, language } from '../core/language.js';
import { session, setSession, signOut, type DemoKit } from '../core/session.js';
import type { Me } from '../core/view-context.js';
import { t } from '../words/language.js';
import { roleName } from '../words/terms.js';
import { currentSection, SECTIONS } from './screens.js';

const OF_AN_INDEX = ['index', 'explain'];

/** Moving between the Index and Explain screens keeps the chosen index and day. */
function hrefOf(section: string): string {
  const [here = '', index] = address.get().path;
  const carried = index !== undefined && OF_AN_INDEX.includes(here) && OF_AN_INDEX.includes(section);
  return carried ? hrefTo([section, index], { date: param('date') }) : hrefTo([section]);
}

function User({ me, demo }: { readonly me: Me; readonly demo?: DemoKit }): ReactNode {
  if (demo === undefined) {
    return (
      <span className="user">
        {me.name} <span>{roleName(me.role)}</span>
      </span>
    );
  }
  const become = (name: string): void =>
    setSession({ ...session.get(), token: demo.users.find((user) => user.name === name)?.token });
  return (
    <select aria-label={t('Demo user', '데모 사용자')} value={me.name} onChange={({ target }) => become(target.value)}>
      {demo.users.map(({ name, role }) => (
        <option key={name} value={name}>
          {name === role ? t(name, `${name} · ${roleName(role)}`) : `${name} · ${roleName(role)}`}
        </option>
      ))}
    </select>
  );
}

export function Header(props: { readonly me?: Me; readonly demo?: DemoKit; readonly synthetic?: boolean }): ReactNode {
  const { me, demo } = props;
  const other = language() === 'ko' ? 'en' : 'ko';
  return (
    <header>
      <div className="bar">
        <span className="brand">
          <img src="icon.svg" alt="" width="22" height="22" />
          index-ledger
          {props.synthetic && <span className="synthetic">{t('Synthetic data', '합성 데이터')}</span>}
        </span>
        {me && (
          <nav aria-label={t('Screens', '화면')}>
            {SECTIONS.filter(({ right }) => me.rights.includes(right)).map((section) => (
              <a
                key={section.path}
                href={hrefOf(section.path)}
                aria-current={section === currentSection() ? 'page' : undefined}
              >
                {t(...section.name)}
              </a>
            ))}
          </nav>
        )}
        <div className="account">
          {me && <User me={me} demo={demo} />}
          <button lang={other} onClick={() => chooseLanguage(other)}>
            {other === 'ko' ? '한국어' : 'English'}
          </button>
          {me && !demo && <button onClick={signOut}>{t('Sign out', '로그아웃')}</button>}
        </div>
      </div>
    </header>
  );
}
