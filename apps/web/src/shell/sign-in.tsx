import { useState, type ReactNode } from 'react';
import { setSession } from '../core/session.js';
import { Field, Form } from '../ui/forms.js';
import { Screen } from '../ui/parts.js';
import { Callout } from '../ui/states.js';
import { t } from '../words/language.js';
import { Header } from './header.js';

export function SignIn({ refused }: { readonly refused?: boolean }): ReactNode {
  const [token, setToken] = useState('');
  return (
    <>
      <Header />
      <main className="sign-in">
        <Screen
          title={t('Sign in', '로그인')}
          note={t(
            'Your token is kept until you sign out or close the console.',
            '토큰은 로그아웃하거나 콘솔을 닫을 때까지만 보관됩니다.',
          )}
        >
          {refused && (
            <Callout tone="bad" title={t('That token is not in force', '유효하지 않은 토큰입니다')}>
              <p>
                {t(
                  'It is mistyped, revoked or of another ledger.',
                  '잘못 입력했거나, 폐기되었거나, 다른 원장의 토큰입니다.',
                )}
              </p>
            </Callout>
          )}
          <div className="panel">
            <Form onSubmit={() => setSession({ token: token.trim() })}>
              <Field
                label={t('Token', '토큰')}
                type="password"
                value={token}
                onChange={setToken}
                placeholder="ixl_…"
                required
                wide
              />
              <button className="primary">{t('Sign in', '로그인')}</button>
            </Form>
          </div>
          <p className="note">
            {t('An administrator issues one with', '토큰은 관리자가 다음 명령으로 발급합니다.')}
            <br />
            <code>index-ledger user add NAME --role ROLE</code>
          </p>
        </Screen>
      </main>
    </>
  );
}
