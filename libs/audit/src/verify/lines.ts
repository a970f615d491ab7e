import { message, type Message, type Phrase } from '#basics';
import { MAX_EVENT_BYTES } from '#log';
import { VerificationFailure } from './outcome.js';

/**
 * A file that is read once, in chunks. The producer must not reuse a chunk's buffer, because lines keep references to
 * it.
 */
export interface NamedStream {
  readonly name: Phrase;
  readonly chunks: AsyncIterable<Buffer> | Iterable<Buffer>;
}

/** Long enough for an event with its proof, and for a statement that lists decades of publications. */
const LONGEST_LINE = 4 * MAX_EVENT_BYTES;
const NEWLINE = 10;

/** Each line with its line break, so that together they are the whole file. */
export async function* linesOf({ name, chunks }: NamedStream): AsyncGenerator<Buffer> {
  let begun: Buffer[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    let start = 0;
    for (let end; (end = chunk.indexOf(NEWLINE, start) + 1) > 0; start = end) {
      yield Buffer.concat([...begun, chunk.subarray(start, end)]);
      [begun, length] = [[], 0];
    }
    begun.push(chunk.subarray(start));
    length += chunk.length - start;
    if (length > LONGEST_LINE)
      throw new VerificationFailure(message('verify.line-too-long', { name }), message('verify.check-file'));
  }
  if (length > 0) yield Buffer.concat(begun);
}

const NOT_TEXT: readonly (readonly [RegExp, Message])[] = [
  [/^(fffe|feff|7b00)/, message('verify.file-is-utf16')],
  [/^(1f8b|504b0304|28b52ffd)/, message('verify.file-is-compressed')],
  [/^53514c69746520/, message('verify.file-is-database')],
];

/** Why a file is not the text that it should be, going by its first bytes. */
export function notTextReason(start: Buffer): Message | undefined {
  return NOT_TEXT.find(([pattern]) => pattern.test(start.toString('hex', 0, 8)))?.[1];
}
