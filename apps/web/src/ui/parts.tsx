import { useEffect, useId, type ReactNode } from 'react';
import { hrefTo, hrefWith, type Params } from '../core/address.js';
import { figure, NONE, seoul } from '../core/figures.js';
import { useLedger } from '../core/ledger.js';

interface Titled {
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

export function Link(props: {
  readonly to: readonly (string | number)[];
  readonly params?: Params;
  readonly children: ReactNode;
}): ReactNode {
  return <a href={hrefTo(props.to, props.params)}>{props.children}</a>;
}

/** A position, which leads to its event for those who may read the trail. */
export function Position({ at }: { readonly at: number | undefined }): ReactNode {
  const { may } = useLedger();
  if (at === undefined) return NONE;
  return may('trail') ? <Link to={['audit', at]}>#{at}</Link> : `#${at}`;
}

export function DecisionLink({ id }: { readonly id: string | undefined }): ReactNode {
  const { may } = useLedger();
  return <span className="whole">{id && may('decisions') ? <Link to={['decisions', id]}>{id}</Link> : id}</span>;
}

export function Time({ at }: { readonly at: string }): ReactNode {
  return <time dateTime={at}>{seoul(at)}</time>;
}

/** A long decimal, with the digits past the first few in a quieter colour. */
export function Digits({ of, strong = 8 }: { readonly of: string; readonly strong?: number }): ReactNode {
  const shown = figure(of);
  const cut = shown.includes('.') ? shown.indexOf('.') + 1 + strong : shown.length;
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

/** Links that set one parameter of the address. */
export function Tabs(props: {
  readonly label: string;
  readonly name: string;
  readonly current: string;
  readonly tabs: readonly (readonly [value: string, label: string])[];
}): ReactNode {
  return (
    <nav className="tabs" aria-label={props.label}>
      {props.tabs.map(([value, label]) => (
        <a key={value} href={hrefWith({ [props.name]: value })} aria-current={value === props.current || undefined}>
          {label}
        </a>
      ))}
    </nav>
  );
}
