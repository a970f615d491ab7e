import type { LedgerError } from '#basics';
import type { FileKind } from '../contract.js';
import { refusal } from '../limits.js';
import type { ReadOptions } from '../options.js';
import type { Layout } from './layout.js';

/** A file, and what the user asked of it. */
export interface Job {
  readonly file: string;
  readonly kind: FileKind;
  readonly options: ReadOptions;
  readonly layout: Layout;
  readonly note: (note: string) => void;
}

/** `--map coupon=-` says that no column is our coupon, whatever its header. */
export const NOT_IN_FILE = '-';

/** Refuses the file, and points at its header. */
export function headerFault({ file, layout }: Job, message: string): LedgerError {
  const line = layout.headerRows[0]?.line;
  return refusal(file, message, line === undefined ? {} : { line });
}
