import { message, messagesIn, type Phrase } from '#basics';
import { BrokenLog, canonicalJson } from '#log';
import type { LoggedHistory, Progress, Recorded, View } from '#ledger';

export interface CheckContext {
  readonly view: View;
  readonly history: LoggedHistory;
  /** The indices to replay. Checks of the log as a whole do not depend on this list. */
  readonly indices: readonly string[];
  readonly progress?: Progress;
}

/**
 * One part of a verification. Each verification creates its own instance. It throws `BrokenLog` at the first fault that
 * it finds.
 */
export interface Check {
  /** Called once for each event, in order, while the hash chain is being checked. */
  visit?(event: Recorded): void;
  /** Called after every event has been visited. Returns how many things of each kind it checked. */
  run(context: CheckContext): Readonly<Record<string, number>>;
}

/**
 * A fault's position, description and values, as messages that can be put into another error or an operation's result.
 */
export function faultDetailsOf(error: BrokenLog): {
  readonly position: number;
  readonly fault: Phrase;
  readonly expected?: Phrase;
  readonly found?: Phrase;
} {
  const { fault, expected, found } = messagesIn({
    ...error.data,
    fault: error.fault,
    expected: error.expected,
    found: error.found,
  });
  return { position: error.position, fault, expected, found };
}

type Fields = Readonly<Record<string, unknown>>;

/** Whether two values have the same canonical JSON, without serialising them. */
function isSame(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return a === b;
  if (Array.isArray(a) !== Array.isArray(b)) return false;
  for (const key in a) if (!isSame((a as Fields)[key], (b as Fields)[key])) return false;
  for (const key in b) if ((b as Fields)[key] !== undefined && !Object.hasOwn(a, key)) return false;
  return true;
}

function firstDifference(expected: unknown, found: unknown, path: string): [string, string, string] | undefined {
  const [wanted, seen] = [expected, found].map((value) => canonicalJson(value ?? null)) as [string, string];
  if (wanted === seen) return undefined;
  if (typeof expected !== 'object' || typeof found !== 'object' || expected === null || found === null)
    return [path, wanted, seen];
  const [a, b] = [expected, found] as Fields[];
  for (const key of new Set([...Object.keys(expected), ...Object.keys(found)])) {
    const difference = firstDifference(a?.[key], b?.[key], path ? `${path}.${key}` : key);
    if (difference) return difference;
  }
  return [path, wanted, seen];
}

/** Throws if what an event holds is not what replay gives, naming the first field that differs. */
export function expectSame(position: number, what: Phrase, expected: unknown, found: unknown): void {
  const [path, wanted, seen] = isSame(expected, found) ? [] : (firstDifference(expected, found, '') ?? []);
  if (path === undefined) return;
  throw new BrokenLog(
    position,
    message('verify.replay-differs', { what, path }),
    wanted?.slice(0, 500),
    seen?.slice(0, 500),
  );
}
