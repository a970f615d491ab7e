import { counted, grouped, listed } from '../../words.js';
import { optional } from '../entry.js';
import { josa, listedKo } from '../korean.js';
import { entry } from '../next-steps.js';

const SAVE_AS_CSV = 'Save it as CSV, which may be far larger.';
const SAVE_AS_CSV_KO = '한도가 훨씬 큰 CSV로 저장하세요.';

export const INTAKE_FILES = {
  'file.not-read': entry(
    { file: 'prices.csv' },
    ({ file }) => `${file} was not read. Nothing was written.`,
    ({ file }) => `${josa(file, '을')} 읽지 못했습니다. 아무것도 기록하지 않았습니다.`,
  ),
  'file.not-found': entry(
    { path: 'prices.csv' },
    ({ path }) => `There is no file at ${path}. Check the path.`,
    ({ path }) => `${path} 파일이 없습니다. 경로를 확인하세요.`,
  ),
  'file.unreadable': entry(
    { path: 'prices.csv', cause: 'EIO' },
    ({ path, cause }) => `${path} cannot be read: ${cause}.`,
    ({ path, cause }) => `${josa(path, '을')} 읽을 수 없습니다: ${cause}.`,
  ),
  'file.permission-denied': entry('permission was denied', '권한이 없습니다'),
  'file.changed': entry(
    { file: 'prices.csv' },
    ({ file }) => `${file} changed while it was being read. Nothing was written. Try again once it is complete.`,
    ({ file }) =>
      `${josa(file, '이')} 읽는 도중에 바뀌었습니다. 아무것도 기록하지 않았습니다. 파일이 완성된 뒤 다시 ` +
      '시도하세요.',
  ),
  'file.cannot-spool': entry(
    { file: 'stdin', folder: '/tmp', cause: 'ENOSPC' },
    ({ file, folder, cause }) => `${file} cannot be kept in ${folder}: ${cause}.`,
    ({ file, folder, cause }) => `${josa(file, '을')} ${folder}에 임시 저장할 수 없습니다: ${cause}.`,
  ),
  'file.is-folder': entry(
    { path: 'prices' },
    ({ path }) => `${path} is a folder. Name a file in it.`,
    ({ path }) => `${josa(path, '은')} 폴더입니다. 그 안의 파일을 지정하세요.`,
  ),
  'file.empty': entry('the file is empty', '파일이 비어 있습니다'),
  'file.is-archive': entry(
    'this is a compressed archive. Unpack it and name the file inside',
    '압축 파일입니다. 압축을 풀고 그 안의 파일을 지정하세요',
  ),
  'file.is-pdf': entry(
    'this is a PDF document. Ask its publisher for CSV or a workbook',
    'PDF 문서입니다. 제공 기관에 CSV나 엑셀 파일을 요청하세요',
  ),
  'file.is-picture': entry(
    'this is a picture. Ask its publisher for CSV or a workbook',
    '이미지 파일입니다. 제공 기관에 CSV나 엑셀 파일을 요청하세요',
  ),
  'file.is-binary': entry(
    'this is not text or a workbook. If document security (DRM) encrypts it, save a plain copy',
    '텍스트도 엑셀 파일도 아닙니다. 문서 보안(DRM)으로 암호화된 파일이면 해제한 사본을 저장하세요',
  ),
  'file.is-zip': entry(
    'this is a zip archive, not a workbook. Unpack it and name the file inside',
    '엑셀 파일이 아니라 zip 압축 파일입니다. 압축을 풀고 그 안의 파일을 지정하세요',
  ),
  'encoding.unknown': entry(
    { name: 'utf-9', examples: 'utf-8, cp949' },
    ({ name, examples }, { option }) =>
      `"${name}" is not an encoding. Give one with ${option('encoding')} (${examples}).`,
    ({ name, examples }, { option }) =>
      `"${name}"이라는 인코딩은 없습니다. ${option('encoding')} 옵션으로 지정하세요(${examples}).`,
  ),
  'encoding.undetected': entry(
    { examples: 'utf-8, cp949' },
    ({ examples }, { option }) =>
      `its encoding cannot be told from its bytes. If it is text, give ${option('encoding')} (${examples})`,
    ({ examples }, { option }) =>
      `인코딩을 판별할 수 없습니다. 텍스트 파일이면 ${option('encoding')} 옵션을 지정하세요(${examples})`,
  ),

  // Limits. Sizes come with their unit.
  'limit.file': entry(
    { file: 'prices.csv', limit: '2048 MiB' },
    ({ file, limit }) => `${file} is too large: the limit for a file is ${limit}. Split it and import each part.`,
    ({ file, limit }) => `${josa(file, '이')} 너무 큽니다. 파일의 한도는 ${limit}입니다. 나누어서 각각 등록하세요.`,
  ),
  'limit.pipe': entry(
    { file: 'stdin', limit: '512 MiB' },
    ({ file, limit }) => `${file} is too large: the limit for a pipe is ${limit}. Save it as a file and name that.`,
    ({ file, limit }) =>
      `${josa(file, '이')} 너무 큽니다. 파이프 입력의 한도는 ${limit}입니다. 파일로 저장한 뒤 그 파일을 지정하세요.`,
  ),
  'limit.document': entry(
    { file: 'index.yaml', limit: '1 MiB' },
    ({ file, limit }) => `${file} is too large: the limit for YAML or JSON is ${limit}. Is it the right file?`,
    ({ file, limit }) =>
      `${josa(file, '이')} 너무 큽니다. YAML·JSON 문서의 한도는 ${limit}입니다. 맞는 파일인지 확인하세요.`,
  ),
  'limit.markup': entry(
    { file: 'prices.json', limit: '64 MiB' },
    ({ file, limit }) => `${file} is too large: the limit for JSON or HTML is ${limit}. ${SAVE_AS_CSV}`,
    ({ file, limit }) => `${josa(file, '이')} 너무 큽니다. JSON·HTML의 한도는 ${limit}입니다. ${SAVE_AS_CSV_KO}`,
  ),
  'limit.workbook': entry(
    { file: 'prices.xlsx', limit: '32 MiB' },
    ({ file, limit }) => `${file} is too large: the limit for a workbook is ${limit}. ${SAVE_AS_CSV}`,
    ({ file, limit }) => `${josa(file, '이')} 너무 큽니다. 엑셀 파일의 한도는 ${limit}입니다. ${SAVE_AS_CSV_KO}`,
  ),
  'limit.unpacked': entry(
    { file: 'prices.xlsx', limit: '64 MiB' },
    ({ file, limit }) => `${file} is too large: the limit for a workbook once unpacked is ${limit}. ${SAVE_AS_CSV}`,
    ({ file, limit }) =>
      `${josa(file, '이')} 너무 큽니다. 압축을 푼 엑셀 파일의 한도는 ${limit}입니다. ${SAVE_AS_CSV_KO}`,
  ),
  'limit.workbook-memory': entry(
    { file: 'prices.xlsx', limit: '512 MiB' },
    ({ file, limit }) =>
      `${file} is too large: the limit for the memory that a workbook takes is ${limit}. ${SAVE_AS_CSV}`,
    ({ file, limit }) =>
      `${josa(file, '이')} 너무 큽니다. 엑셀 파일을 읽는 데 쓰는 메모리의 한도는 ${limit}입니다. ${SAVE_AS_CSV_KO}`,
  ),
  'limit.workbook-time': entry(
    { seconds: 60 },
    ({ seconds }) => `the workbook was not read in ${seconds} seconds, which is the limit. ${SAVE_AS_CSV}`,
    ({ seconds }) => `제한 시간인 ${seconds}초 안에 엑셀 파일을 읽지 못했습니다. ${SAVE_AS_CSV_KO}`,
  ),
  'limit.cells': entry(
    { limit: 2000000 },
    ({ limit }) => `it has more than ${counted(limit, 'cell')}, the limit for its format. ${SAVE_AS_CSV}`,
    ({ limit }) => `셀이 이 형식의 한도인 ${grouped(limit)}개를 넘습니다. ${SAVE_AS_CSV_KO}`,
  ),
  'limit.columns': entry(
    { limit: 50000 },
    ({ limit }) => `the row has more than ${counted(limit, 'column')}, which is the limit`,
    ({ limit }) => `행의 열 수가 한도인 ${grouped(limit)}개를 넘습니다`,
  ),
  'limit.row-length': entry(
    { limit: '1 MiB', spansLines: false },
    ({ limit, spansLines }) =>
      `the row is longer than ${limit}, which is the limit. ` +
      `${spansLines ? 'A quote that opens in it may never close.' : 'Is this the right file?'}`,
    ({ limit, spansLines }) =>
      `행의 길이가 한도(${limit})를 넘습니다. ` +
      `${spansLines ? '이 행에서 연 따옴표가 닫히지 않은 것 같습니다.' : '맞는 파일인지 확인하세요.'}`,
  ),
  'limit.series': entry(
    { limit: 10000 },
    ({ limit }) => `the file has more than ${limit} series, which is the limit`,
    ({ limit }) => `파일의 시계열이 한도인 ${grouped(limit)}개를 넘습니다`,
  ),
  'limit.json-depth': entry(
    { limit: 64 },
    ({ limit }) => `the JSON is nested more than ${limit} deep, which is the limit`,
    ({ limit }) => `JSON의 중첩이 한도인 ${limit}단계를 넘습니다`,
  ),

  // Formats.
  'csv.unclosed-quote': entry(
    'a quote opens in this row and never closes. Was the file cut short?',
    '이 행에서 연 따옴표가 닫히지 않았습니다. 파일이 잘리지 않았는지 확인하세요.',
  ),
  'csv.text-after-quote': entry(
    'text follows a closing quote; is a quote missing?',
    '닫는 따옴표 뒤에 글자가 이어집니다. 따옴표가 빠지지 않았는지 확인하세요.',
  ),
  'html.unclosed-table': entry(
    'a table in this web page never closes. Was the download cut short?',
    '웹 페이지의 표가 닫히지 않았습니다. 다운로드가 중간에 끊기지 않았는지 확인하세요.',
  ),
  'html.no-table': entry(
    'this is a web page or XML with no table in it. Did the download give a sign-in or error page?',
    '표가 없는 웹 페이지 또는 XML입니다. 로그인 화면이나 오류 화면을 받은 것은 아닌지 확인하세요.',
  ),
  'json.syntax': entry(
    { expected: 'a value', found: optional('"]"') },
    ({ expected, found }) => `this is not valid JSON: expected ${expected}, found ${found ?? 'the end of the file'}`,
    ({ expected, found }) => `올바른 JSON이 아닙니다. 필요한 것: ${expected}, 실제: ${found ?? '파일의 끝'}`,
  ),
  'json.a-value': entry('a value', '값'),
  'json.a-key': entry('a key in double quotes', '큰따옴표로 감싼 키'),
  'json.a-string': entry('text in quotes that close on the same line', '같은 줄에서 닫히는 따옴표로 감싼 문자열'),
  'json.comma-or': entry(
    { bracket: ']' },
    ({ bracket }) => `"," or "${bracket}"`,
    ({ bracket }) => `"," 또는 "${bracket}"`,
  ),
  'json.repeated-key': entry(
    { key: '"date"' },
    ({ key }) => `the key ${key} appears twice in one object`,
    ({ key }) => `한 객체에 키 ${josa(key, '이')} 두 번 나옵니다`,
  ),
  'json.not-a-record': entry(
    { found: '"12"' },
    ({ found }) => `${found} is not a record`,
    ({ found }) => `${josa(found, '은')} 레코드가 아닙니다`,
  ),
  'json.no-records': entry('the JSON holds no records', 'JSON에 레코드가 없습니다'),
  'json.only-a-message': entry(
    { text: '"No data"' },
    ({ text }) => `the JSON holds no records, only the message ${text}`,
    ({ text }) => `JSON에 레코드는 없고 메시지만 있습니다: ${text}`,
  ),
  'workbook.password': entry(
    'the workbook is protected by a password. Save a copy without one',
    '엑셀 파일에 암호가 걸려 있습니다. 암호 없는 사본을 저장하세요',
  ),
  'workbook.damaged': entry(
    'the workbook is damaged. Download or save it again',
    '엑셀 파일이 손상되었습니다. 다시 내려받거나 저장하세요',
  ),
  'workbook.zip-damaged': entry(
    'the workbook or archive is damaged or cut short. Download or save it again',
    '엑셀 또는 압축 파일이 손상되었거나 잘렸습니다. 다시 내려받거나 저장하세요',
  ),
  'workbook.sheet-damaged': entry(
    { sheet: 'Sheet1' },
    ({ sheet }) => `the sheet "${sheet}" is damaged. Download or save the workbook again`,
    ({ sheet }) => `"${sheet}" 시트가 손상되었습니다. 엑셀 파일을 다시 내려받거나 저장하세요`,
  ),
  'sheet.none': entry(
    {},
    (_, { option }) => `it has no sheets, so leave out ${option('sheet')}`,
    (_, { option }) => `시트가 없는 파일이므로 ${option('sheet')} 옵션을 빼세요`,
  ),
  'sheet.not-found': entry(
    { asked: 'Rates', sheets: ['"Sheet1"', '"Sheet2"'] },
    ({ asked, sheets }, { option }) =>
      `${option('sheet')} asks for "${asked}", but the sheets are ${listed(sheets, 30)}`,
    ({ asked, sheets }, { option }) =>
      `${option('sheet')} 옵션에 지정한 "${asked}" 시트가 없습니다. 있는 시트: ${listedKo(sheets, 30)}`,
  ),
  'sheet.several': entry(
    { sheets: ['"Sheet1"', '"Sheet2"'] },
    ({ sheets }, { option }) => `it has several sheets. Choose one with ${option('sheet')}: ${listed(sheets, 30)}`,
    ({ sheets }, { option }) =>
      `시트가 여러 개입니다. ${option('sheet')} 옵션으로 하나를 고르세요: ${listedKo(sheets, 30)}`,
  ),

  // Rule books, decisions and profiles.
  'document.invalid': entry(
    { file: 'index.yaml' },
    ({ file }) => `${file} is not valid YAML or JSON. Nothing was written.`,
    ({ file }) => `${josa(file, '은')} 올바른 YAML 또는 JSON이 아닙니다. 아무것도 기록하지 않았습니다.`,
  ),
  'document.syntax': entry(
    { parserSays: 'Map keys must be unique' },
    ({ parserSays }) => parserSays,
    ({ parserSays }) => `구문 오류입니다(${parserSays})`,
  ),
  'document.not-text': entry(
    'these bytes are not text. Save the file as UTF-8',
    '텍스트가 아닌 바이트가 있습니다. 파일을 UTF-8로 저장하세요',
  ),
  'document.second-document': entry(
    'a second document starts here; keep one to a file',
    '여기서 두 번째 문서가 시작됩니다. 파일 하나에는 문서를 하나만 넣으세요',
  ),
  'document.circular-alias': entry(
    { alias: 'base' },
    ({ alias }) => `the alias *${alias} is inside itself`,
    ({ alias }) => `별칭 *${josa(alias, '이')} 자기 자신을 참조합니다`,
  ),
};
