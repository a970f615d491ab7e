// The inputs of operations that read a user's file.
import { z } from 'zod';
import { readOptionsSchema, type Source } from '#intake';
import { name } from './fields.js';

/** The command line opens a path for it, and the service takes the body of the request. */
export const file = z.custom<Source>().describe('The file; "-" for standard input');

const { series, column, sheet, encoding, dateOrder, decimal, map, set } = readOptionsSchema.shape;

/** How a file is laid out. */
export const layout = {
  series: series.describe('The series to take out of the file, or the name to give it'),
  column: column.describe('The column that holds the values'),
  sheet: sheet.describe('The sheet of a workbook, by name or number'),
  encoding: encoding.describe('utf-8, utf-16, cp949, shift-jis or latin1, where it cannot be told'),
  dateOrder: dateOrder.describe('How to read 01/02/2024'),
  decimal: decimal.describe('How to read 1,234'),
  map: map.describe("COLUMN=HEADER: read one of our columns from the file's header"),
  set: set.describe('COLUMN=VALUE: give one of our columns a constant'),
};

/** Everything that an import or a correction can be told about its file. */
export const fileOptions = {
  source: name.optional().describe('prices: the evaluator that they come from, such as KAP or KIS'),
  calendar: name.optional().describe('holidays: the calendar that they belong to'),
  covers: z
    .string()
    .max(40)
    .optional()
    .describe('holidays: FROM..TO, the years or dates that the file is complete for'),
  index: name.optional().describe('levels and constituents: the index whose they are'),
  unit: z.enum(['percent', 'fraction']).optional().describe('fixings: whether 0.035 means 0.035% or 3.5%'),
  ...layout,
};
