import { compareText, isLedgerError, message } from '#basics';
import { BrokenLog } from '#log';
import { isOfType, type Recorded } from '#ledger';
import {
  IndexRecord,
  isOutdated,
  levelPublished,
  noticeIssued,
  numberedNotices,
  substituteNotices,
  usesSubstitute,
  VersionComparison,
  type Published,
  type VersionDifference,
} from '#indices';
import { minuteTicked } from '#intraday';
import { expectSame, type Check, type CheckContext } from './check.js';

/**
 * Checks that calculation versions never decrease, except in a restatement. The program always closes and ticks under
 * its newest version, and refuses a ledger that a newer version has written to. So a decrease means that someone picked
 * an older version to get a different figure.
 */
export function checkVersionOrder(): Check {
  let newest = 0;
  let fault: BrokenLog | undefined;
  return {
    visit(event) {
      if (!isOfType(event, levelPublished) && !isOfType(event, minuteTicked)) return;
      const { calculation } = event.data;
      if (calculation < newest && !('decision' in event.cause)) {
        const why = message('verify.older-calculation');
        fault ??= new BrokenLog(
          event.position,
          why,
          message('verify.version', { version: newest }),
          message('verify.version', { version: calculation }),
        );
      }
      newest = Math.max(newest, calculation);
    },
    run() {
      if (fault) throw fault;
      return {};
    },
  };
}

/** Checks that a close issued a notice for each substitute rate that it was the first to use, and no other notice. */
export function checkSubstituteNotices(): Check {
  const writes: { readonly publications: Published[]; readonly notices: Recorded[] }[] = [];
  let write: (typeof writes)[number] = { publications: [], notices: [] };

  function run({ view, history }: CheckContext): Record<string, number> {
    for (const { publications, notices } of writes) {
      const { first, last } = history.writeAround((publications[0] ?? notices[0])?.position ?? 1);
      if (last > view.position) break;
      const before = view.at(first - 1);
      const announced = substituteNotices(
        before,
        publications.map(({ data }) => data),
      );
      const expected = numberedNotices(before, announced).map(({ data }) => data);
      expectSame(
        last,
        message('verify.close-notices'),
        expected,
        notices.map(({ data }) => data),
      );
    }
    return {};
  }

  return {
    visit(event) {
      if (!('decision' in event.cause)) {
        if (event.type === noticeIssued.name) write.notices.push(event);
        else if (isOfType(event, levelPublished) && usesSubstitute(event.data)) write.publications.push(event);
      }
      if (!event.end || write.publications.length + write.notices.length === 0) return;
      writes.push(write);
      write = { publications: [], notices: [] };
    },
    run,
  };
}

/**
 * Finds the published days on which the newest calculation version would give a different result. These are reported in
 * `differences`, and do not fail the verification.
 */
export function compareVersions(): Check & { readonly differences: VersionDifference[] } {
  const differences: VersionDifference[] = [];
  const outdated = new Set<string>();

  function compare({ view, indices, progress }: CheckContext): void {
    const records = indices.filter((id) => outdated.has(id)).map((id) => new IndexRecord(view, id));
    const comparisons = new Map(records.map((index) => [index.id, new VersionComparison(index)]));
    // In order of date across the indices, so that each day's prices are read once.
    const days = records.flatMap((index) => index.publications().filter(isOutdated));
    days.sort((a, b) => compareText(a.data.date, b.data.date));
    for (const [done, published] of days.entries()) {
      progress?.('Comparing with the newest calculation', done, days.length);
      comparisons.get(published.data.index)?.add(published);
    }
    for (const comparison of comparisons.values()) differences.push(...comparison.differences);
  }

  return {
    differences,
    visit(event) {
      if (isOfType(event, levelPublished) && isOutdated(event)) outdated.add(event.data.index);
    },
    run(context) {
      try {
        compare(context);
      } catch (error) {
        // Only forged inputs cause these errors. They are ignored here, because replaying the publication reports them
        // with their position.
        const forged = error instanceof RangeError || error instanceof SyntaxError;
        if (!forged && !(isLedgerError(error) && error.kind === 'not-found')) throw error;
      }
      return {};
    },
  };
}
