import { josa } from '../korean.js';
import { entry } from '../next-steps.js';

export const LOG_KEYS = {
  'key.public-key': entry('The verifier key', '공개 키'),
  'key.private-key': entry('The private key', '개인 키'),
  'key.unusable': entry(
    { what: 'kim.pub', fault: 'its last part is not an Ed25519 key' },
    ({ what, fault }) => `${what} cannot be used: ${fault}. Copy it again, whole, from where it was issued.`,
    ({ what, fault }) => `${josa(what, '을')} 사용할 수 없습니다: ${fault}. 발급받은 곳에서 전체를 다시 복사하세요.`,
  ),
  'key.wrong-form': entry('it is not one line of the form NAME+ID+KEY', 'NAME+ID+KEY 형식의 한 줄이 아닙니다'),
  'key.not-ed25519': entry('its last part is not an Ed25519 key', '마지막 부분이 Ed25519 키가 아닙니다'),
  'key.parts-mismatch': entry('its name, id and key do not belong together', '이름, ID, 키가 서로 맞지 않습니다'),
  'key.is-private': entry(
    { what: 'kim.key' },
    ({ what }) => `${what} is a private key. Keep it secret, and give its public half instead.`,
    ({ what }) => `${josa(what, '은')} 개인 키입니다. 비밀로 보관하고, 대신 공개 키를 지정하세요.`,
  ),
  'key.not-private': entry(
    { what: 'kim.pub', prefix: 'PRIVATE+KEY+' },
    ({ what, prefix }) => `${what} is not a private key: one starts with ${prefix}.`,
    ({ what, prefix }) => `${josa(what, '은')} 개인 키가 아닙니다. 개인 키는 ${josa(prefix, '으로')} 시작합니다.`,
  ),
  'key.bad-name': entry(
    { name: 'a b' },
    ({ name }) => `${JSON.stringify(name)} cannot name a key. Use a name with no space and no +.`,
    ({ name }) => `${josa(JSON.stringify(name), '은')} 키 이름으로 쓸 수 없습니다. 공백과 +가 없는 이름을 쓰세요.`,
  ),
  'key-file.unwritable': entry(
    { file: 'kim.key', cause: 'EACCES' },
    ({ file, cause }) => `Cannot write the key ${file} (${cause}). Check that you may write to its folder.`,
    ({ file, cause }) => `키 파일 ${josa(file, '을')} 쓸 수 없습니다(${cause}). 폴더에 쓰기 권한이 있는지 확인하세요.`,
  ),
  'key-file.unreadable': entry(
    { file: 'kim.key', cause: 'EACCES' },
    ({ file, cause }) => `Cannot read the key ${file} (${cause}). Run the command as the user who owns it.`,
    ({ file, cause }) => `키 파일 ${josa(file, '을')} 읽을 수 없습니다(${cause}). 파일 소유자의 계정으로 실행하세요.`,
  ),
  'key-file.exists': entry(
    { file: 'kim.key' },
    ({ file }) => `${file} exists already, and a key is never overwritten. Name another file.`,
    ({ file }) => `${josa(file, '이')} 이미 있으며, 키는 덮어쓰지 않습니다. 다른 파일을 지정하세요.`,
  ),
  'key-file.not-a-key': entry(
    { file: 'kim.key' },
    ({ file }) => `${file} is not a key file, which holds one short line.`,
    ({ file }) => `${josa(file, '은')} 키 파일이 아닙니다. 키 파일은 짧은 한 줄로 되어 있습니다.`,
  ),
  'key-file.exposed': entry(
    { file: 'kim.key' },
    ({ file }) => `Other users can get at the private key ${file}. Run: chmod 600 ${file}`,
    ({ file }) => `다른 사용자가 개인 키 ${file}에 접근할 수 있습니다. 다음을 실행하세요: chmod 600 ${file}`,
  ),
  'key-file.not-found': entry(
    { file: 'kim.key' },
    ({ file }) => `There is no key at ${file}. Check the path.`,
    ({ file }) => `${file}에 키가 없습니다. 경로를 확인하세요.`,
  ),

  // A checkpoint is a signed note: a text, followed by its signatures.
  'signed-note.the-checkpoint': entry('The checkpoint', '체크포인트'),
  'signed-note.forged': entry(
    { what: 'checkpoint.txt', key: 'ledger+1a2b3c4d' },
    ({ what, key }) =>
      `${what} has been altered or forged: the signature of ${key} does not match its text. Do not rely on it.`,
    ({ what, key }) =>
      `${josa(what, '이')} 변조되었거나 위조되었습니다: ${key}의 서명이 본문과 맞지 않습니다. 신뢰하지 마세요.`,
  ),
  'signed-note.untrusted': entry(
    { what: 'checkpoint.txt', trusted: ['ledger+1a2b3c4d'], signers: ['other+5e6f7a8b'] },
    ({ what, trusted, signers }) =>
      `${what} is not signed by a trusted key.\n  expected ${trusted.join(' or ') || 'a pinned key'}\n  found    ` +
      `${signers.join(', ')}\nCheck that the key is the one that this ledger published.`,
    ({ what, trusted, signers }) =>
      `${what}에 신뢰하는 키의 서명이 없습니다.\n  기대값 ${trusted.join(' 또는 ') || '미리 지정한 키'}\n  실제값 ` +
      `${signers.join(', ')}\n이 원장이 공개한 키가 맞는지 확인하세요.`,
  ),
  'signed-note.malformed': entry(
    { what: 'checkpoint.txt', fault: 'it is empty' },
    ({ what, fault }) => `${what} cannot be read: ${fault}. Use the file exactly as it was issued.`,
    ({ what, fault }) => `${josa(what, '을')} 읽을 수 없습니다: ${fault}. 발급받은 파일을 그대로 사용하세요.`,
  ),
  'signed-note.empty': entry('it is empty', '비어 있습니다'),
  'signed-note.binary': entry(
    'it is binary, or was saved as UTF-16 and not as UTF-8',
    '이진 파일이거나 UTF-8이 아닌 UTF-16으로 저장되었습니다',
  ),
  'signed-note.byte-order-mark': entry('it was saved with a byte order mark', 'BOM이 붙은 채 저장되었습니다'),
  'signed-note.crlf': entry('it was saved with Windows line endings (CRLF)', 'Windows 줄바꿈(CRLF)으로 저장되었습니다'),
  'signed-note.not-utf8': entry('it was not saved as UTF-8', 'UTF-8로 저장되지 않았습니다'),
  'signed-note.control-character': entry(
    'it holds a tab or another control character',
    '탭 등의 제어 문자가 들어 있습니다',
  ),
  'signed-note.no-final-newline': entry(
    'its last line does not end with a newline',
    '마지막 줄이 줄바꿈으로 끝나지 않습니다',
  ),
  'signed-note.too-long': entry('it is far too long', '지나치게 깁니다'),
  'signed-note.no-signatures': entry(
    'it does not end with an empty line and then its signatures',
    '빈 줄과 서명으로 끝나지 않습니다',
  ),
  'signed-note.bad-signature-line': entry(
    { line: 5 },
    ({ line }) => `line ${line} is not of the form "— NAME SIGNATURE"`,
    ({ line }) => `${line}행이 "— NAME SIGNATURE" 형식이 아닙니다`,
  ),
  'signed-note.not-a-checkpoint': entry(
    'it does not start with an origin, a size and a root, each on its own line',
    '출처, 크기, 루트 해시가 한 줄씩 차례로 나오지 않습니다',
  ),
  'signed-note.bad-size': entry('line 2 is not a number of events', '2행이 이벤트 수가 아닙니다'),
  'signed-note.bad-root': entry('line 3 is not a SHA-256 hash in base64', '3행이 base64로 쓴 SHA-256 해시가 아닙니다'),
};
