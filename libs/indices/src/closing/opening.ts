import { z } from 'zod';
import {
  compareText,
  dateSchema,
  groupBy,
  LedgerError,
  listed,
  nameSchema,
  parseOrRefuse,
  type Problem,
} from '#basics';
import { basketsOf, levelNamesOf, sleevesOf, writtenLevel, writtenPositive, type RuleBook } from '#engine';
import { readRows, type FileKind, type Source } from '#intake';
import type { Opening } from './events.js';

const memberSchema = z.strictObject({
  id: nameSchema,
  face: writtenPositive,
  sleeve: z.string().optional(),
  grace_until: dateSchema.optional(),
});

/** Where a live index stood at the incumbent's last close. */
const openingStateSchema = z.strictObject({
  date: dateSchema,
  level: writtenLevel,
  gross_price: writtenLevel.optional(),
  clean_price: writtenLevel.optional(),
  /** Needed only if a holiday was declared after that close: the date that it accrued and settled to. */
  accrued_to: dateSchema.optional(),
  members: z.array(memberSchema).default([]),
});

const MEMBERS_FILE: FileKind = {
  name: 'members',
  subject: 'id',
  columns: [
    { name: 'id', type: 'name', required: true, aliases: ['isin', '표준코드', '종목코드'] },
    {
      name: 'face',
      type: 'amount',
      required: true,
      sign: 'positive',
      aliases: ['amount', '액면', '편입액면', '발행잔액'],
    },
    { name: 'sleeve', type: 'name' },
    { name: 'grace_until', type: 'date' },
  ],
};

/** The members of an opening state, from a table. */
export async function readMembers(source: Source): Promise<z.input<typeof memberSchema>[]> {
  const members: z.input<typeof memberSchema>[] = [];
  await readRows(MEMBERS_FILE, source, {}, ([id = '', face = '', sleeve, grace_until]) => {
    members.push({ id, face, sleeve, grace_until });
    return undefined;
  });
  return members;
}

function faultsOf(
  book: RuleBook,
  state: z.output<typeof openingStateSchema>,
  sleeveOf: (sleeve?: string) => string,
): string[] {
  const baskets = basketsOf(book).map(({ name }) => name);
  const levels = levelNamesOf(book);
  const strays = state.members.filter(({ sleeve }) => !baskets.includes(sleeveOf(sleeve))).map(({ id }) => id);
  const twice = [...groupBy(state.members, ({ id, sleeve }) => `${id} ${sleeveOf(sleeve)}`).values()].filter(
    (same) => same.length > 1,
  );
  const empty = baskets.filter((name) => !state.members.some(({ sleeve }) => sleeveOf(sleeve) === name));
  return [
    state.date < book.base.date && `date: ${state.date} is before the base date, ${book.base.date}`,
    state.accrued_to !== undefined && state.accrued_to < state.date && 'accrued_to: it cannot be before the date',
    ...levels.map((name) => state[name] === undefined && `${name}: is missing, and the index has that level`),
    ...(['gross_price', 'clean_price'] as const).map(
      (name) => state[name] && !levels.includes(name) && `${name}: the index has no such level`,
    ),
    strays.length > 0 &&
      `members: ${listed(strays)} must name a sleeve that is a basket (${listed(baskets) || 'the index has none'})`,
    twice.length > 0 && `members: ${listed(twice.map(([member]) => member?.id ?? ''))} listed twice`,
    strays.length === 0 && empty.length > 0 && `members: none is given for ${listed(empty)}`,
  ].filter((fault) => typeof fault === 'string');
}

export function parseOpening(book: RuleBook, document: unknown, file: string): Opening {
  const state = parseOrRefuse(openingStateSchema, document, file);
  const baskets = basketsOf(book);
  const sleeveOf = (sleeve?: string): string => sleeve ?? (baskets.length === 1 ? baskets[0]?.name : undefined) ?? '';
  const problems = faultsOf(book, state, sleeveOf).map((message): Problem => ({ file, message }));
  if (problems.length > 0)
    throw new LedgerError('invalid', `Correct ${file} and try again. Nothing was written.`, { problems });
  const { date, level, gross_price, clean_price, accrued_to } = state;
  const sleeves = sleevesOf(book).map(({ name, method }) => {
    if (method.kind === 'rate') return { name, through: method.accrual === 'until-next' ? accrued_to : undefined };
    const members = state.members
      .filter(({ sleeve }) => sleeveOf(sleeve) === name)
      .map(({ id, face, grace_until }) => ({ id, face, graceUntil: grace_until }))
      .sort((a, b) => compareText(a.id, b.id));
    return { name, through: accrued_to, members };
  });
  return { date, levels: { level, gross_price, clean_price }, sleeves };
}
