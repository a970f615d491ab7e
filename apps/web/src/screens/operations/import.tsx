import { useEffect, useState, type ReactNode } from 'react';
import type { ImportReport } from '#operations';
import { go, hrefTo, type Params } from '../../core/address.js';
import { post, type ProblemDocument } from '../../core/api.js';
import { figure } from '../../core/figures.js';
import { useTask } from '../../core/query.js';
import type { OutputOf } from '../../core/routes.js';
import { useViewContext } from '../../core/view-context.js';
import { Field, Form } from '../../ui/forms.js';
import { Position } from '../../ui/links.js';
import { Facts, type Fact } from '../../ui/parts.js';
import { Callout, Failure, Loading, Warnings } from '../../ui/states.js';
import { t } from '../../words/language.js';
import { FileFields, handedOver, useFileChoice, type FileChoice } from './file-choice.js';

/** The preview waits this long after the last change, so that it is not sent at every keystroke. */
const SETTLE_MS = 300;

function Understood({ report }: { readonly report: ImportReport }): ReactNode {
  const { understood, dates, sha256 } = report;
  const { format, encoding, sheet, header_line } = understood;
  const columns = Object.entries(understood.columns).map(([ours, theirs]) =>
    ours === theirs ? ours : `${ours} ← ${theirs}`,
  );
  const skipped = understood.skipped.map(({ why, count, first_line }) =>
    t(`${count} from line ${first_line}: ${why}`, `${first_line}행부터 ${count}건: ${why}`),
  );
  const counts = [
    [t('New', '신규'), report.new],
    [t('Unchanged', '기존과 동일'), report.unchanged],
    [t('Replaced', '대체'), report.replaced || undefined],
    [t('Disregarded', '미반영'), report.disregarded || undefined],
    [t('Repeated', '중복'), report.repeated || undefined],
    [t('Skipped', '건너뜀'), report.skipped || undefined],
  ] as const;
  return (
    <>
      <h3>{t('What was understood', '인식 결과')}</h3>
      <Facts
        facts={[
          [
            t('Form', '형식'),
            [format, encoding, sheet, header_line && t(`header on line ${header_line}`, `머리글 ${header_line}행`)]
              .filter(Boolean)
              .join(', '),
          ],
          [t('Columns', '열'), columns.join(', ')],
          [t('Ignored', '무시한 열'), understood.ignored_columns.join(', ')],
          [t('Dates', '기간'), dates && (dates.from === dates.to ? dates.from : `${dates.from} – ${dates.to}`)],
          [t('Judged', '판단'), understood.notes.join('; ')],
          [t('Skipped', '건너뛴 행'), skipped.join('; ')],
          ['SHA-256', <code>{sha256}</code>],
        ]}
      />
      <Facts
        as="figures"
        facts={counts.map(([label, count]): Fact => [label, count === undefined ? undefined : figure(count)])}
      />
      <Warnings lines={report.warnings} />
    </>
  );
}

/**
 * For a file that conflicts with the ledger. It offers a replacement if no publication used the old values, or else a
 * correction.
 */
function Conflict(props: {
  readonly problem: ProblemDocument;
  readonly choice: FileChoice;
  readonly onReplace: (reason: string) => void;
}): ReactNode {
  const { problem, choice } = props;
  const { file, values } = choice;
  const [reason, setReason] = useState('');
  const propose = (): void => {
    handedOver.chosen = file && { file, values };
    go(hrefTo(['decisions', 'new']));
  };
  const replaceable = problem.replaceable === true;
  const detail = replaceable
    ? t(
        'No publication rests on the old values, so they can be superseded with a reason.',
        '기존 값으로 공표한 지수가 없으므로 사유를 적어 대체할 수 있습니다.',
      )
    : t(
        'That would change a published figure, which only a committee decision can do.',
        '공표된 지수가 바뀌므로 지수위원회 결의가 필요합니다.',
      );
  const lead = t(
    'The file differs from the ledger or comes too late, and nothing was written.',
    '파일이 원장과 다르거나 늦게 도착하여 아무것도 기록하지 않았습니다.',
  );
  return (
    <Failure problem={{ ...problem, detail: `${lead} ${detail}` }}>
      {replaceable ? (
        <Form onSubmit={() => props.onReplace(reason)}>
          <Field label={t('Reason', '사유')} value={reason} onChange={setReason} required />
          <button>{t('Preview the replacement', '대체 미리보기')}</button>
        </Form>
      ) : (
        <button onClick={propose}>{t('Propose it as a correction', '정정 안건으로 상정')}</button>
      )}
    </Failure>
  );
}

export function Import(): ReactNode {
  const { refresh } = useViewContext();
  const choice = useFileChoice();
  const { file, kind, params, version } = choice;
  const task = useTask<OutputOf<'POST /v1/imports/:kind'> & { readonly more: Params }>(version);
  const send = (dryRun: boolean, more: Params = {}): void => {
    if (file === undefined) return;
    task.run(async () => {
      const report = await post('POST /v1/imports/:kind', { ...params, ...more, kind, dryRun }, file);
      if (!dryRun) await refresh();
      return { ...report, more };
    });
  };
  useEffect(() => {
    const timer = setTimeout(() => send(true), SETTLE_MS);
    return () => clearTimeout(timer);
  }, [version]);
  const { result: report, problem } = task;
  const adds = report !== undefined && report.new + report.replaced + report.disregarded > 0;
  return (
    <>
      <div className="form">
        <FileFields choice={choice} use="import" />
      </div>
      {file && !report && !problem && <Loading />}
      {problem?.altered ? (
        <Conflict problem={problem} choice={choice} onReplace={(reason) => send(true, { replace: true, reason })} />
      ) : (
        <Failure problem={problem} retry={() => send(true)} />
      )}
      {report && <Understood report={report} />}
      {report && !adds && (
        <Callout tone="plain">{t('The ledger has all of this already.', '모두 원장에 이미 있는 내용입니다.')}</Callout>
      )}
      {adds && report.dry_run && (
        <div className="actions samples">
          <button className="primary" onClick={() => send(false, report.more)}>
            {t('Import', '등록')}
          </button>
          {t('Nothing has been written yet.', '아직 기록하지 않았습니다.')}
        </div>
      )}
      {adds && !report.dry_run && (
        <Callout tone="good" title={t('Imported', '등록했습니다')}>
          <p>
            {t('Recorded up to position', '기록된 마지막 위치')} <Position at={report.position} />
          </p>
        </Callout>
      )}
    </>
  );
}
