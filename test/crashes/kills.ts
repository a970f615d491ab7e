import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { Dice } from '../../apps/cli/src/demo/market/dice.js';

const sizeOf = (path: string) => statSync(path, { throwIfNoEntry: false })?.size ?? -1;

/** Turns true some milliseconds after `condition` first is. */
function after(condition: () => boolean, delay: number) {
  let due: number | undefined;
  return () => performance.now() >= (due ??= condition() ? performance.now() + delay : undefined)!;
}

/**
 * Random moments in a command's work on a ledger's folder. They count from what the command does to its files, since
 * most of a short command's time goes on starting Node.
 */
export function momentsIn(folder: string, dice: Dice) {
  const [log, cache] = [join(folder, 'log.sqlite-wal'), join(folder, 'cache/catalogue.sqlite-wal')];
  return {
    'making the log': after(() => sizeOf(join(folder, 'log.sqlite')) >= 0, dice.pick([0, 0, 1, 3, 10])),
    working: after(() => sizeOf(log) >= 0, dice.fraction() ** 2 * 600),
    'writing the log': after(() => sizeOf(log) > 0, dice.pick([0, 0, 1, 3, 10])),
    'reading for the cache': after(() => sizeOf(cache) >= 0, dice.fraction() * 60),
    'writing the cache': after(() => sizeOf(cache) > 0, dice.pick([0, 0, 1, 3, 10])),
  };
}
export type Moment = keyof ReturnType<typeof momentsIn>;
