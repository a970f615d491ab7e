import { step } from '../entry.js';

export const INDICES_STEPS = {
  'accept-hold': step(
    { index: 'my-index', date: '2024-03-14' },
    ({ index, date }) => `Close ${index} through ${date} again, and accept it with a reason.`,
    ({ index, date }) => `사유를 적어 ${index}의 ${date} 산출을 승인하세요.`,
  ),
  'define-built-in': step(
    { index: 'kis-cd-1y' },
    () => 'Define it first, from its built-in rule book.',
    () => '내장 방법론으로 먼저 정의하세요.',
  ),
  'define-index': step('Define one first.', '먼저 지수를 정의하세요.'),
  'how-to-propose': step('propose one.', '안건을 상정하세요.'),
  'adopt-built-in': step(
    { index: 'kis-cd-1y' },
    () => 'propose it as an amendment.',
    () => '내장 방법론을 방법론 변경 안건으로 상정하세요.',
  ),
  'import-constituents': step(
    { index: 'my-index' },
    ({ index }) => `Import one for ${index}.`,
    ({ index }) => `${index}의 구성종목 목록을 등록하세요.`,
  ),
  verification: step('a verification', '검증'),
  reconcile: step('To compare those, reconcile the file with the index.', '그 기간은 파일을 지수와 대사해 비교하세요.'),
  'see-securities': step('See the list of securities.', '발행정보 목록을 확인하세요.'),
};
