import { z } from 'zod';
import { dateSchema, listed, nameSchema, type IsoDate } from '#basics';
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
import { checkPeriod, decisionKind, refuse, describePeriod, securityOn, type DecisionKind } from './kind.js';

function checkAfterStart({ id, start }: IndexRecord, date: IsoDate): void {
  if (date <= start) refuse(`${id} is calculated only for days after ${start}, and ${date} is not one.`);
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
    if (baskets.length === 0) refuse(`${index.id} has no basket.`);
    if (sleeve !== undefined && (direction === 'out' || !baskets.includes(sleeve))) {
      refuse(
        direction === 'out'
          ? 'A security is forced out of the whole index: leave out `sleeve`.'
          : `The baskets of ${index.id} are ${listed(baskets)}.`,
      );
    }
    if (direction === 'in' && !screenedBasketsOf(book).some(({ name }) => name === (sleeve ?? name))) {
      refuse(
        `The members of ${index.id} are supplied, with their faces. Import a list that has ${id}, or correct one.`,
      );
    }
    const security = securityOn(view, id, from);
    if (direction === 'in' && security.currency !== book.currency)
      refuse(`${id} is in ${security.currency}, and ${index.id} in ${book.currency}.`);
    if (security.maturityDate <= from)
      refuse(`${id} matures on ${security.maturityDate}, before the ruling would apply.`);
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
      refuse(`${row.date} is not a business day of ${index.id}.`);
    const foreign = LEVEL_NAMES.filter((name) => row[name] !== undefined && !levelNamesOf(book).includes(name));
    if (foreign.length > 0) refuse(`${index.id} has no ${listed(foreign)} level.`);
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
      if (given.currency !== current.currency)
        refuse(`An amendment cannot change the currency of ${index.id}. Define a new index.`);
      // The base is where the index started, which nothing can change. A copy of a built-in rule book often has another.
      const rulebook = { ...given, base: current.base };
      const warnings = [
        effective < today && `${effective} is past, so the amendment restates whatever it alters.`,
        canonicalJson(given.base) !== canonicalJson(current.base) &&
          `The base stays ${current.base.level} on ${current.base.date}.`,
        index.books.at(-1) !== current && `A later amendment of ${index.id} stands, and takes over from its own date.`,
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
  if (row.last_day < start) refuse(`${id} starts on ${start}, and cannot end before that.`);
  return { title: `End ${id} after ${row.last_day}`, effects: endings.put(view, [row]) };
});

/** It starts at the first day that would differ, so that the days before it keep their publications. */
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
      const which = `${asked.index ? ` of ${asked.index}` : ''}${asked.from ? ` from ${asked.from} on` : ''}`;
      refuse(`No published day${which} would differ under calculation version ${calculation}.`);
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
