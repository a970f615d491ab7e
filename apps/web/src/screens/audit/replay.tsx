import { useState, type ReactNode } from 'react';
import type { Verification } from '#audit';
import { post } from '../../core/api.js';
import { figure } from '../../core/figures.js';
import { useAnswer, useTask, type Query } from '../../core/query.js';
import type { OutputOf } from '../../core/routes.js';
import { useViewContext } from '../../core/view-context.js';
import { Field, Form } from '../../ui/forms.js';
import { Position } from '../../ui/links.js';
import { Empty, Facts, Panel, Time, type Fact } from '../../ui/parts.js';
import { Callout, Failure, Loaded } from '../../ui/states.js';
import { allOption, counted, glossary, t } from '../../words/language.js';
import { indexOptions, useIndices } from '../indices.js';

type Replays = OutputOf<'GET /v1/verification'>;

/**
 * The running and the last verification. The service holds them in memory, not in the log, so known-at does not apply.
 */
export function useReplays(): Query<Replays> {
  return useAnswer('GET /v1/verification', {}, { pollMs: (replays) => (replays?.running ? 300 : 10_000) });
}

const checkedName = glossary({
  events: ['Events', '이벤트'],
  publications: ['Publications', '공표'],
  restated: ['Restatements', '정정'],
  late_writes: ['Late inputs', '사후 입력'],
  decisions: ['Decisions', '결의'],
  votes: ['Votes', '표결'],
  ticks: ['Ticks', '실시간 지수'],
});

function Result({ result, brief }: { readonly result: Verification; readonly brief?: boolean }): ReactNode {
  if (!result.ok) {
    const { position, message } = result.divergence;
    return (
      <Callout tone="bad" title={t('Verification failed', '검증에 실패했습니다')}>
        <p className="verbatim">{message}</p>
        {position > 0 && <Position at={position} />}
      </Callout>
    );
  }
  const counts = Object.entries(result.checked).map(([name, count]): Fact => [checkedName(name), figure(count)]);
  return (
    <>
      <Callout
        tone="good"
        title={t(`Verified through position ${result.position}`, `위치 ${result.position}까지 검증했습니다`)}
      >
        <p>
          {t(
            `The chain is whole, and the publications of ${counted(result.indices.length, 'index', 'indices')} replay exactly.`,
            `해시 체인이 온전하며, ${result.indices.length}개 지수의 재계산 결과가 공표값과 일치합니다.`,
          )}
        </p>
      </Callout>
      {!brief && <Facts as="figures" facts={counts} />}
      {!brief && (
        <Facts
          facts={[
            [t('Indices', '대상 지수'), result.indices.join(', ')],
            [t('Merkle root', '머클 루트'), <code>{result.root}</code>],
          ]}
        />
      )}
    </>
  );
}

export function LastReplay({
  state: { running, last },
  brief,
}: {
  readonly state: Replays;
  readonly brief?: boolean;
}): ReactNode {
  if (running) {
    const { step = '', done, total } = running.progress ?? {};
    const doing = t(
      step || 'Starting',
      step.includes('chain') ? '해시 체인 확인 중' : step ? '재계산 중' : '시작하는 중',
    );
    return (
      <>
        <progress aria-label={t('Progress of the replay', '검증 진행률')} value={done} max={total} />
        <p className="note">
          {doing} {total !== undefined && `${figure(done)} / ${figure(total)}`} · {running.by}
        </p>
      </>
    );
  }
  if (last === undefined)
    return <Empty>{t('No replay has run since the service started.', '서비스 시작 후 실행한 검증이 없습니다.')}</Empty>;
  return (
    <>
      {last.result && <Result result={last.result} brief={brief} />}
      <Failure problem={last.problem} />
      <p className="note">
        {t('Run by', '실행')} {last.by} · <Time at={last.finished_at} />
      </p>
    </>
  );
}

export function Replay(): ReactNode {
  const { at, past } = useViewContext();
  const replays = useReplays();
  const indices = indexOptions(useIndices().data?.rows);
  const [index, setIndex] = useState('');
  const starting = useTask<void>();
  const request = { wait: false, indices: index ? [index] : undefined, knownAt: past ? at.position : undefined };
  return (
    <Panel
      title={t('Replay', '재계산 검증')}
      note={t(
        "Follows the hash chain, and works every publication out again from the log's bytes. It writes nothing.",
        '해시 체인을 확인하고, 원장 원본에서 모든 공표값을 다시 계산합니다. 아무것도 기록하지 않습니다.',
      )}
    >
      <Form onSubmit={() => starting.run(() => post('POST /v1/verification', {}, request).then(replays.refetch))}>
        <Field
          label={t('Indices', '대상 지수')}
          options={[allOption(), ...indices]}
          value={index}
          onChange={setIndex}
        />
        <button className="primary" disabled={starting.busy || replays.data?.running !== undefined}>
          {t('Run a replay', '검증 실행')}
        </button>
      </Form>
      <Failure problem={starting.problem} />
      <Loaded query={replays}>{(state) => <LastReplay state={state} />}</Loaded>
    </Panel>
  );
}
