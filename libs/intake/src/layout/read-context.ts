import type { LedgerError, Message } from '#basics';
import type { FileKind } from '../contract.js';
import { refusal } from '../limits.js';
import type { ReadOptions } from '../options.js';
import type { Layout } from './layout.js';

/**
 * What every step of reading a file needs: the file, the user's options, the table's layout, and a way to add a note.
 */
export interface ReadContext {
  readonly file: string;
  readonly kind: FileKind;
  readonly options: ReadOptions;
  readonly layout: Layout;
  readonly note: (note: Message) => void;
}

/** In the `map` option, `coupon=-` says that no column of the file is our coupon, whatever its header. */
export const NOT_IN_FILE = '-';

/** Refuses the file, and points at its header. */
export function headerFault({ file, layout }: ReadContext, fault: Message): LedgerError {
  const line = layout.headerRows[0]?.line;
  return refusal(file, fault, line === undefined ? {} : { line });
}
