import { listed } from '../../words.js';
import { josa, listedKo } from '../korean.js';
import { entry } from '../next-steps.js';

/** The Korean for each fault that commander finds, by its own code. */
const SYNTAX_FAULTS: Readonly<Record<string, string>> = {
  unknownCommand: '알 수 없는 명령입니다',
  unknownOption: '알 수 없는 옵션입니다',
  missingArgument: '필수 인수가 빠졌습니다',
  missingMandatoryOptionValue: '필수 옵션이 빠졌습니다',
  optionMissingArgument: '옵션의 값이 빠졌습니다',
  invalidArgument: '허용되지 않는 값입니다',
  excessArguments: '인수가 너무 많습니다',
  conflictingOption: '함께 쓸 수 없는 옵션입니다',
};

/** Errors and warnings that only the command line gives, so they may name its flags. */
export const CLI = {
  'cli.command-line': entry('the command line', '명령줄'),
  'cli.syntax': entry(
    { fault: 'unknownOption', parserSays: "error: unknown option '--colour'" },
    ({ parserSays }) => `${parserSays}\n(add --help to see how it is used)`,
    ({ fault, parserSays }) =>
      `${SYNTAX_FAULTS[fault] ?? '명령줄을 읽지 못했습니다'}. (${parserSays})\n사용법을 보려면 --help를 붙이세요.`,
  ),
  'cli.unexpected': entry(
    { why: 'x is not a function' },
    ({ why }) => `index-ledger failed unexpectedly: ${why}`,
    ({ why }) => `index-ledger에 예기치 않은 오류가 생겼습니다: ${why}`,
  ),
  'cli.debug-hint': entry(
    'A write lands whole or not at all, so the ledger is sound. Set INDEX_LEDGER_DEBUG=1 for details to report.',
    '기록은 전부 반영되거나 전혀 반영되지 않으므로 원장은 온전합니다. 자세한 내용을 보려면 INDEX_LEDGER_DEBUG=1을 설정하세요.',
  ),
  'cli.goes-with': entry(
    { flag: '--members', other: '--opening' },
    ({ flag, other }) => `${flag} goes with ${other}.`,
    ({ flag, other }) => `${flag} 옵션은 ${other} 옵션과 함께 지정하세요.`,
  ),
  'cli.correct-or-void': entry(
    'Say what to do with this file: --correct KIND or --void KIND.',
    '이 파일로 할 일을 지정하세요: --correct KIND 또는 --void KIND.',
  ),
  'cli.reason-needed': entry('A decision needs a --reason.', '결의에는 --reason이 필요합니다.'),
  'cli.nothing-signed': entry(
    { flags: '--checkpoint' },
    ({ flags }) => `--public-key needs something signed: add ${flags}.`,
    ({ flags }) => `--public-key에는 서명된 대상이 필요합니다. 다음 옵션을 추가하세요: ${flags}.`,
  ),
  'cli.index-with-file': entry(
    'Name no index with --evidence or --proof: the file says what it covers.',
    '--evidence나 --proof를 쓸 때는 지수를 지정하지 마세요. 검증 범위는 파일에 적혀 있습니다.',
  ),
  'cli.root': entry(
    'expected the 64 characters that `head` and `export` print',
    '`head`와 `export`가 출력하는 64자여야 합니다',
  ),
  'cli.no-file': entry(
    { path: 'kept.checkpoint' },
    ({ path }) => `There is no file at ${path}. Check the path.`,
    ({ path }) => `${path} 파일이 없습니다. 경로를 확인하세요.`,
  ),
  'cli.unreadable': entry(
    { path: 'kept.checkpoint', why: 'EISDIR' },
    ({ path, why }) => `${path} cannot be read: ${why}.`,
    ({ path, why }) => `${path} 파일을 읽을 수 없습니다: ${why}.`,
  ),
  'cli.too-large': entry(
    { path: 'log.jsonl' },
    ({ path }) => `${path} is far too large for a checkpoint, key or proof. Check the path.`,
    ({ path }) => `${path} 파일은 체크포인트, 키, 증명으로 보기에는 너무 큽니다. 경로를 확인하세요.`,
  ),
  'cli.overwrites-ledger': entry(
    { path: 'log.sqlite' },
    ({ path }) => `${path} is the name of a ledger's log or key. Choose another.`,
    ({ path }) => `${josa(path, '은')} 원장의 로그나 키에 쓰는 이름입니다. 다른 이름을 고르세요.`,
  ),
  'cli.overwrites-input': entry(
    { path: 'march.json' },
    ({ path }) => `${path} is the name of another file of this command. Choose another.`,
    ({ path }) => `${josa(path, '은')} 이 명령이 쓰는 다른 파일의 이름입니다. 다른 이름을 고르세요.`,
  ),
  'cli.unwritable': entry(
    { path: 'march.json', why: 'ENOSPC' },
    ({ path, why }) => `Cannot write ${path} (${why}). Check its folder and the space left.`,
    ({ path, why }) => `${path} 파일을 쓸 수 없습니다(${why}). 폴더와 남은 공간을 확인하세요.`,
  ),
  'cli.stopped': entry(
    { index: 'kis-cd-1y', kind: 'held', date: '2024-03-14' },
    ({ index, kind, date }) => `${index} is ${kind} on ${date}:`,
    ({ index, kind, date }) => `${index}의 ${date} 산출이 ${kind === 'held' ? '보류' : '중단'}되었습니다:`,
  ),
  'cli.dry-close': entry(
    'This was a dry run, and nothing was published.',
    '모의 실행이므로 아무것도 공표하지 않았습니다.',
  ),
  'cli.dates-outside': entry(
    { index: 'kis-cd-1y', count: 3 },
    ({ index, count }) =>
      `Dates in the file before the first close of ${index} or after its last were left out: ${count}.`,
    ({ index, count }) => `${index}의 첫 산출일 이전이거나 마지막 산출일 이후인 날짜 ${count}개는 비교하지 않았습니다.`,
  ),
  'cli.left-out-of-tick': entry(
    { id: 'FUND', why: 'It has no price.' },
    ({ id, why }) => `${id} was left out: ${why}`,
    ({ id, why }) => `${josa(id, '은')} 제외했습니다: ${why}`,
  ),
  'cli.funds-not-ready': entry(
    { date: '2024-07-08', funds: ['FUND'] },
    ({ date, funds }) => `Not ready for ${date}: ${funds.join(', ')}.`,
    ({ date, funds }) => `${date} 개장 준비가 되지 않은 펀드: ${funds.join(', ')}.`,
  ),
  'cli.private-key': entry(
    { path: 'chair.key' },
    ({ path }) => `The private key is in ${path}. Keep it to yourself, and hand over only the line above.`,
    ({ path }) => `개인 키는 ${path}에 있습니다. 개인 키는 본인만 보관하고 위의 한 줄만 전달하세요.`,
  ),
  'cli.token': entry(
    { name: 'desk', role: 'reader', limits: ['kis-cd-1y'] },
    ({ name, role, limits }) =>
      `This is the token of ${name} (${role}${limits.length > 0 ? `, limited to ${limits.join(', ')}` : ''}). It is shown this once.`,
    ({ name, role, limits }) =>
      `${name}(${role}${limits.length > 0 ? `, 제한 범위: ${limits.join(', ')}` : ''})의 토큰입니다. 이번 한 번만 표시됩니다.`,
  ),
  'cli.no-tls': entry(
    'Tokens travel in the clear on this address. Put a proxy with TLS in front of it.',
    '이 주소에서는 토큰이 암호화되지 않은 채 전송됩니다. 앞단에 TLS 프록시를 두세요.',
  ),
  'cli.more-events': entry(
    { next: 913 },
    ({ next }) => `There are more. For the next page add --start ${next}, or raise --limit.`,
    ({ next }) => `이벤트가 더 있습니다. 다음 쪽을 보려면 --start ${next} 옵션을 추가하거나 --limit 값을 늘리세요.`,
  ),
  'cli.more-differences': entry(
    'Everything is counted, but long lists are cut short. Raise --limit to see more.',
    '건수는 모두 세었지만 긴 목록은 줄였습니다. 더 보려면 --limit 값을 늘리세요.',
  ),
  'cli.unanchored': entry(
    "An export cannot show that its own end is intact: one cut off after a whole write, or with its last event altered, may still verify. Compare the root with the original's, or give --root or --checkpoint.",
    '내보낸 파일만으로는 끝부분이 온전한지 알 수 없습니다. 기록 단위로 잘렸거나 마지막 이벤트가 바뀐 파일도 검증을 통과할 수 있습니다. 루트를 원본과 비교하거나 --root 또는 --checkpoint를 지정하세요.',
  ),
  'cli.key-local': entry(
    "No key was pinned. The signature was checked with the ledger's own key, which whoever holds the ledger could replace. Give the administrator's published key with --public-key.",
    '키를 지정하지 않아 원장 자체의 키로 서명을 확인했습니다. 이 키는 원장을 가진 사람이 바꿀 수 있습니다. 지수 산출기관이 공개한 키를 --public-key로 지정하세요.',
  ),
  'cli.key-enclosed': entry(
    "No key was pinned. The signature was checked with the key in the file, which shows that the file is whole but not who made it. Give the administrator's published key with --public-key.",
    '키를 지정하지 않아 파일에 든 키로 서명을 확인했습니다. 파일이 온전하다는 것은 알 수 있지만 누가 만들었는지는 알 수 없습니다. 지수 산출기관이 공개한 키를 --public-key로 지정하세요.',
  ),
  'cli.key-none': entry(
    "No key was pinned, so the checkpoint's signature was NOT checked. It is worth as much as the way you kept it. Give the administrator's published key with --public-key.",
    '키를 지정하지 않아 체크포인트의 서명을 확인하지 않았습니다. 체크포인트는 안전하게 보관해 온 만큼만 믿을 수 있습니다. 지수 산출기관이 공개한 키를 --public-key로 지정하세요.',
  ),
  'cli.restated-since': entry(
    { dates: ['2024-03-14'] },
    ({ dates }) => `Restated since the file was made: ${listed(dates)}.`,
    ({ dates }) => `파일을 만든 뒤에 정정된 날짜: ${listedKo(dates)}.`,
  ),
};
