import { LedgerError, listed } from '#basics';
import type { FileKind } from './contract.js';
import { checkUnit } from './layout/column-units.js';
import { extrasOf } from './layout/places.js';
import type { ReadOptions } from './options.js';

/** An option that would be passed over is refused, or the user would think that it had been applied. */
export function checkOptions(kind: FileKind, options: ReadOptions): void {
  const columns = [...kind.columns, ...extrasOf(kind)];
  const names = columns.map(({ name }) => name);
  for (const flag of ['map', 'set'] as const) {
    for (const key of Object.keys(options[flag] ?? {})) {
      if (names.includes(key.replace(flag === 'map' ? /:.+/s : /:unit$/, ''))) continue;
      const message = `--${flag} names "${key}", but the columns of ${kind.name} are ${listed(names, 30)}.`;
      throw new LedgerError('usage', message);
    }
  }
  for (const column of columns) checkUnit(column, options.set?.[`${column.name}:unit`]);
  for (const [flag, target] of [['series', kind.series] as const, ['column', kind.value] as const]) {
    if (options[flag] === undefined || target !== undefined) continue;
    throw new LedgerError(
      'usage',
      `--${flag} does not apply to ${kind.name}. Use --map COLUMN=HEADER or --set COLUMN=VALUE.`,
    );
  }
}
