import { useEffect, useId, type ReactNode } from 'react';
import { hrefWith, param } from '../core/address.js';
import { seoul } from '../core/dates.js';
import { figure } from '../core/figures.js';

export interface Titled {
  readonly title: string;
  readonly note?: ReactNode;
  readonly actions?: ReactNode;
  readonly children?: ReactNode;
}

export function Screen({ title, note, actions, above, children }: Titled & { readonly above?: ReactNode }): ReactNode {
  useEffect(() => void (document.title = `${title} · index-ledger`), [title]);
  return (
    <>
      <div className="screen-head">
        <div>
          {above && <p className="above">{above}</p>}
          <h1>{title}</h1>
          {note && <p className="note">{note}</p>}
        </div>
        {actions && <div className="actions">{actions}</div>}
      </div>
      {children}
    </>
  );
}

export function Panel({ title, note, actions, children }: Titled): ReactNode {
  const id = useId();
  return (
    <section className="panel" aria-labelledby={id}>
      <div className="panel-head">
        <div>
          <h2 id={id}>{title}</h2>
          {note && <p className="note">{note}</p>}
        </div>
        {actions && <div className="actions">{actions}</div>}
      </div>
      {children}
    </section>
  );
}

export function Empty({ children }: { readonly children: ReactNode }): ReactNode {
  return <p className="empty">{children}</p>;
}

export type Tone = 'good' | 'warn' | 'bad' | 'info' | 'plain';

export function Badge({ tone = 'plain', children }: { readonly tone?: Tone; readonly children: ReactNode }): ReactNode {
  return <span className={`badge ${tone}`}>{children}</span>;
}

export type Fact = readonly [label: string, value: ReactNode, note?: ReactNode];

/** Labelled values, as a list or as a row of large figures. One with no value is left out. */
export function Facts(props: {
  readonly facts: readonly Fact[];
  readonly as?: 'facts' | 'figures' | 'figures small';
}): ReactNode {
  const given = props.facts.filter(([, value]) => value === 0 || Boolean(value));
  return (
    <dl className={props.as ?? 'facts'}>
      {given.map(([label, value, note]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>
            {value}
            {note && <small>{note}</small>}
          </dd>
        </div>
      ))}
    </dl>
  );
}

export function Time({ at }: { readonly at: string }): ReactNode {
  return <time dateTime={at}>{seoul(at)}</time>;
}

const STRONG_DECIMALS = 8;

/** A long decimal, with the digits past the first few in a quieter colour. */
export function Digits({ of }: { readonly of: string }): ReactNode {
  const shown = figure(of);
  const cut = shown.includes('.') ? shown.indexOf('.') + 1 + STRONG_DECIMALS : shown.length;
  return (
    <span className="digits">
      {shown.slice(0, cut)}
      <span className="quiet">{shown.slice(cut)}</span>
    </span>
  );
}

/** Two lines in one cell. */
export function Stacked({ children, under }: { readonly children: ReactNode; readonly under?: ReactNode }): ReactNode {
  return (
    <>
      {children}
      {under && <small>{under}</small>}
    </>
  );
}

type Tab = readonly [name: string, label: string, content: ReactNode];

/** Shows the tab that the address names, or else the first. */
export function Tabs({ label, tabs }: { readonly label: string; readonly tabs: readonly Tab[] }): ReactNode {
  const [current, , content] = tabs.find(([name]) => name === param('tab')) ?? tabs[0] ?? [];
  return (
    <>
      <nav className="tabs" aria-label={label}>
        {tabs.map(([tab, text]) => (
          <a key={tab} href={hrefWith({ tab })} aria-current={tab === current || undefined}>
            {text}
          </a>
        ))}
      </nav>
      {content}
    </>
  );
}
