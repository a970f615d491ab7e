import type { ReactNode } from 'react';
import type { Citation } from '#audit';
import { hrefTo, hrefWith, type Params } from '../core/address.js';
import { NONE } from '../core/figures.js';
import { useViewContext } from '../core/view-context.js';
import { t } from '../words/language.js';

export function Link(props: {
  readonly to: readonly (string | number)[];
  readonly params?: Params;
  readonly children: ReactNode;
}): ReactNode {
  return <a href={hrefTo(props.to, props.params)}>{props.children}</a>;
}

/** A position in the log. It links to its event if the user may read the audit trail. */
export function Position({ at }: { readonly at: number | undefined }): ReactNode {
  const { may } = useViewContext();
  if (at === undefined) return NONE;
  return may('trail') ? <Link to={['audit', at]}>#{at}</Link> : `#${at}`;
}

export function DecisionLink({ id }: { readonly id: string | undefined }): ReactNode {
  const { may } = useViewContext();
  return <span className="whole">{id && may('decisions') ? <Link to={['decisions', id]}>{id}</Link> : id}</span>;
}

/** The file, decision or command behind an event. */
export function Cause({ file, sha256, decision, command }: Partial<Citation>): ReactNode {
  return (
    <>
      <DecisionLink id={decision} /> {file && <span title={`SHA-256 ${sha256}`}>{file}</span>}
      {command && <code>{command}</code>}
    </>
  );
}

export interface IndexDay {
  readonly index: string;
  readonly date: string;
}

/** A security's id, linked to the explanation of why it was in or out of an index on a day. */
export function SecurityLink({ index, date, id }: IndexDay & { readonly id: string }): ReactNode {
  if (!useViewContext().may('inputs')) return id;
  return (
    <Link to={['explain', index]} params={{ date, id }}>
      {id}
    </Link>
  );
}

/** A date. It links to the explanation of that day's level if the user may read the inputs. */
export function DayLink({ index, date }: IndexDay): ReactNode {
  return (
    <Link to={[useViewContext().may('inputs') ? 'explain' : 'index', index]} params={{ date }}>
      {date}
    </Link>
  );
}

export function PresentLink(): ReactNode {
  return <a href={hrefWith({ knownAt: undefined })}>{t('Return to the present', '현재로 돌아가기')}</a>;
}
