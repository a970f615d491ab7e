import { josa } from '../korean.js';
import { entry } from '../next-steps.js';

export const LEDGER = {
  'actor.invalid': entry(
    {},
    (_, { option }) => `${option('actor')} must be a name on one line, with no space at either end.`,
    (_, { option }) => `${option('actor')}에는 앞뒤 공백이 없는 한 줄짜리 이름을 지정해야 합니다.`,
  ),
  'ledger.empty-location': entry(
    {},
    (_, { option }) => `${option('ledger')} is empty. Give a folder or a URL.`,
    (_, { option }) => `${option('ledger')} 값이 비어 있습니다. 폴더나 URL을 지정하세요.`,
  ),
  'ledger.cannot-make-folder': entry(
    { folder: './ledger', reason: 'EACCES' },
    ({ folder, reason }) => `Cannot make the folder ${folder} (${reason}). Choose another.`,
    ({ folder, reason }) => `${folder} 폴더를 만들 수 없습니다(${reason}). 다른 폴더를 지정하세요.`,
  ),
  'known-at.future-position': entry(
    { position: '914', head: 913 },
    ({ position, head }) => `Position ${position} is in the future: the ledger ends at position ${head}.`,
    ({ position, head }) => `위치 ${josa(position, '은')} 아직 없습니다. 원장의 마지막 위치는 ${head}입니다.`,
  ),
  'known-at.before-ledger': entry(
    { knownAt: '2020-01-02', created: '2024-03-14T19:00:00+09:00' },
    ({ knownAt, created }) => `The ledger knew nothing at ${knownAt}: it begins at position 1, on ${created}.`,
    ({ knownAt, created }) => `${knownAt} 시점에는 원장이 없었습니다. 원장은 ${created}에 위치 1부터 시작합니다.`,
  ),
  'known-at.invalid': entry(
    { given: 'yesterday' },
    ({ given }, { option }) =>
      `${option('knownAt')} takes a position (913), a time (2024-03-14T19:00:00+09:00) or a date (2024-03-14), ` +
      `not "${given}".`,
    ({ given }, { option }) =>
      `${option('knownAt')}에는 위치(913), 시각(2024-03-14T19:00:00+09:00) 또는 날짜(2024-03-14)를 지정하세요. ` +
      `"${given}" 값은 쓸 수 없습니다.`,
  ),
  'known-at.future-time': entry(
    { time: '2030-01-02T09:00:00+09:00' },
    ({ time }, { step }) => `${time} is in the future. ${step('see-the-present')}`,
    ({ time }, { step }) => `아직 오지 않은 시점입니다: ${time}. ${step('see-the-present')}`,
  ),
  'ledger.newer-release': entry(
    { position: 913, what: 'is version 2 of prices-recorded' },
    ({ position, what }) =>
      `This ledger was written by a newer index-ledger: position ${position} ${what}, which this one cannot ` +
      'read. Upgrade index-ledger. The ledger has not been touched.',
    ({ position, what }) =>
      `더 새로운 버전의 index-ledger로 기록한 원장이어서 읽을 수 없습니다. 위치 ${position}의 이벤트가 ${what}. ` +
      'index-ledger를 업그레이드하세요. 원장은 변경하지 않았습니다.',
  ),
  'ledger.newer-event': entry(
    { version: 2, type: 'prices-recorded' },
    ({ version, type }) => `is version ${version} of ${type}`,
    ({ version, type }) => `${type} 버전 ${version}입니다`,
  ),
  'ledger.newer-field': entry(
    { field: '"signature"' },
    ({ field }) => `has the field ${field}`,
    ({ field }) => `${field} 필드를 가지고 있습니다`,
  ),
  'ledger.newer-calculation': entry(
    { calculation: 3 },
    ({ calculation }) => `was worked out by calculation ${calculation}`,
    ({ calculation }) => `계산 버전 ${josa(calculation, '으로')} 산출되었습니다`,
  ),
  'event.unknown-version': entry(
    { type: 'prices-recorded', version: 0 },
    ({ type, version }) => `${type} never had a version ${version}`,
    ({ type, version }) => `${type} 이벤트에는 버전 ${josa(version, '이')} 존재한 적이 없습니다`,
  ),
  'event.malformed': entry(
    { type: 'fixings-recorded', path: 'rows.0.date', fault: 'expected a date' },
    ({ type, path, fault }) => `the ${type} event is malformed (${path}: ${fault})`,
    ({ type, path, fault }) => `${type} 이벤트의 형식이 잘못되었습니다(${path}: ${fault})`,
  ),
  'event.missing': entry('the event is missing', '이벤트가 없습니다'),
  'event.misplaced-creation': entry(
    'a ledger is created once, first',
    '원장 생성 이벤트는 맨 처음에 한 번만 올 수 있습니다',
  ),
  'event.wrong-type': entry(
    'another event refers to this one, and it is of the wrong type',
    '다른 이벤트가 참조하는 이벤트인데 종류가 맞지 않습니다',
  ),
};
