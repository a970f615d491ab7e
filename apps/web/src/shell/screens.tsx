import type { ReactNode } from 'react';
import type { Right } from '#governance';
import { address } from '../core/address.js';
import { AuditScreen } from '../screens/audit/audit.js';
import { EventScreen } from '../screens/audit/event.js';
import { DecisionScreen } from '../screens/decisions/decision.js';
import { DecisionsScreen } from '../screens/decisions/decisions.js';
import { ProposeScreen } from '../screens/decisions/propose.js';
import { ExplainScreen } from '../screens/explain/explain.js';
import { IndexScreen } from '../screens/index/index.js';
import { LiveScreen } from '../screens/live/live.js';
import { OperationsScreen } from '../screens/operations/operations.js';
import { OverviewScreen } from '../screens/overview.js';
import { Link } from '../ui/links.js';
import { Screen } from '../ui/parts.js';
import { Allowed } from '../ui/states.js';
import { t } from '../words/language.js';

interface Section {
  readonly path: string;
  readonly name: readonly [en: string, ko: string];
  readonly right: Right;
  readonly show: (id: string | undefined) => ReactNode;
}

export const SECTIONS: readonly Section[] = [
  { path: 'overview', name: ['Overview', '현황'], right: 'published', show: () => <OverviewScreen /> },
  { path: 'index', name: ['Index', '지수'], right: 'published', show: (id) => <IndexScreen id={id} /> },
  { path: 'explain', name: ['Explain', '산출 근거'], right: 'inputs', show: (id) => <ExplainScreen id={id} /> },
  { path: 'live', name: ['Live', '실시간'], right: 'published', show: () => <LiveScreen /> },
  { path: 'operations', name: ['Operations', '운영'], right: 'inputs', show: () => <OperationsScreen /> },
  {
    path: 'decisions',
    name: ['Decisions', '결의'],
    right: 'published',
    show: (id) =>
      id === undefined ? <DecisionsScreen /> : id === 'new' ? <ProposeScreen /> : <DecisionScreen id={id} />,
  },
  {
    path: 'audit',
    name: ['Audit', '감사'],
    right: 'trail',
    show: (id) => (id === undefined ? <AuditScreen /> : <EventScreen position={id} />),
  },
];

export const currentSection = (): Section | undefined =>
  SECTIONS.find(({ path }) => path === (address.get().path[0] ?? 'overview'));

export function CurrentScreen(): ReactNode {
  const section = currentSection();
  if (section) return <Allowed to={section.right}>{section.show(address.get().path[1])}</Allowed>;
  return (
    <Screen
      title={t('There is no such screen', '없는 화면입니다')}
      note={<Link to={[]}>{t('Go to the overview', '현황으로 이동')}</Link>}
    />
  );
}
