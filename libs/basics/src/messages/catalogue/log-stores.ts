import { josa } from '../korean.js';
import { entry } from '../next-steps.js';

export const LOG_STORES = {
  'store.no-ledger': entry(
    { location: './ledger', isUrl: false },
    ({ location, isUrl }, { step }) =>
      `There is no ledger at ${location}. ${step('start-ledger', { location, isUrl })}`,
    ({ location, isUrl }, { step }) => `${location}에 원장이 없습니다. ${step('start-ledger', { location, isUrl })}`,
  ),
  'store.write-conflict': entry(
    'Other writers kept getting to the ledger first. Nothing was written; try again.',
    '다른 작업이 계속 먼저 원장에 기록했습니다. 아무것도 기록하지 않았으니 다시 시도하세요.',
  ),
  'store.unknown-outcome': entry(
    'The store did not confirm the write, so it has landed either whole or not at all. Repeat the command once ' +
      'the store is back: that adds nothing twice.',
    '저장소가 기록 완료를 확인해 주지 않았습니다. 전부 기록되었거나 전혀 기록되지 않았습니다. 저장소가 복구되면 ' +
      '다시 실행하세요. 중복 기록은 생기지 않습니다.',
  ),
  'store.busy': entry(
    { location: './ledger', seconds: 120 },
    ({ location, seconds }) =>
      `Other writers have held ${location} for over ${seconds} seconds. Nothing was written. Try again when they ` +
      'have finished.',
    ({ location, seconds }) =>
      `다른 작업이 ${josa(location, '을')} ${seconds}초 넘게 점유하고 있습니다. 아무것도 기록하지 않았습니다. 그 ` +
      '작업이 끝난 뒤 다시 시도하세요.',
  ),
  'store.unknown-scheme': entry(
    { scheme: 'mysql' },
    ({ scheme }) =>
      `There is no store for ${scheme}:// addresses. Give a folder, or a postgres://, esdb:// or esdb+discover:// ` +
      'address.',
    ({ scheme }) =>
      `${scheme}:// 주소를 지원하는 저장소가 없습니다. 폴더나 postgres://, esdb://, esdb+discover:// 주소를 ` +
      '지정하세요.',
  ),
  'store.not-a-log': entry(
    { file: 'ledger/log.sqlite' },
    ({ file }, { step }) => `${file} is not the log of a ledger. ${step('check-location')}`,
    ({ file }, { step }) => `${josa(file, '은')} 원장의 로그가 아닙니다. ${step('check-location')}`,
  ),
  'store.path-missing': entry(
    { path: './ledger' },
    ({ path }, { step }) => `${path} does not exist. ${step('check-location')}`,
    ({ path }, { step }) => `${josa(path, '이')} 없습니다. ${step('check-location')}`,
  ),
  'store.file-damaged': entry(
    { file: 'ledger/log.sqlite', cause: 'file is not a database' },
    ({ file, cause }) =>
      `${file} is damaged (${cause}). Keep this copy as evidence, and restore the ledger from a backup or an ` +
      'export.',
    ({ file, cause }) =>
      `${josa(file, '이')} 손상되었습니다(${cause}). 이 사본은 증거로 보관하고, 백업이나 내보낸 파일에서 원장을 ` +
      '복원하세요.',
  ),
  'store.copy-damaged': entry(
    { first: 1, last: 256 },
    ({ first, last }, { step }) =>
      `The log's copy is damaged between positions ${first} and ${last}. ${step('verify-store')}`,
    ({ first, last }, { step }) => `로그 사본의 위치 ${first}~${last} 구간이 손상되었습니다. ${step('verify-store')}`,
  ),
  'store.cannot-use': entry(
    { location: 'postgres://db/ledger', cause: 'ECONNREFUSED', advice: 'Try again.' },
    ({ location, cause, advice }) => `Cannot use ${location} (${cause}). Nothing was written. ${advice}`,
    ({ location, cause, advice }) =>
      `${josa(location, '을')} 사용할 수 없습니다(${cause}). 아무것도 기록하지 않았습니다. ${advice}`,
  ),

  // The parts of `store.cannot-use`.
  'store.temporary-file': entry('a temporary file', '임시 파일'),
  'store.no-reason': entry('no reason given', '원인 불명'),
  'store.check-server': entry(
    'Check the address and that the server is running, then try again.',
    '주소와 서버 가동 여부를 확인한 뒤 다시 시도하세요.',
  ),
  'store.check-credentials': entry(
    "Check the user name, the password and that user's rights.",
    '사용자 이름, 비밀번호와 그 사용자의 권한을 확인하세요.',
  ),
  'store.try-again': entry('Try again.', '다시 시도하세요.'),
  'sqlite.locked': entry(
    { seconds: 120 },
    ({ seconds }) => `Another process has held it for over ${seconds} seconds. Try again when that has finished.`,
    ({ seconds }) => `다른 프로세스가 ${seconds}초 넘게 점유하고 있습니다. 그 작업이 끝난 뒤 다시 시도하세요.`,
  ),
  'sqlite.disk-full': entry(
    'The disk may be full. Free some space and repeat the command.',
    '디스크가 가득 찼을 수 있습니다. 공간을 확보한 뒤 다시 실행하세요.',
  ),
  'sqlite.check-permissions': entry(
    'Check that you may read and write it and its folder.',
    '파일과 폴더에 읽기·쓰기 권한이 있는지 확인하세요.',
  ),
  'postgres.no-database': entry(
    'Check its name, or create it with createdb.',
    '데이터베이스 이름을 확인하거나 createdb로 만드세요.',
  ),
  'postgres.foreign-table': entry(
    "That table is not a ledger's. Name another ledger.",
    '그 테이블은 원장의 테이블이 아닙니다. 다른 원장 이름을 지정하세요.',
  ),
  'postgres.read-only': entry('Give the address of the primary server.', '주 서버의 주소를 지정하세요.'),
  'postgres.disk-full': entry('Free some space on the server.', '서버의 디스크 공간을 확보하세요.'),
  'esdb.append-too-large': entry(
    "Set the server's MaxAppendSize to 1 MiB or more.",
    '서버의 MaxAppendSize를 1 MiB 이상으로 설정하세요.',
  ),
  'esdb.stream-changed': entry(
    { stream: 'index-ledger-main' },
    ({ stream }) => `another program has changed the stream ${stream}`,
    ({ stream }) => `다른 프로그램이 스트림 ${josa(stream, '을')} 변경했습니다`,
  ),

  // Streams of EventStoreDB.
  'esdb.discards-events': entry(
    { stream: 'index-ledger-main', location: 'esdb://db:2113', setting: '$maxAge' },
    ({ stream, location, setting }) =>
      `The stream ${stream} at ${location} has ${setting} set, which would discard events. Remove it from the ` +
      "stream's metadata.",
    ({ stream, location, setting }) =>
      `${location}의 스트림 ${stream}에 ${setting} 설정이 있어 이벤트가 삭제될 수 있습니다. 스트림 메타데이터에서 ` +
      '이 설정을 제거하세요.',
  ),
  'esdb.stream-damaged': entry(
    { location: 'esdb://db:2113', stream: 'index-ledger-main', fault: 'has been deleted for good' },
    ({ location, stream, fault }) =>
      `The log at ${location} is damaged or has been altered: the stream ${stream} ${fault}. Do not let the server ` +
      'scavenge. Undo the change if you can, or restore a backup or an export under another ledger name.',
    ({ location, stream, fault }) =>
      `${location}의 로그가 손상되었거나 변조되었습니다. 스트림 ${stream}: ${fault}. 서버가 scavenge를 실행하지 ` +
      '않게 하세요. 가능하면 변경을 되돌리고, 아니면 백업이나 내보낸 파일을 다른 원장 이름으로 복원하세요.',
  ),
  'esdb.revision-missing': entry(
    { revision: 0 },
    ({ revision }) => `has been deleted or truncated, and lacks revision ${revision}`,
    ({ revision }) => `삭제되었거나 잘려서 리비전 ${josa(revision, '이')} 없습니다`,
  ),
  'esdb.stream-deleted': entry('has been deleted for good', '영구 삭제되었습니다'),
  'esdb.foreign-record': entry(
    { revision: '12' },
    ({ revision }) => `holds at revision ${revision} a record that no ledger wrote there`,
    ({ revision }) => `리비전 ${revision}에 원장이 기록하지 않은 레코드가 있습니다`,
  ),

  // The URL of a store.
  'address.rejected': entry(
    { location: 'esdb://kim@db:2113', cause: 'a user name needs a password' },
    ({ location, cause }) => `The address ${location} cannot be used: ${cause}`,
    ({ location, cause }) => `주소 ${josa(location, '을')} 사용할 수 없습니다: ${cause}`,
  ),
  'address.no-password': entry('a user name needs a password', '사용자 이름에는 비밀번호가 필요합니다'),
  'address.malformed': entry(
    { fault: 'it gives ledger twice' },
    ({ fault }) => `The ledger's address cannot be used: ${fault}.`,
    ({ fault }) => `원장 주소를 사용할 수 없습니다: ${fault}.`,
  ),
  'address.bad-escape': entry(
    'it holds a % that starts no escape. Write it as %25',
    '이스케이프가 아닌 %가 들어 있습니다. %25로 쓰세요',
  ),
  'address.unknown-option': entry(
    { place: 1, names: ['ledger', 'timeout'] },
    ({ place, names }) => `option ${place} is not NAME=VALUE with one of the names ${names.join(', ')}`,
    ({ place, names }) =>
      `${place}번째 옵션은 NAME=VALUE 형식이어야 하고, 이름은 ${names.join(', ')} 중 하나여야 합니다`,
  ),
  'address.option-twice': entry(
    { name: 'ledger' },
    ({ name }) => `it gives ${name} twice`,
    ({ name }) => `${name} 옵션이 두 번 나옵니다`,
  ),
  'address.bad-seconds': entry(
    { name: 'timeout', most: 600 },
    ({ name, most }) => `${name} must be a number of seconds from 0.1 to ${most}`,
    ({ name, most }) => `${name} 값은 0.1초 이상 ${most}초 이하여야 합니다`,
  ),
  'address.wrong-form': entry(
    { example: 'postgres://USER:PASSWORD@HOST:5432/DATABASE' },
    ({ example }) => `write it as ${example}, with any / ? # @ in a password as %2F %3F %23 %40`,
    ({ example }) => `${example} 형식으로 쓰고, 비밀번호의 / ? # @ 문자는 %2F %3F %23 %40으로 바꾸세요`,
  ),
  'address.bad-ledger-name': entry(
    'ledger must be 1 to 40 of the characters a-z, 0-9 and _',
    'ledger 값은 a-z, 0-9, _ 문자로 된 1~40자여야 합니다',
  ),
};
