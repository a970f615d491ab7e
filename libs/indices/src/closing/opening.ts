import { z } from 'zod';
import {
  compareText,
  dateSchema,
  english,
  groupBy,
  LedgerError,
  message,
  nameSchema,
  parseOrRefuse,
  problem,
  type Message,
  type Phrase,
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

/** The state of a live index at the last close by its previous administrator. */
const openingStateSchema = z.strictObject({
  date: dateSchema,
  level: writtenLevel,
  gross_price: writtenLevel.optional(),
  clean_price: writtenLevel.optional(),
  /**
   * The date that the close accrued interest and settled to. Needed only if a holiday was declared after that close.
   */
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
): Message[] {
  const baskets = basketsOf(book).map(({ name }) => name);
  const levels = levelNamesOf(book);
  const strays = state.members.filter(({ sleeve }) => !baskets.includes(sleeveOf(sleeve))).map(({ id }) => id);
  const twice = [...groupBy(state.members, ({ id, sleeve }) => `${id} ${sleeveOf(sleeve)}`).values()].filter(
    (same) => same.length > 1,
  );
  const empty = baskets.filter((name) => !state.members.some(({ sleeve }) => sleeveOf(sleeve) === name));
  return [
    state.date < book.base.date && message('opening.before-base', { date: state.date, base: book.base.date }),
    state.accrued_to !== undefined && state.accrued_to < state.date && message('opening.accrued-before-date'),
    ...levels.map((name) => state[name] === undefined && message('opening.level-missing', { name })),
    ...(['gross_price', 'clean_price'] as const).map(
      (name) => state[name] !== undefined && !levels.includes(name) && message('opening.level-unknown', { name }),
    ),
    strays.length > 0 && message('opening.not-in-a-basket', { ids: strays, baskets }),
    twice.length > 0 && message('opening.listed-twice', { ids: twice.map(([member]) => member?.id ?? '') }),
    strays.length === 0 && empty.length > 0 && message('opening.no-members', { baskets: empty }),
  ].filter((fault) => fault !== false);
}

export function parseOpening(book: RuleBook, document: unknown, file: Phrase): Opening {
  const state = parseOrRefuse(openingStateSchema, document, file);
  const baskets = basketsOf(book);
  const sleeveOf = (sleeve?: string): string => sleeve ?? (baskets.length === 1 ? baskets[0]?.name : undefined) ?? '';
  const problems = faultsOf(book, state, sleeveOf).map((fault) => problem(fault, { file: english(file) }));
  if (problems.length > 0) throw new LedgerError('invalid', message('input.correct-it', { what: file }), { problems });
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
