import { crc32, inflateRawSync } from 'node:zlib';
import { codeOf, message } from '#basics';
import { LIMITS, refusal, tooLarge } from '../limits.js';

const END_OF_DIRECTORY = Buffer.from('504b0506', 'hex');

function* entriesOf(zip: Buffer): Generator<{ name: string; size: (most: number) => number }> {
  const end = zip.lastIndexOf(END_OF_DIRECTORY);
  let at = zip.readUInt32LE(end < 0 ? zip.length : end + 16);
  for (let left = Math.max(zip.readUInt16LE(end + 8), zip.readUInt16LE(end + 10)); left > 0; left--) {
    const local = zip.readUInt32LE(at + 42);
    const data = zip.subarray(local + 30 + zip.readUInt16LE(local + 26) + zip.readUInt16LE(local + 28));
    const declared = Math.max(...[at + 24, local + 22].map((field) => zip.readUInt32LE(field) % 0xffffffff));
    const stored = zip.readUInt16LE(local + 8) === 0;
    const checksum = zip.readUInt32LE(at + 16);
    const nameEnd = at + 46 + zip.readUInt16LE(at + 28);
    yield {
      name: zip.toString('latin1', at + 46, nameEnd),
      size(most) {
        if (declared > most) return declared;
        const part = stored ? data.subarray(0, declared) : inflateRawSync(data, { maxOutputLength: most });
        // The spreadsheet reader skips this check, and a changed byte could be a changed digit.
        if (checksum !== 0 && crc32(part) !== checksum) throw new RangeError('the checksum differs');
        return Math.max(declared, part.length);
      },
    };
    at = nameEnd + zip.readUInt16LE(at + 30) + zip.readUInt16LE(at + 32);
  }
}

/**
 * Unpacks each entry, within a size limit, before the spreadsheet reader sees the file. The sizes that a zip declares
 * may be false.
 */
export function checkZippedWorkbook(file: string, zip: Buffer): void {
  let room: number = LIMITS.unpacked;
  let isWorkbook = false;
  try {
    for (const { name, size } of entriesOf(zip)) {
      isWorkbook ||= /(?:^|[/\\])(?:workbook\.(?:xml|bin)|content\.xml)$/i.test(name);
      if ((room -= size(room)) <= 0) break;
    }
  } catch (error) {
    if (codeOf(error) !== 'ERR_BUFFER_TOO_LARGE') {
      throw refusal(file, message('workbook.zip-damaged'));
    }
    room = 0;
  }
  if (room <= 0) throw tooLarge('limit.unpacked', file, LIMITS.unpacked);
  if (!isWorkbook) throw refusal(file, message('file.is-zip'));
}
