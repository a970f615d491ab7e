import type { ReactNode } from 'react';
import { get, save } from '../../core/api.js';
import { useTask } from '../../core/query.js';
import { useViewContext } from '../../core/view-context.js';
import { Download } from '../../ui/download.js';
import { Field, useValues } from '../../ui/forms.js';
import { Facts, Panel } from '../../ui/parts.js';
import { Allowed, Failure, Loaded } from '../../ui/states.js';
import { t } from '../../words/language.js';
import { indexOptions, NoIndices, useIndices, type IndexRow } from '../indices.js';

export function Checkpoint(): ReactNode {
  const { position, root } = useViewContext().at;
  const task = useTask<string>();
  const take = async (): Promise<string> => {
    const { note } = await get('GET /v1/checkpoint', { knownAt: position });
    save(`position-${position}.checkpoint`, new Blob([note]));
    return (await get('GET /v1/public-key', {})).public_key;
  };
  return (
    <Panel
      title={t('Checkpoint', '체크포인트')}
      note={t(
        "The log's size and root, signed. Keep it elsewhere, and any later change to the past will show.",
        '원장의 크기와 루트에 서명한 파일입니다. 외부에 보관하면 이후의 위·변조가 드러납니다.',
      )}
    >
      <Facts
        facts={[
          [t('Position', '위치'), `#${position}`],
          [t('Merkle root', '머클 루트'), <code>{root}</code>],
          [t('Signed with', '서명 공개 키'), task.result && <code>{task.result}</code>],
        ]}
      />
      <div className="actions">
        <button className="download" disabled={task.busy} onClick={() => task.run(take)}>
          {t('Checkpoint', '체크포인트')}
        </button>
        <Failure problem={task.problem} />
      </div>
    </Panel>
  );
}

function Period({ indices }: { readonly indices: readonly IndexRow[] }): ReactNode {
  const [first] = indices;
  const [values, bind] = useValues({ index: first?.index, from: first?.recent[1]?.date, to: first?.closed_through });
  const { index = '', from = '', to = '' } = values;
  const common = { input: { index, from, to }, name: `${index}-${from}-${to}`, disabled: !from || !to };
  return (
    <div className="form">
      <Field label={t('Index', '지수')} options={indexOptions(indices)} {...bind('index')} />
      <Field label={t('From', '시작일')} type="date" {...bind('from')} />
      <Field label={t('To', '종료일')} type="date" {...bind('to')} />
      <div className="actions">
        <Download route="GET /v1/indices/:index/evidence" ending="json" {...common}>
          {t('Evidence file', '증빙 파일')}
        </Download>
        <Download route="GET /v1/indices/:index/evidence-report" ending="html" {...common}>
          {t('Printable report', '인쇄용 보고서')}
        </Download>
      </div>
    </div>
  );
}

export function Evidence(): ReactNode {
  const indices = useIndices();
  return (
    <Panel
      title={t('Evidence', '증빙')}
      note={t(
        'One signed file from which an outsider can replay a period.',
        '외부인이 해당 기간을 직접 재계산할 수 있는, 서명된 파일입니다.',
      )}
    >
      <Allowed to="export">
        <Loaded query={indices}>{({ rows }) => (rows.length > 0 ? <Period indices={rows} /> : <NoIndices />)}</Loaded>
      </Allowed>
    </Panel>
  );
}
