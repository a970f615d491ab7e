import type { ReactNode } from 'react';
import { Panel, Screen } from '../../ui/parts.js';
import { Allowed, Loaded } from '../../ui/states.js';
import { t } from '../../words/language.js';
import { Blockers, NoIndices, useIndices } from '../indices.js';
import { Close } from './close.js';
import { Import } from './import.js';

export function OperationsScreen(): ReactNode {
  const indices = useIndices();
  return (
    <Screen title={t('Operations', '운영')}>
      <div className="columns">
        <Panel
          title={t('1. Import a file', '1. 파일 등록')}
          note={t(
            'It is checked first, and then recorded whole or not at all.',
            '먼저 검사한 뒤, 전부 기록하거나 전혀 기록하지 않습니다.',
          )}
        >
          <Allowed to="operate" writes>
            <Import />
          </Allowed>
        </Panel>

        <Panel
          title={t('2. Close and publish', '2. 산출 및 공표')}
          note={t('Every open day, through a date.', '지정한 날까지 미산출 영업일을 모두 산출합니다.')}
        >
          <Allowed to="operate" writes>
            <Loaded query={indices}>
              {({ rows }) => (rows.length > 0 ? <Close indices={rows} /> : <NoIndices />)}
            </Loaded>
          </Allowed>
        </Panel>
      </div>
      <Panel title={t('Next closes', '다음 산출')}>
        <Loaded query={indices}>{({ rows }) => <Blockers rows={rows} all />}</Loaded>
      </Panel>
    </Screen>
  );
}
