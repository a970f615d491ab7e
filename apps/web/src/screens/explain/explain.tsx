import { useEffect, useState, type ReactNode } from 'react';
import { go, hrefWith, param } from '../../core/address.js';
import { useLedgerQuery } from '../../core/query.js';
import { Field, Form } from '../../ui/forms.js';
import { Link, type IndexDay } from '../../ui/links.js';
import { Panel } from '../../ui/parts.js';
import { Loaded } from '../../ui/states.js';
import { nameOf, t } from '../../words/language.js';
import { IndexDayScreen } from '../index-day.js';
import { isCalculated } from '../levels.js';
import { Contributions, Formulas, Sleeves } from './arithmetic.js';
import { Exceptions, Inputs, Publication } from './sources.js';
import { Verdict } from './verdict.js';

function OneSecurity({ index, date, id }: IndexDay & { readonly id: string }): ReactNode {
  const query = useLedgerQuery('GET /v1/indices/:index/explain', { index, date, id });
  return (
    <Panel
      title={t(`Why ${id} is in or out`, `${id} 편입·편출 근거`)}
      actions={
        <a className="button" href={hrefWith({ id: undefined })}>
          {t('Close', '닫기')}
        </a>
      }
    >
      <Loaded query={query}>{(explanation) => <Verdict explanation={explanation} />}</Loaded>
    </Panel>
  );
}

function AskAboutSecurity(): ReactNode {
  const [id, setId] = useState('');
  return (
    <Form className="actions" onSubmit={() => go(hrefWith({ id: id.trim() }))}>
      <Field
        label={t('Why is a security in or out?', '종목의 편입·편출 근거')}
        placeholder={t('Its id', '종목코드')}
        value={id}
        onChange={setId}
        required
      />
      <button>{t('Ask', '조회')}</button>
    </Form>
  );
}

function Day({ index, date }: IndexDay): ReactNode {
  const query = useLedgerQuery('GET /v1/indices/:index/explain', { index, date });
  const id = param('id');
  useEffect(() => void (id && scrollTo(0, 0)), [id]);
  return (
    <>
      {id && <OneSecurity index={index} date={date} id={id} />}
      <Loaded query={query} tall>
        {(explanation) => (
          <>
            <div className="columns even-height">
              <Formulas explanation={explanation} />
              <Publication explanation={explanation} />
            </div>
            <Exceptions explanation={explanation} />
            <Sleeves explanation={explanation} />
            {explanation.sleeves.some(({ kind }) => kind === 'basket') && (
              <Contributions explanation={explanation} actions={<AskAboutSecurity />} />
            )}
            <Inputs inputs={explanation.inputs} />
          </>
        )}
      </Loaded>
    </>
  );
}

export function ExplainScreen({ id }: { readonly id: string | undefined }): ReactNode {
  const title = t('Explain a level', '산출 근거');
  return (
    <IndexDayScreen
      id={id}
      section="explain"
      name={title}
      only={isCalculated}
      head={(index, day) => ({
        title,
        note: (
          <Link to={['index', index.index]} params={{ date: day?.date }}>
            {nameOf(index)}
          </Link>
        ),
      })}
    >
      {({ index }, { date }) => <Day index={index} date={date} />}
    </IndexDayScreen>
  );
}
