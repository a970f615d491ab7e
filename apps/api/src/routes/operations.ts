import { z } from 'zod';
import { dateSchema, reasonSchema } from '#basics';
import * as lib from '#operations';
import { flag, knownAt, name, number, range, repeated } from '../routing/params.js';
import { query, task, type Route } from '../routing/route.js';
import { fileInput, importUpload, layoutInput, readOptionsOf, replaceInput } from './uploads.js';

const kind = z.enum(lib.IMPORT_KINDS);
const only = name.optional().describe('Only rows with this value');

export const OPERATION_ROUTES: readonly Route[] = [
  task({
    path: '/v1/imports/:kind',
    summary: "Record a file's facts, whole or not at all",
    right: 'operate',
    lane: 'writes',
    input: { kind, dryRun: flag, ...replaceInput, ...fileInput },
    body: 'file',
    run: importUpload,
  }),
  query({
    path: '/v1/facts/:kind',
    summary: 'Stored facts, in the columns that an import reads',
    right: 'inputs',
    lane: 'queries',
    table: true,
    input: {
      ...{ kind, ...range, disregarded: flag.describe('The rows that came too late to count') },
      ...{ series: only, id: only, issuer: only, source: only, calendar: only, index: only, fund: only },
    },
    answer: (view, input) => ({ table: lib.showFacts(view, input.kind, input) }),
  }),
  task({
    path: '/v1/closes',
    summary: 'Publish every open day through a date. An index that is blocked or held has a `stop`',
    right: 'operate',
    lane: 'writes',
    body: z.strictObject({
      through: dateSchema,
      indices: z.array(name).max(1000).optional().describe('Default: all'),
      dryRun: z.boolean().optional(),
      accept: reasonSchema.optional().describe("Why one index's holds on its first held day are to be published"),
    }),
    async run({ ledger, caller, body }) {
      const report = await lib.closeIndices(ledger, caller.name, body);
      return { json: { ...report, complete: report.indices.every(({ stop }) => !stop) } };
    },
  }),
  query({
    path: '/v1/status',
    summary: 'How far each index is closed, and what its next close still lacks',
    right: 'inputs',
    lane: 'queries',
    table: true,
    input: { index: repeated(name) },
    answer(view, { index }) {
      const rows = lib.status(view, index);
      return { table: { columns: ['index', 'closed_through', 'level', 'next_close', 'state', 'lacks'], rows } };
    },
  }),
  task({
    path: '/v1/indices/:index/reconcile/:kind',
    summary: "Compare with another administrator's file. It writes nothing",
    right: 'inputs',
    lane: 'audit',
    table: true,
    input: { index: name, kind: z.enum(['levels', 'weights']), tolerance: number.optional(), knownAt, ...layoutInput },
    body: 'file',
    async run({ ledger, input, upload }) {
      const position = await ledger.read((view) => view.position, input.knownAt);
      const request = { ...input, knownAt: position, source: upload(), read: readOptionsOf(input) };
      const { rows, ...counts } = await lib.reconcile(ledger, request);
      const columns = ['date', 'figure', 'ours', 'theirs', 'difference_bp', 'result'];
      return { json: { position, ...counts }, table: { columns, rows } };
    },
  }),
];
