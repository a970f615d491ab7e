import { Component, type ReactNode } from 'react';
import type { Problem } from '#basics';
import type { Right } from '#governance';
import type { ProblemDocument } from '../core/api.js';
import type { Query } from '../core/query.js';
import { useViewContext } from '../core/view-context.js';
import { glossary, t } from '../words/language.js';
import { roleName } from '../words/terms.js';
import { PresentLink } from './links.js';
import { Empty, type Tone } from './parts.js';
import { DataTable } from './table.js';

export function Callout(props: {
  readonly tone: Tone;
  readonly title?: string;
  readonly children?: ReactNode;
}): ReactNode {
  return (
    <div className={`callout ${props.tone}`} role={props.tone === 'bad' ? 'alert' : 'status'}>
      {props.title && <strong>{props.title}</strong>}
      {props.children}
    </div>
  );
}

export function Messages({ lines }: { readonly lines: readonly string[] }): ReactNode {
  if (lines.length === 0) return null;
  return (
    <ul className="messages">
      {lines.map((line, at) => (
        <li key={at}>{line}</li>
      ))}
    </ul>
  );
}

export function Warnings({ lines }: { readonly lines: readonly string[] }): ReactNode {
  if (lines.length === 0) return null;
  return (
    <Callout tone="warn">
      <Messages lines={lines} />
    </Callout>
  );
}

const heading = glossary({
  usage: ['That request cannot be understood', '요청을 이해할 수 없습니다'],
  invalid: ['The input has faults', '입력에 오류가 있습니다'],
  refused: ['The ledger refused', '원장이 요청을 거부했습니다'],
  'impact-moved': ['The impact has changed. Look at it again', '영향이 달라졌습니다. 다시 확인하세요'],
  'not-found': ['Not in the ledger at this position', '이 시점의 원장에 없습니다'],
  forbidden: ['Your role does not allow this', '권한이 없습니다'],
  unauthenticated: ['The token is not in force', '유효하지 않은 토큰입니다'],
  'too-large': ['The file is too large', '파일이 너무 큽니다'],
  'rate-limited': ['Too many requests. Wait a moment', '요청이 너무 많습니다. 잠시 기다리세요'],
  busy: ['The service is busy', '서비스가 다른 작업을 처리 중입니다'],
  corrupt: ['The ledger is damaged', '원장이 손상되었습니다'],
  internal: ['Something went wrong', '예기치 않은 오류가 발생했습니다'],
  unavailable: ['The service is unavailable', '서비스를 사용할 수 없습니다'],
  unreachable: ['The service cannot be reached', '서비스에 연결할 수 없습니다'],
  unanswered: [
    'No answer came. If you chose a file and have changed it since, choose it again. A write lands whole or not at all, so check before repeating it',
    '응답이 없습니다. 파일을 선택한 뒤 수정했다면 다시 선택하세요. 기록은 전부 반영되거나 전혀 반영되지 않으므로 확인 후 다시 시도하세요',
  ],
  key: ['The vote was not signed', '서명하지 못했습니다'],
});

function Faults({ problems }: { readonly problems: readonly Problem[] }): ReactNode {
  return (
    <DataTable
      label={t('Rows with faults', '오류가 있는 행')}
      rows={problems}
      pageRows={10}
      columns={[
        problems.some(({ line }) => line) && { head: t('Line', '행'), value: ({ line }) => line, kind: 'code' },
        problems.some(({ column }) => column) && {
          head: t('Column', '열'),
          value: ({ column }) => column,
          kind: 'code',
        },
        { head: t('What is wrong', '오류 내용'), value: ({ message }) => message, kind: 'prose' },
      ]}
    />
  );
}

export function Failure(props: {
  readonly problem: ProblemDocument | undefined;
  readonly retry?: () => unknown;
  readonly children?: ReactNode;
}): ReactNode {
  if (props.problem === undefined) return null;
  const { kind, detail, problems } = props.problem;
  const transient = ['unreachable', 'unavailable', 'busy', 'rate-limited', 'internal'].includes(kind);
  return (
    <>
      <Callout tone={kind === 'not-found' ? 'plain' : 'bad'} title={heading(kind)}>
        {detail && <p className="verbatim">{detail}</p>}
        {transient && props.retry && <button onClick={props.retry}>{t('Try again', '다시 시도')}</button>}
        {props.children}
      </Callout>
      {problems && problems.length > 0 && <Faults problems={problems} />}
    </>
  );
}

export function Loading({ tall }: { readonly tall?: boolean }): ReactNode {
  return (
    <div className={tall ? 'loading tall' : 'loading'} role="status" aria-busy="true">
      <span className="unseen">{t('Loading…', '불러오는 중…')}</span>
      <i />
      <i />
      <i />
    </div>
  );
}

export function Loaded<T>(props: {
  readonly query: Query<T>;
  readonly tall?: boolean;
  readonly children: (data: T) => ReactNode;
}): ReactNode {
  const { data, problem, refetch } = props.query;
  if (problem) return <Failure problem={problem} retry={refetch} />;
  return data === undefined ? <Loading tall={props.tall} /> : props.children(data);
}

/** Shows its children if the user has the right, and otherwise says why not. With `writes`, known-at must be now. */
export function Allowed(props: {
  readonly to: Right;
  readonly writes?: boolean;
  readonly children: ReactNode;
}): ReactNode {
  const { may, me, past } = useViewContext();
  const role = roleName(me.role);
  if (!may(props.to))
    return <Empty>{t(`This is not open to your role, ${role}.`, `${role} 역할로는 사용할 수 없습니다.`)}</Empty>;
  if (!props.writes || !past) return props.children;
  return (
    <Empty>
      {t('The past is read-only.', '과거 시점에서는 조회만 할 수 있습니다.')} <PresentLink />
    </Empty>
  );
}

/** Shows an error in place of a screen that throws while rendering, so the rest of the console keeps working. */
export class Boundary extends Component<{ readonly children: ReactNode }, { readonly detail?: string }> {
  override state: { readonly detail?: string } = {};

  static getDerivedStateFromError(error: unknown): { readonly detail: string } {
    return { detail: String(error) };
  }

  override render(): ReactNode {
    const { detail } = this.state;
    if (detail === undefined) return this.props.children;
    return <Failure problem={{ kind: 'internal', detail }} retry={() => this.setState({ detail: undefined })} />;
  }
}
