import { listed } from '../../words.js';
import { josa, listedKo } from '../korean.js';
import { entry } from '../next-steps.js';

export const AUDIT = {
  'verify.no-temporary-folder': entry(
    { folder: '/tmp', reason: 'EACCES' },
    ({ folder, reason }) =>
      `Cannot work in the temporary folder ${folder} (${reason}). Set TMPDIR to one that can be written.`,
    ({ folder, reason }) =>
      `임시 폴더 ${folder}에서 작업할 수 없습니다(${reason}). TMPDIR을 쓰기 가능한 폴더로 지정하세요.`,
  ),
  'diff.backwards': entry(
    { from: '913', to: '900' },
    ({ from, to }) => `${from} is after ${to}. Give the earlier one first.`,
    ({ from, to }) => `시작 시점(${from})이 끝 시점(${to})보다 늦습니다. 이른 시점을 먼저 지정하세요.`,
  ),
  'trail.bad-time': entry(
    { given: 'yesterday' },
    ({ given }) => `"${given}" is neither a date (2024-03-14) nor a time (2024-03-14T19:00:00+09:00).`,
    ({ given }) => `"${given}" 값은 날짜(2024-03-14)도 시각(2024-03-14T19:00:00+09:00)도 아닙니다.`,
  ),
  'trail.unknown-type': entry(
    { given: 'price', types: ['prices-recorded', 'level-published'] },
    ({ given, types }) => `There is no type of event ${given}. There are ${listed(types, types.length)}.`,
    ({ given, types }) => `${given} 종류의 이벤트는 없습니다. 이벤트 종류: ${listedKo(types, types.length)}.`,
  ),
  'audit.period-backwards': entry(
    { from: '2024-02-01', to: '2024-01-01' },
    ({ from, to }, { option }) => `${option('from')} ${from} is after ${option('to')} ${to}.`,
    ({ from, to }, { option }) => `${option('from')} 값(${from})이 ${option('to')} 값(${to})보다 늦습니다.`,
  ),
  'trail.bad-page-size': entry(
    { most: 100000 },
    ({ most }) => `A page has from 1 to ${most} events.`,
    ({ most }) => `한 페이지에는 이벤트를 1건부터 ${most}건까지 담을 수 있습니다.`,
  ),
  'trail.no-such-position': entry(
    { position: 914, head: 913 },
    ({ position, head }) => `There is no position ${position}: the ledger runs from 1 to ${head}.`,
    ({ position, head }) => `위치 ${josa(position, '은')} 없습니다. 원장의 위치는 1부터 ${head}까지입니다.`,
  ),
  'restore.location-in-use': entry(
    { location: './ledger' },
    ({ location }) =>
      `${location} holds a log already, and it is not this one. Nothing was written. Restore into a new place.`,
    ({ location }) => `${location}에 이미 다른 로그가 있습니다. 아무것도 기록하지 않았습니다. 새 위치에 복원하세요.`,
  ),
};
