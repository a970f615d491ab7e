import { useState, type ReactNode } from 'react';
import type { CloseReport, CloseRequest } from '#indices';
import { post } from '../../core/api.js';
import { figure } from '../../core/figures.js';
import { useTask } from '../../core/query.js';
import { useViewContext } from '../../core/view-context.js';
import { Field, Form, useValues } from '../../ui/forms.js';
import { Link } from '../../ui/links.js';
import { Stacked } from '../../ui/parts.js';
import { Callout, Failure, Loading, Messages } from '../../ui/states.js';
import { DataTable } from '../../ui/table.js';
import { allOption, counted, t } from '../../words/language.js';
import { indexOptions, type IndexRow } from '../indices.js';

type IndexClose = CloseReport['indices'][number];

/** `moved` is set if the inputs changed after the preview and before the user chose to publish. */
type Answered = CloseReport & { readonly request: CloseRequest; readonly moved?: boolean };

function Outcome({ indices, dry_run: dryRun }: CloseReport): ReactNode {
  return (
    <DataTable
      label={dryRun ? t('Preview of the close', '산출 미리보기') : t('The close', '산출 결과')}
      rows={indices}
      columns={[
        { head: t('Index', '지수'), cell: ({ index }) => <Link to={['index', index]}>{index}</Link> },
        {
          head: dryRun ? t('Days to publish', '공표할 일수') : t('Days published', '공표 일수'),
          kind: 'figure',
          value: ({ days }) => days,
        },
        {
          head: t('Level', '종가지수'),
          kind: 'figure',
          cell: (row) => <Stacked under={row.closed_through}>{figure(row.level)}</Stacked>,
        },
      ]}
    />
  );
}

function Remarks({
  close,
  onAccept,
}: {
  readonly close: IndexClose;
  readonly onAccept: (request: CloseRequest) => void;
}): ReactNode {
  const { index, stop, notes } = close;
  const [reason, setReason] = useState('');
  if (stop === undefined && notes.length === 0) return null;
  const title = !stop
    ? index
    : stop.kind === 'held'
      ? t(`${index} is held on ${stop.date}`, `${index}: ${stop.date} 검토 보류`)
      : t(`${index} stops before ${stop.date}`, `${index}: ${stop.date} 입력 부족`);
  return (
    <Callout tone={stop ? 'warn' : 'plain'} title={title}>
      <Messages lines={[...(stop?.reasons ?? []), ...notes]} />
      {stop?.kind === 'held' && (
        <Form onSubmit={() => onAccept({ indices: [index], through: stop.date, accept: reason })}>
          <Field
            label={t('Why the move is right', '변동이 타당한 사유')}
            value={reason}
            onChange={setReason}
            required
          />
          <button>{t('Accept and preview', '승인하고 미리보기')}</button>
        </Form>
      )}
    </Callout>
  );
}

export function Close({ indices }: { readonly indices: readonly IndexRow[] }): ReactNode {
  const { refresh } = useViewContext();
  const due = indices.flatMap(({ next_close }) => next_close ?? []).sort();
  const [values, bind] = useValues({ through: due[0], index: '' });
  const task = useTask<Answered>(JSON.stringify(values));
  const ask = async (request: CloseRequest, dryRun: boolean): Promise<Answered> => ({
    ...(await post('POST /v1/closes', {}, { ...request, dryRun })),
    request,
  });
  const preview = (request: CloseRequest): void => task.run(() => ask(request, true));
  // A file may have been imported since the preview. So the preview is run again, and nothing is published if its
  // result differs.
  const publish = ({ request, indices: seen }: Answered): void =>
    task.run(async () => {
      const again = await ask(request, true);
      if (JSON.stringify(again.indices) !== JSON.stringify(seen)) return { ...again, moved: true };
      return ask(request, false).finally(() => void refresh());
    });
  const { result: report } = task;
  const days = report?.indices.reduce((sum, close) => sum + close.days, 0) ?? 0;
  return (
    <>
      <Form
        onSubmit={() => preview({ through: values.through ?? '', indices: values.index ? [values.index] : undefined })}
      >
        <Field label={t('Through', '산출 종료일')} type="date" required {...bind('through')} />
        <Field label={t('Indices', '대상 지수')} options={[allOption(), ...indexOptions(indices)]} {...bind('index')} />
        <button disabled={task.busy}>{t('Preview', '미리보기')}</button>
      </Form>
      {task.busy && <Loading />}
      <Failure problem={task.problem} />
      {report?.moved && (
        <Callout tone="warn">
          {t(
            'The inputs have changed since the preview, so nothing was published. Look again.',
            '미리보기 이후 입력이 바뀌어 공표하지 않았습니다. 다시 확인하세요.',
          )}
        </Callout>
      )}
      {report && <Outcome {...report} />}
      {report?.indices.map((close) => (
        <Remarks key={close.index} close={close} onAccept={preview} />
      ))}
      {report && days === 0 && (
        <Callout tone="plain">{t('There is nothing to publish.', '공표할 지수가 없습니다.')}</Callout>
      )}
      {report?.dry_run && days > 0 && (
        <div className="actions samples">
          <button className="primary" onClick={() => publish(report)}>
            {t(`Publish ${counted(days, 'level')}`, `${figure(days)}건 공표`)}
          </button>
          {t('After that, only a decision can change them.', '공표 후에는 결의로만 바꿀 수 있습니다.')}
        </div>
      )}
      {report && !report.dry_run && days > 0 && (
        <Callout tone="good" title={t(`Published ${counted(days, 'level')}`, `${figure(days)}건을 공표했습니다`)} />
      )}
    </>
  );
}
