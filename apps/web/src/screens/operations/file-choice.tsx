import { useState, type ReactNode } from 'react';
import type { Params } from '../../core/address.js';
import { save } from '../../core/api.js';
import type { DemoFile } from '../../core/session.js';
import { useViewContext } from '../../core/view-context.js';
import { Field, FileDrop, useValues, type Bind, type Values } from '../../ui/forms.js';
import { t, type Option } from '../../words/language.js';
import { fileKindName } from '../../words/terms.js';
import { kindByName, optionsFor } from './file-options.js';

/** A file of facts and how to read it, as an import and a correction both take it. */
interface Chosen {
  readonly file: File;
  readonly values: Values;
}

export interface FileChoice {
  readonly file?: File;
  readonly values: Values;
  readonly bind: Bind;
  readonly kind: string;
  readonly params: Params;
  /** Changes whenever the file or an option does. */
  readonly version: string;
  readonly choose: (file: File, kind?: string) => void;
}

export function useFileChoice(first?: Chosen): FileChoice {
  const [{ file, count }, setFile] = useState({ file: first?.file, count: 0 });
  const [values, bind, change] = useValues(first?.values ?? { kind: 'prices' });
  const { kind = '' } = values;
  const params = { ...optionsFor(kind, values), name: file?.name };
  const choose = (next: File, known?: string): void => {
    setFile({ file: next, count: count + 1 });
    change({ kind: known ?? kindByName(next.name) ?? kind });
  };
  return { file, values, bind, kind, params, choose, version: JSON.stringify([count, kind, params]) };
}

function Samples({ use, choice }: { readonly use: DemoFile['use']; readonly choice: FileChoice }): ReactNode {
  const files = useViewContext().demo?.files.filter((file) => file.use === use) ?? [];
  const { file } = choice;
  if (files.length === 0) return null;
  return (
    <div className="actions samples">
      {t('Demo files', '데모 파일')}
      {files.map(({ name, kind, text }) => (
        <button key={name} type="button" onClick={() => choice.choose(new File([text], name), kind)}>
          {name}
        </button>
      ))}
      {file && files.some(({ name }) => name === file.name) && (
        <button type="button" className="download" onClick={() => save(file.name, file)}>
          {t('Save', '저장')}
        </button>
      )}
    </div>
  );
}

const detect = (): Option => ['', t('Detect', '자동 인식')];

function Layout({ bind }: { readonly bind: Bind }): ReactNode {
  return (
    <details>
      <summary>{t('How to read the file', '파일 읽기 옵션')}</summary>
      <div className="fields">
        <Field label={t('Sheet', '시트')} {...bind('sheet')} />
        <Field label={t('Encoding', '인코딩')} placeholder="cp949" {...bind('encoding')} />
        <Field
          label={t('Order of dates', '날짜 순서')}
          options={[detect(), ['ymd', 'Y M D'], ['dmy', 'D M Y'], ['mdy', 'M D Y']]}
          {...bind('dateOrder')}
        />
        <Field
          label={t('Decimal mark', '소수점')}
          options={[detect(), ['point', '1.5'], ['comma', '1,5']]}
          {...bind('decimal')}
        />
        <Field
          label={t('Columns: COLUMN=HEADER, one on a line', '열 지정: 한 줄에 하나씩 열=머리글')}
          placeholder="dirty_price=평가단가"
          type="lines"
          wide
          {...bind('map')}
        />
      </div>
    </details>
  );
}

export function FileFields({ choice, use }: { readonly choice: FileChoice; readonly use: DemoFile['use'] }): ReactNode {
  const { file, kind, bind } = choice;
  const units = [detect(), ['percent', '3.5 = 3.5%'], ['fraction', '0.035 = 3.5%']] as const;
  return (
    <>
      <FileDrop
        label={t('Drop a file here, or choose one', '파일을 끌어다 놓거나 선택하세요')}
        hint={t('CSV or Excel, as the vendor sent it', '평가사가 보낸 CSV 또는 Excel 파일 그대로')}
        chosen={file?.name}
        onFile={choice.choose}
      />
      <Samples use={use} choice={choice} />
      <Field label={t('It holds', '자료 종류')} options={fileKindName.options()} {...bind('kind')} />
      {kind === 'prices' && (
        <Field label={t('Evaluator (optional)', '평가사 (선택)')} placeholder="KAP" {...bind('source')} />
      )}
      {kind === 'fixings' && (
        <>
          <Field label={t('Series (optional)', '시계열 (선택)')} {...bind('series')} />
          <Field label={t('Its column (optional)', '값이 있는 열 (선택)')} {...bind('column')} />
          <Field label={t('Unit', '단위')} options={units} {...bind('unit')} />
        </>
      )}
      {kind === 'holidays' && (
        <>
          <Field label={t('Calendar', '달력')} placeholder="KRX" {...bind('calendar')} />
          <Field label={t('Covers (optional)', '적용 기간 (선택)')} placeholder="2026..2027" {...bind('covers')} />
        </>
      )}
      {(kind === 'levels' || kind === 'constituents') && <Field label={t('Index', '지수')} {...bind('index')} />}
      <Layout bind={bind} />
    </>
  );
}

/** Passes a file that an import refused to the screen that proposes a correction. */
export const handedOver: { chosen?: Chosen } = {};
