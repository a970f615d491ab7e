import { useEffect, useState, type ReactNode } from 'react';
import type { Proposed } from '#governance';
import { go, hrefTo } from '../../core/address.js';
import { post, RequestError } from '../../core/api.js';
import { useTask } from '../../core/query.js';
import type { InputOf } from '../../core/routes.js';
import { useViewContext } from '../../core/view-context.js';
import { Field, FileDrop, Form, useValues, type Bind } from '../../ui/forms.js';
import { Link } from '../../ui/links.js';
import { Empty, Panel, Screen } from '../../ui/parts.js';
import { Allowed, Failure, Loading, Warnings } from '../../ui/states.js';
import { t } from '../../words/language.js';
import { decisionTitle } from '../../words/stored-titles.js';
import { treatmentName } from '../../words/terms.js';
import { indexOptions, useIndices } from '../indices.js';
import { FileFields, handedOver, useFileChoice } from '../operations/file-choice.js';
import { ImpactPanels } from './impact.js';
import { DATE_FIELDS, decisionKindName, documentOf, fieldName, FIELDS } from './kinds.js';

function KindFields({ fields, bind }: { readonly fields: readonly string[]; readonly bind: Bind }): ReactNode {
  const indices = indexOptions(useIndices().data?.rows);
  return fields.map((field) => {
    const name = field.replace('?', '');
    return (
      <Field
        key={name}
        label={name === field ? fieldName(name) : `${fieldName(name)} ${t('(optional)', '(선택)')}`}
        type={DATE_FIELDS.includes(name) ? 'date' : 'text'}
        options={name === 'index' ? [['', ''], ...indices] : undefined}
        required={name === field}
        {...bind(name)}
      />
    );
  });
}

function Grounds({ bind, inDocument }: { readonly bind: Bind; readonly inDocument: boolean }): ReactNode {
  const treatments = treatmentName.options();
  return (
    <>
      <Field label={t('Reason', '사유')} type="lines" required={!inDocument} wide {...bind('reason')} />
      <Field
        label={t('Reason for the Korean notice (optional)', '국문 공지용 사유 (선택)')}
        wide
        {...bind('reasonKo')}
      />
      <Field label={t('Minutes (optional)', '회의록 (선택)')} {...bind('minutes')} />
      <Field
        label={t('Treatment', '반영 방식')}
        options={[
          ['', inDocument ? t('As the document says', '문서에 따름') : treatmentName('restate')],
          ...treatments.slice(inDocument ? 0 : 1),
        ]}
        {...bind('treatment')}
      />
    </>
  );
}

function Preview({ proposed, onPropose }: { readonly proposed: Proposed; readonly onPropose: () => void }): ReactNode {
  return (
    <>
      <Panel
        title={decisionTitle(proposed.title)}
        note={`${treatmentName(proposed.treatment)} · ${t('Nothing has been written yet.', '아직 기록하지 않았습니다.')}`}
      >
        <Warnings lines={proposed.warnings} />
        <div className="actions">
          <button className="primary" onClick={onPropose}>
            {t('Put it to the committee', '지수위원회에 상정')}
          </button>
        </div>
      </Panel>
      <ImpactPanels impact={proposed.impact} />
    </>
  );
}

function Proposing(): ReactNode {
  const { refresh } = useViewContext();
  const facts = useFileChoice(handedOver.chosen);
  useEffect(() => void delete handedOver.chosen, []);
  const [document, setDocument] = useState<File>();
  const [values, bind] = useValues({ kind: 'correct' });
  const { kind = '', reason, reasonKo, minutes, treatment } = values;
  const [fields, ofFacts] = [FIELDS[kind], kind === 'correct' || kind === 'void'];
  const task = useTask<Proposed>(JSON.stringify([values, facts.version, document?.name, document?.lastModified]));
  const send = (dryRun: boolean): void =>
    task.run(async () => {
      const file = fields ? documentOf(kind, values) : ofFacts ? facts.file : document;
      if (file === undefined)
        throw new RequestError({ kind: 'usage', detail: t('Choose a file.', '파일을 선택하세요.') });
      const subject = ofFacts ? { ...facts.params, [kind]: facts.kind } : { name: file.name };
      // A form holds plain text. The service checks it against the route's choices.
      const input = { ...subject, reason, reasonKo, minutes, treatment, dryRun } as InputOf<'POST /v1/decisions'>;
      const proposed = await post('POST /v1/decisions', input, file);
      if (dryRun) return proposed;
      await refresh();
      go(hrefTo(['decisions', proposed.id]));
      return proposed;
    });
  return (
    <div className="columns">
      <Panel title={t('Proposal', '안건')}>
        <Form onSubmit={() => send(true)}>
          <Field
            label={t('Kind of decision', '안건 종류')}
            options={decisionKindName.options()}
            wide
            {...bind('kind')}
          />
          {ofFacts && <FileFields choice={facts} use="correct" />}
          {fields && <KindFields fields={fields} bind={bind} />}
          {kind === 'document' && (
            <FileDrop
              label={t('Drop a decision document here, or choose one', '결의 문서를 끌어다 놓거나 선택하세요')}
              hint={t(
                'YAML or JSON: an amendment, a change of committee, a quorum',
                'YAML 또는 JSON: 방법론 변경, 위원 변경, 의결정족수 등',
              )}
              chosen={document?.name}
              onFile={setDocument}
            />
          )}
          <Grounds bind={bind} inDocument={kind === 'document'} />
          <div className="actions">
            <button disabled={task.busy}>{t('Work out the impact', '영향 분석')}</button>
          </div>
        </Form>
      </Panel>
      <div className="stack" aria-live="polite">
        {task.result ? (
          <Preview proposed={task.result} onPropose={() => send(false)} />
        ) : (
          <Panel title={t('Impact', '영향')}>
            {task.busy && <Loading />}
            <Failure problem={task.problem} />
            {!task.busy && !task.problem && (
              <Empty>
                {t(
                  'Every level that would change is shown here before anything is proposed.',
                  '상정하기 전에, 바뀌게 될 지수를 여기에서 모두 확인합니다.',
                )}
              </Empty>
            )}
          </Panel>
        )}
      </div>
    </div>
  );
}

export function ProposeScreen(): ReactNode {
  return (
    <Screen
      above={<Link to={['decisions']}>{t('Decisions', '결의')}</Link>}
      title={t('Propose a decision', '안건 상정')}
    >
      <Allowed to="propose" writes>
        <Proposing />
      </Allowed>
    </Screen>
  );
}
