import { z } from 'zod';

const word = z.string().min(1).max(1000);

export const ENCODING_EXAMPLES = 'utf-8, cp949, shift-jis, latin1, utf-16le, …';

/** How to read a file. It is plain JSON, so that it can be sent with an upload or saved as a vendor's profile. */
export const readOptionsSchema = z.strictObject({
  series: word.optional(),
  column: word.optional(),
  sheet: word.optional(),
  encoding: word.optional(),
  dateOrder: z.enum(['dmy', 'mdy', 'ymd']).optional(),
  decimal: z.enum(['point', 'comma']).optional(),
  /** Maps a column of the kind to the header that holds it in the file. */
  map: z.record(word, word).optional(),
  /** Maps a column of the kind to a value to use in every row. */
  set: z.record(word, word).optional(),
});

export type ReadOptions = z.output<typeof readOptionsSchema>;
export type DateOrder = NonNullable<ReadOptions['dateOrder']>;
export type DecimalMark = NonNullable<ReadOptions['decimal']>;
