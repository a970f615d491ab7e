import { useEffect, useState, type ReactNode } from 'react';
import { go, hrefWith, param, typedMoment } from '../core/address.js';
import { language } from '../core/language.js';
import type { LedgerHead } from '../core/view-context.js';
import { Form } from '../ui/forms.js';
import { Time } from '../ui/parts.js';
import { t } from '../words/language.js';

/** The console moves to the slider's position once the slider has been still for this long. */
const SETTLE_MS = 250;

const moveTo = (knownAt: string | number | undefined): void => go(hrefWith({ knownAt }));

function Slider({ at, latest }: { readonly at: number; readonly latest: number }): ReactNode {
  const [held, setHeld] = useState<number>();
  useEffect(() => {
    if (held === undefined) return;
    const timer = setTimeout(() => {
      moveTo(held < latest ? held : undefined);
      setHeld(undefined);
    }, SETTLE_MS);
    return () => clearTimeout(timer);
  }, [held]);
  return (
    <input
      type="range"
      aria-label={t('Position in the log', '원장 위치')}
      min={1}
      max={latest}
      value={held ?? at}
      onChange={({ target }) => setHeld(Number(target.value))}
    />
  );
}

/** The link names the position, so it always shows the same figures. */
function CopyLink({ position }: { readonly position: number | undefined }): ReactNode {
  const [copied, setCopied] = useState(false);
  const copy = async (): Promise<void> => {
    // The query string is left out, in case the user typed a token there by mistake.
    const { href } = new URL(hrefWith({ knownAt: position, lang: language() }), location.origin + location.pathname);
    try {
      await navigator.clipboard.writeText(href);
      setCopied(true);
      setTimeout(() => setCopied(false), 2000);
    } catch {
      // A page without TLS has no clipboard.
      prompt(t('Copy this link', '이 링크를 복사하세요'), href);
    }
  };
  return (
    <button aria-live="polite" disabled={position === undefined} onClick={() => void copy()}>
      {copied ? t('Copied', '복사됨') : t('Copy link', '링크 복사')}
    </button>
  );
}

export function KnownAt(props: {
  readonly at?: LedgerHead;
  readonly latest: LedgerHead;
  readonly lost: boolean;
}): ReactNode {
  const { at, latest, lost } = props;
  const asked = param('knownAt');
  const [typed, setTyped] = useState(asked ?? '');
  useEffect(() => setTyped(asked ?? ''), [asked]);
  const submit = (): void => moveTo(typedMoment(typed));
  return (
    <section className={asked ? 'known-at past' : 'known-at'} aria-label={t('Known at', '조회 시점')}>
      <div className="bar">
        <p>
          <strong>{asked ? t('As known at', '과거 시점 조회') : t('Known at: now', '조회 시점: 현재')}</strong>
          {at && (
            <span>
              <Time at={at.recorded_at} /> KST · #{at.position}
            </span>
          )}
          {lost && (
            <span className="badge bad" role="alert">
              {t('No connection', '연결 끊김')}
            </span>
          )}
        </p>
        <Slider at={/^\d+$/.test(asked ?? '') ? Number(asked) : (at ?? latest).position} latest={latest.position} />
        <Form className="jump" onSubmit={submit}>
          <input
            aria-label={t('Known at: a date, a time or a position', '조회 시점: 날짜, 시각 또는 위치')}
            placeholder={t('YYYY-MM-DD hh:mm, or #', 'YYYY-MM-DD hh:mm 또는 #')}
            value={typed}
            onChange={({ target }) => setTyped(target.value)}
          />
          <button>{t('Go', '이동')}</button>
        </Form>
        <div className="actions">
          <button disabled={!asked} onClick={() => moveTo(undefined)}>
            {t('Now', '현재')}
          </button>
          <CopyLink position={at?.position} />
        </div>
      </div>
    </section>
  );
}
