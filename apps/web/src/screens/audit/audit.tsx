import type { ReactNode } from 'react';
import { Screen, Tabs } from '../../ui/parts.js';
import { t } from '../../words/language.js';
import { Compare } from './compare.js';
import { Checkpoint, Evidence } from './evidence.js';
import { Replay } from './replay.js';
import { Trail } from './trail.js';

export function AuditScreen(): ReactNode {
  const proof = (
    <div className="columns">
      <Replay />
      <div className="stack">
        <Checkpoint />
        <Evidence />
      </div>
    </div>
  );
  const tabs = [
    ['trail', t('Trail', '감사 추적'), <Trail />],
    ['replay', t('Replay and evidence', '검증 및 증빙'), proof],
    ['compare', t('Compare moments', '시점 비교'), <Compare />],
  ] as const;
  return (
    <Screen title={t('Audit', '감사')}>
      <Tabs label={t('Audit', '감사')} tabs={tabs} />
    </Screen>
  );
}
