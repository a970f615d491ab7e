import { z } from 'zod';
import { dateSchema, listed, message, nameSchema, type IsoDate } from '#basics';
import {
  basketsOf,
  calendarsOf,
  LEVEL_NAMES,
  levelNamesOf,
  NEWEST_CALCULATION,
  ruleBookSchema,
  screenedBasketsOf,
  writtenLevel,
} from '#engine';
import { canonicalJson } from '#log';
import { amendments, endings, loadBuiltInCalendars, memberships, overrides, recalculations } from '#market';
import { calendarsFor, IndexRecord, isOutdated, VersionComparison } from '#indices';
import { checkPeriod, decisionKind, describePeriod, refuse, securityOn, type DecisionKind } from './kind.js';

function checkAfterStart({ id, start }: IndexRecord, date: IsoDate): void {
  if (date <= start) refuse(message('proposal.before-start', { index: id, start, date }));
}

function force(direction: 'in' | 'out'): DecisionKind {
  const fields = {
    index: z.string(),
    id: nameSchema,
    from: dateSchema,
    to: dateSchema.optional(),
    sleeve: z.string().optional(),
  };
  return decisionKind(`force-${direction}`, fields, (row) => (view) => {
    const { id, from, to, sleeve } = row;
    checkPeriod(from, to);
    const index = new IndexRecord(view, row.index);
    const book = index.bookOn(from);
    const baskets = basketsOf(book).map(({ name }) => name);
    if (baskets.length === 0) refuse(message('proposal.no-basket', { index: index.id }));
    if (sleeve !== undefined && (direction === 'out' || !baskets.includes(sleeve))) {
      refuse(
        direction === 'out'
          ? message('proposal.sleeve-with-force-out')
          : message('proposal.unknown-basket', { index: index.id, baskets }),
      );
    }
    if (direction === 'in' && !screenedBasketsOf(book).some(({ name }) => name === (sleeve ?? name))) {
      refuse(message('proposal.members-supplied', { index: index.id, id }));
    }
    const security = securityOn(view, id, from);
    if (direction === 'in' && security.currency !== book.currency)
      refuse(
        message('proposal.other-currency', {
          id,
          currency: security.currency,
          index: index.id,
          indexCurrency: book.currency,
        }),
      );
    if (security.maturityDate <= from)
      refuse(message('proposal.already-matured', { id, maturity: security.maturityDate }));
    const title = `Force ${id} ${direction === 'in' ? 'into' : 'out of'} ${index.id} ${describePeriod(from, to)}`;
    return { title, effects: memberships.put(view, [{ ...row, direction }]) };
  });
}

const overrideLevel = decisionKind(
  'override-level',
  {
    index: z.string(),
    date: dateSchema,
    level: writtenLevel,
    gross_price: writtenLevel.optional(),
    clean_price: writtenLevel.optional(),
  },
  (row) => (view) => {
    const index = new IndexRecord(view, row.index);
    const book = index.bookOn(row.date);
    checkAfterStart(index, row.date);
    if (!index.facts.calendar(book.calendar).isBusinessDay(row.date))
      refuse(message('proposal.not-business-day', { date: row.date, index: index.id }));
    const foreign = LEVEL_NAMES.filter((name) => row[name] !== undefined && !levelNamesOf(book).includes(name));
    if (foreign.length > 0) refuse(message('proposal.no-such-level', { index: index.id, levels: foreign }));
    return {
      title: `Set ${index.id} to ${row.level} on ${row.date}`,
      effects: overrides.put(view, [row]),
    };
  },
);

const amend = decisionKind(
  'amend',
  { effective: dateSchema, rulebook: ruleBookSchema },
  async ({ effective, rulebook: given }) => {
    const builtIn = await loadBuiltInCalendars(calendarsOf(given));
    return (view, today) => {
      const index = new IndexRecord(view, given.id);
      checkAfterStart(index, effective);
      const current = index.bookOn(effective);
      if (given.currency !== current.currency) refuse(message('proposal.changes-currency', { index: index.id }));
      // An index's base never changes. The given one is ignored, since a copy of a built-in rule book often has a
      // different base.
      const rulebook = { ...given, base: current.base };
      const warnings = [
        effective < today && message('proposal.backdated', { effective }),
        canonicalJson(given.base) !== canonicalJson(current.base) &&
          message('proposal.base-unchanged', { level: current.base.level, date: current.base.date }),
        index.books.at(-1) !== current && message('proposal.later-amendment', { index: index.id }),
      ];
      return {
        title: `Amend the rule book of ${index.id} from ${effective}`,
        effects:
          canonicalJson(rulebook) === canonicalJson(current)
            ? []
            : amendments.put(view, [{ index: index.id, effective, rulebook }]),
        prerequisites: calendarsFor(view, rulebook, builtIn),
        warnings: warnings.filter((warning) => warning !== false),
      };
    };
  },
);

const endIndex = decisionKind('end-index', { index: z.string(), last_day: dateSchema }, (row) => (view) => {
  const { id, start } = new IndexRecord(view, row.index);
  if (row.last_day < start) refuse(message('proposal.ends-before-start', { index: id, start }));
  return { title: `End ${id} after ${row.last_day}`, effects: endings.put(view, [row]) };
});

/**
 * Restates indices under the newest calculation version. Each is restated from its first day that would differ, so that
 * earlier days keep their publications.
 */
const recalculate = decisionKind(
  'recalculate',
  { index: z.string().optional(), from: dateSchema.optional() },
  (asked) => (view) => {
    const { version: calculation } = NEWEST_CALCULATION;
    const rows = IndexRecord.list(view, asked.index === undefined ? [] : [asked.index]).flatMap((index) => {
      const comparison = new VersionComparison(index);
      for (const published of index.publications(asked.from).filter(isOutdated)) {
        comparison.add(published);
        if (comparison.restateFrom) return [{ index: index.id, from: comparison.restateFrom, calculation }];
      }
      return [];
    });
    if (rows.length === 0) {
      refuse(message('proposal.nothing-to-recalculate', { index: asked.index, from: asked.from, calculation }));
    }
    const indices = listed(
      rows.map(({ index, from }) => `${index} from ${from}`),
      3,
    );
    return {
      title: `Restate ${indices} under calculation version ${calculation}`,
      effects: recalculations.put(view, rows),
    };
  },
);

export const INDEX_KINDS = [force('in'), force('out'), overrideLevel, amend, endIndex, recalculate];
