import { z } from 'zod';
import * as indices from '#indices';
import type { Written } from '#ledger';
import { field, json, out, query, table, task } from '../declaration/index.js';

const calendarShape = { calendar: out.text, covers: out.text, holidays: out.count };

const extended = json<Written<indices.CalendarSummary>>(() =>
  z.object({ ...calendarShape, warnings: out.texts.optional(), ...out.written }),
);

export const calendars = query({
  name: 'calendars',
  summary: 'The calendars and what they cover',
  right: 'inputs',
  command: 'calendar list',
  route: 'GET /v1/calendars',
  output: table(() => z.object(calendarShape)),
  pool: 'event-loop',
  handle: (_, { view }) => indices.listCalendars(view),
});

export const addCalendar = task({
  name: 'addCalendar',
  summary: 'Record the built-in years of KRX or TOKYO that the ledger lacks',
  right: 'operate',
  command: 'calendar add',
  route: 'POST /v1/calendars/:calendar/add',
  args: ['calendar'],
  input: () => ({ calendar: field.name.describe('KRX or TOKYO') }),
  output: extended,
  handle: ({ calendar }, { ledger, caller }) => indices.addBuiltInYears(ledger, caller.name, calendar),
});

export const deriveCalendar = task({
  name: 'deriveCalendar',
  summary: 'Make each weekday on which a series has no fixing a holiday',
  right: 'operate',
  command: 'calendar derive',
  route: 'POST /v1/calendars/:calendar/derive',
  args: ['calendar'],
  input: () => ({
    calendar: field.name.describe('The calendar to make or extend'),
    series: field.name.describe('The series whose fixings mark the business days'),
    covers: z
      .string()
      .max(40)
      .optional()
      .describe('FROM..TO, in years or dates. Default: the first fixing to the last'),
  }),
  output: extended,
  handle: (input, { ledger, caller }) => indices.deriveCalendar(ledger, caller.name, input),
});
