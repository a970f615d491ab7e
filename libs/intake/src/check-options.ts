import { LedgerError, message } from '#basics';
import type { FileKind } from './contract.js';
import { checkUnit } from './layout/column-units.js';
import { extrasOf } from './layout/places.js';
import type { ReadOptions } from './options.js';

/** Refuses any option that would have no effect, so that the user does not believe that it was applied. */
export function checkOptions(kind: FileKind, options: ReadOptions): void {
  const columns = [...kind.columns, ...extrasOf(kind)];
  const names = columns.map(({ name }) => name);
  for (const option of ['map', 'set'] as const) {
    for (const key of Object.keys(options[option] ?? {})) {
      if (names.includes(key.replace(option === 'map' ? /:.+/s : /:unit$/, ''))) continue;
      throw new LedgerError(
        'usage',
        message('read-option.unknown-column', { name: option, key, kind: kind.name, columns: names }),
      );
    }
  }
  for (const column of columns) checkUnit(column, options.set?.[`${column.name}:unit`]);
  for (const [option, target] of [['series', kind.series] as const, ['column', kind.value] as const]) {
    if (options[option] === undefined || target !== undefined) continue;
    throw new LedgerError('usage', message('read-option.not-applicable', { name: option, kind: kind.name }));
  }
}
