import * as audit from '#audit';
import { dateSchema } from '#basics';
import { download, field, task } from '../declaration/index.js';
import type { TaskContext, Values } from '../declaration/operation.js';

const period = {
  index: field.index,
  from: dateSchema.describe('The first date'),
  to: dateSchema.describe('The last date'),
  knownAt: field.knownAt,
};

async function evidenceOf(
  input: Values<typeof period>,
  { ledger, progress }: TaskContext,
): Promise<audit.Evidence & { readonly position: number; readonly stem: string }> {
  const position = await ledger.read((view) => view.position, input.knownAt);
  const made = await audit.makeEvidence(ledger, { ...input, knownAt: position }, progress);
  return { ...made, position, stem: `${input.index}-${input.from}-${input.to}` };
}

export const evidence = task({
  name: 'evidence',
  summary: 'One signed file from which an outsider can replay a period',
  right: 'export',
  command: 'evidence',
  route: 'GET /v1/indices/:index/evidence',
  args: ['index'],
  input: () => period,
  output: download<Pick<audit.Evidence, 'verified'>>('application/json'),
  pool: 'audit',
  async handle(input, context) {
    const { pieces, verified, position, stem } = await evidenceOf(input, context);
    await context.save(pieces);
    return { position, fileName: `${stem}.json`, verified };
  },
});

export const evidenceReport = task({
  name: 'evidenceReport',
  summary: "The printable report of a period's evidence",
  right: 'export',
  route: 'GET /v1/indices/:index/evidence-report',
  input: () => period,
  output: download('text/html; charset=utf-8'),
  pool: 'audit',
  async handle(input, context) {
    const { verified, position, stem } = await evidenceOf(input, context);
    await context.save([audit.evidenceReport(verified)]);
    return { position, fileName: `${stem}.html` };
  },
});

export const exportLog = task({
  name: 'exportLog',
  summary: 'The whole log as JSON Lines, each event as it is stored',
  right: 'export',
  command: 'export',
  route: 'GET /v1/export',
  output: download<audit.Exported>('application/x-ndjson'),
  pool: 'audit',
  async handle(_, { ledger, save, progress }) {
    const exported = await audit.exportLog(ledger, save, progress);
    return { ...exported, fileName: `ledger-${exported.position}.jsonl` };
  },
});
